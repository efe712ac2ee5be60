package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.List;
import java.util.Optional;

/**
 * A subquery, {@code right}, for each row of {@code left}, whose columns it may read.
 *
 * @param expressions see {@link Kind}
 * @param result the one column that {@code EXISTS}, {@code ANY} and {@code SCALAR} add to the
 *     left's
 */
public record DependentJoin(
    Kind kind, Relation left, Relation right, List<Expr> expressions, Optional<ColumnRef> result)
    implements Relation {
  /** What is made of the subquery's rows. */
  public enum Kind {
    /** JOIN LATERAL. The expressions are its conditions. */
    INNER,
    /** LEFT JOIN LATERAL. The expressions are its conditions. */
    LEFT,
    /** Whether there is a row. No expressions. */
    EXISTS,
    /** The three-valued OR of the one expression over the rows. ALL is NOT ANY of the negation. */
    ANY,
    /** The one expression in the only row; NULL for no row, and an error for more. */
    SCALAR
  }

  @Override
  public List<ColumnRef> columns() {
    return Lists.concat(left.columns(), result.map(List::of).orElseGet(right::columns));
  }

  @Override
  public List<Relation> inputs() {
    return List.of(left, right);
  }

  @Override
  public Relation with(List<Relation> inputs, Change change) {
    return new DependentJoin(
        kind, inputs.get(0), inputs.get(1), change.all(expressions), result.map(change::column));
  }
}
