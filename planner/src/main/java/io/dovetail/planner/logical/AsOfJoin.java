package io.dovetail.planner.logical;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Cast;
import java.util.List;
import java.util.Optional;

/**
 * Each left row with the right row that passes {@code match} most narrowly, of those that pass the
 * conditions.
 *
 * @param match {@code <}, {@code <=}, {@code >} or {@code >=}, with the left side's value first
 */
public record AsOfJoin(
    Relation left, Relation right, List<Expr> conditions, Call match, boolean keepsUnmatched)
    implements Relation {
  /** Whether the partner is the earliest row after, rather than the latest before. */
  public boolean looksForwards() {
    return match.function() == Comparison.LESS || match.function() == Comparison.LESS_OR_EQUAL;
  }

  /** The right side's value before it was rounded to a DOUBLE for the comparison, if it was. */
  public Optional<Expr> unrounded() {
    return match.argument(1) instanceof Call cast
            && cast.function() instanceof Cast
            && cast.type() == Type.DOUBLE
            && cast.argument(0).type().isNumeric()
        ? Optional.of(cast.argument(0))
        : Optional.empty();
  }

  @Override
  public List<ColumnRef> columns() {
    return Lists.concat(left.columns(), right.columns());
  }

  @Override
  public List<Relation> inputs() {
    return List.of(left, right);
  }

  @Override
  public List<Expr> expressions() {
    return Lists.append(conditions, match);
  }

  @Override
  public Relation with(List<Relation> inputs, Change change) {
    return new AsOfJoin(
        inputs.get(0),
        inputs.get(1),
        change.all(conditions),
        (Call) change.apply(match),
        keepsUnmatched);
  }
}
