package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.List;
import java.util.stream.IntStream;

/** UNION ALL of branches whose values have the types of the columns. */
public record Union(List<Branch> branches, List<ColumnRef> columns) implements Relation {
  @Override
  public List<Relation> inputs() {
    return Lists.map(branches, Branch::rows);
  }

  @Override
  public List<Expr> expressions() {
    return branches.stream().flatMap(branch -> branch.values().stream()).toList();
  }

  @Override
  public Union with(List<Relation> inputs, Change change) {
    return new Union(
        IntStream.range(0, inputs.size())
            .mapToObj(i -> branches.get(i).with(inputs.get(i), change))
            .toList(),
        change.columns(columns));
  }
}
