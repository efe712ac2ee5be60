package io.dovetail.planner.choose;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Literal;
import io.dovetail.formats.nested.UnnestRows;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Unnest;
import io.dovetail.planner.physical.StagePlan;
import io.dovetail.relational.series.SeriesRows;
import java.util.List;
import java.util.stream.Stream;

/** Fused into the tasks that make the rows. */
record UnnestRecipe(Unnest unnest, List<ColumnRef> wanted, Draft draft) implements Recipe {
  private static final double USUAL_ITEMS = 4;

  @Override
  public List<Branch> inputs() {
    return List.of(new Branch(unnest.input(), Lists.concat(carried(), unnest.arguments())));
  }

  @Override
  public Rows plan(List<Rows> inputs) {
    Rows input = inputs.get(0);
    int carried = carried().size();
    Statistics statistics = input.statistics().thinned(items());
    boolean isArray = unnest.kind() == Unnest.Kind.ARRAY;
    int stage =
        draft.add(
            new StagePlan(
                (isArray ? "unnest " : "series ")
                    + draft.columns().describe(unnest.arguments(), ", "),
                new StagePlan.Method(
                    "unnest", "expand", false, "each row is repeated in the task that makes it"),
                input.makers(),
                statistics.rows()));
    return input
        .then(
            isArray ? new UnnestRows(carried) : new SeriesRows(carried),
            new Layout(Lists.concat(carried(), List.of(unnest.item(), unnest.ordinal()))))
        .with(statistics)
        .endingIn(stage);
  }

  private List<ColumnRef> carried() {
    return Lists.without(wanted, List.of(unnest.item(), unnest.ordinal()));
  }

  private double items() {
    List<Double> bounds =
        unnest.arguments().stream()
            .flatMap(
                argument ->
                    argument instanceof Literal literal && literal.value() instanceof Long value
                        ? Stream.of((double) value)
                        : Stream.empty())
            .toList();
    return bounds.size() == 3 && bounds.get(2) != 0
        ? Math.max(1, (bounds.get(1) - bounds.get(0)) / bounds.get(2) + 1)
        : USUAL_ITEMS;
  }
}
