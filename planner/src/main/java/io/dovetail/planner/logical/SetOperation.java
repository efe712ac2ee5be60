package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.List;

/** INTERSECT or EXCEPT of branches whose values have the types of the columns. */
public record SetOperation(
    Kind kind, boolean all, Branch left, Branch right, List<ColumnRef> columns)
    implements Relation {
  /** Which rows of the left branch remain. */
  public enum Kind {
    INTERSECT,
    EXCEPT
  }

  @Override
  public List<Relation> inputs() {
    return List.of(left.rows(), right.rows());
  }

  @Override
  public List<Expr> expressions() {
    return Lists.concat(left.values(), right.values());
  }

  @Override
  public Relation with(List<Relation> inputs, Change change) {
    return new SetOperation(
        kind,
        all,
        left.with(inputs.get(0), change),
        right.with(inputs.get(1), change),
        change.columns(columns));
  }
}
