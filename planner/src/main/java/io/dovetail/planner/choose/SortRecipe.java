package io.dovetail.planner.choose;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Sort;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.physical.Node;
import io.dovetail.planner.physical.StagePlan;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.sort.Ordering;
import io.dovetail.relational.sort.SortKey;
import java.util.List;

/** Stores the rows, or under a limit each task's first ones, and then merges those. */
record SortRecipe(Sort sort, List<ColumnRef> wanted, Draft draft) implements Recipe {
  @Override
  public List<Branch> inputs() {
    return List.of(
        new Branch(
            sort.input(), new Layout(List.copyOf(wanted)).with(sort.expressions()).columns()));
  }

  @Override
  public Rows plan(List<Rows> inputs) {
    Rows input = inputs.get(0);
    Layout layout = input.layout();
    Ordering ordering =
        new Ordering(
            Lists.map(
                sort.order(),
                term ->
                    new SortKey(
                        layout.columns().indexOf(term.value()),
                        term.descending(),
                        term.nullsFirst())),
            sort.offset(),
            sort.limit());
    Statistics first =
        input
            .statistics()
            .thinned(
                Math.min(
                    1, (double) sort.limit().orElse(Long.MAX_VALUE) / Math.max(1, input.count())));
    int stage =
        draft.add(
            new StagePlan(
                description(),
                sort.limit().isPresent()
                    ? new StagePlan.Method(
                        "top-k",
                        "top-k",
                        false,
                        "each task that makes the rows keeps only its first ones")
                    : new StagePlan.Method(
                        "sort", "merge-sort", false, "a total order over ranges of the keys"),
                input.makers(),
                first.rows()));
    Rows candidates =
        draft.store(
            input
                .then(
                    new Node.Staged(new Node.PartialSort(input.node(), ordering), stage, false),
                    layout)
                .with(first));
    return Rows.madeBy(
        stage,
        new Node.MergedSort(stage, candidates.result(), ordering),
        layout,
        first,
        sort.order().isEmpty() ? Operand.State.MAPPED : Operand.State.REDUCED);
  }

  private String description() {
    return ((sort.order().isEmpty()
                ? ""
                : "order by " + SortTerm.describe(sort.order(), draft.columns()::name))
            + (sort.limit().isPresent() ? " limit " + sort.limit().getAsLong() : "")
            + (sort.offset() > 0 ? " offset " + sort.offset() : ""))
        .strip();
  }
}
