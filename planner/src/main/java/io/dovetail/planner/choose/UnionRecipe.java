package io.dovetail.planner.choose;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Union;
import java.util.List;

/** One job's map tasks read all the branches. */
record UnionRecipe(Union union, List<ColumnRef> wanted, Draft draft) implements Recipe {
  @Override
  public List<Branch> inputs() {
    return Lists.map(
        union.branches(),
        branch ->
            new Branch(
                branch.rows(),
                Lists.map(wanted, column -> branch.values().get(union.columns().indexOf(column)))));
  }

  @Override
  public Rows plan(List<Rows> inputs) {
    return Rows.concat(Lists.map(inputs, draft::mapped), new Layout(List.copyOf(wanted)));
  }
}
