package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.List;

/**
 * The seed's rows, and the step's for as long as it gives any.
 *
 * @param latest names in the step the rows of the round before
 * @param all names in the step the rows of all rounds so far
 * @param distinct whether rows that were found before are dropped
 */
public record Recursion(
    Name latest, Name all, Branch seed, Branch step, boolean distinct, List<ColumnRef> columns)
    implements Relation {
  @Override
  public List<Relation> inputs() {
    return List.of(seed.rows(), step.rows());
  }

  @Override
  public List<Expr> expressions() {
    return Lists.concat(seed.values(), step.values());
  }

  @Override
  public String label() {
    return latest.text();
  }

  @Override
  public Relation with(List<Relation> inputs, Change change) {
    return new Recursion(
        latest.with(change),
        all.with(change),
        seed.with(inputs.get(0), change),
        step.with(inputs.get(1), change),
        distinct,
        change.columns(columns));
  }
}
