package io.dovetail.planner.choose;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Window;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.physical.Node;
import io.dovetail.planner.physical.StagePlan;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.window.WindowCall;
import io.dovetail.relational.window.Windowing;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Shuffles the rows by their partition, and sorts each partition. */
record WindowRecipe(Window window, List<ColumnRef> wanted, Draft draft) implements Recipe {
  @Override
  public List<Branch> inputs() {
    List<Expr> values =
        new ArrayList<>(Lists.concat(window.partition(), SortTerm.values(window.order())));
    values.addAll(Lists.without(wanted, Defined.columns(window.calls())));
    for (WindowCall call : Defined.values(window.calls())) {
      values.addAll(Columns.readBy(call.expressions()));
    }
    return List.of(
        new Branch(
            window.input(),
            values.stream().filter(value -> !(value instanceof Literal)).distinct().toList()));
  }

  @Override
  public Rows plan(List<Rows> inputs) {
    Rows input = inputs.get(0);
    Layout read = input.layout();
    Windowing windowing =
        new Windowing(
            read.bind(window.partition()),
            SortTerm.map(window.order(), read::bind),
            Lists.map(window.calls(), call -> call.value().map(read::bind)),
            window.top());
    double share =
        window
            .top()
            .map(
                top ->
                    Math.min(
                        1,
                        top.count()
                            * draft.once(() -> input.statistics().groups(window.partition()))
                            / Math.max(1, input.count())))
            .orElse(1.0);
    Statistics statistics = input.statistics().thinned(share);
    int stage =
        draft.add(
            new StagePlan(
                description(),
                new StagePlan.Method(
                    window.top().isPresent() ? "window-top-k" : "window",
                    "merge-sort",
                    true,
                    reason()),
                input.makers(),
                statistics.rows()));
    Rows thinned = draft.mapped(input.then(new Node.PartialWindow(input.node(), windowing), read));
    return Rows.madeBy(
        stage,
        new Node.Windowed(
            thinned.node(),
            windowing,
            window.partition().isEmpty() ? 1 : draft.capacity().reducersFor(input.count())),
        read.beside(new Layout(List.copyOf(Defined.columns(window.calls())))),
        statistics,
        Operand.State.REDUCED);
  }

  private String description() {
    Columns columns = draft.columns();
    String calls =
        window.calls().stream()
            .map(call -> call.value().describe(columns::name))
            .collect(Collectors.joining(", "));
    String partition =
        window.partition().isEmpty()
            ? ""
            : "PARTITION BY " + columns.describe(window.partition(), ", ");
    String order =
        window.order().isEmpty()
            ? ""
            : " ORDER BY " + SortTerm.describe(window.order(), columns::name);
    return (window
                .top()
                .map(top -> "keep the first " + top.count() + (calls.isEmpty() ? "" : " by "))
                .orElse("window ")
            + calls)
        + " over ("
        + (partition + order).strip()
        + ")";
  }

  private String reason() {
    return (window.top().isPresent()
            ? "each task that makes the rows keeps only its first of each partition; "
            : "")
        + (window.partition().isEmpty()
            ? "all rows are one partition, which one reducer sorts"
            : "the rows are shuffled by partition, and sorted");
  }
}
