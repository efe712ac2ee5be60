package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.List;
import java.util.Set;

/**
 * An aggregate by each of several sets of its keys, with the other keys NULL. The keys define new
 * columns.
 *
 * @param sets positions among the keys
 * @param set a BIGINT: the position of the set that a row is of
 */
public record GroupingSets(Aggregate aggregate, List<Set<Integer>> sets, ColumnRef set)
    implements Relation {
  @Override
  public List<ColumnRef> columns() {
    return Lists.append(aggregate.columns(), set);
  }

  @Override
  public List<Relation> inputs() {
    return aggregate.inputs();
  }

  @Override
  public List<Expr> expressions() {
    return aggregate.expressions();
  }

  @Override
  public Relation with(List<Relation> inputs, Change change) {
    return new GroupingSets(aggregate.with(inputs, change), sets, change.column(set));
  }
}
