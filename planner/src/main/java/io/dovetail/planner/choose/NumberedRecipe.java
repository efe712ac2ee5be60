package io.dovetail.planner.choose;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.flow.NumberRows;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Numbered;
import java.util.List;

/** Fused into the tasks that make the rows. */
record NumberedRecipe(Numbered numbered, List<ColumnRef> wanted) implements Recipe {
  @Override
  public List<Branch> inputs() {
    return List.of(new Branch(numbered.input(), Lists.without(wanted, List.of(numbered.number()))));
  }

  @Override
  public Rows plan(List<Rows> inputs) {
    Rows input = inputs.get(0);
    return input.then(new NumberRows(), input.layout().with(List.of(numbered.number())));
  }
}
