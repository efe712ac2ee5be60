package io.dovetail.planner.choose;

import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.physical.Node;
import io.dovetail.planner.physical.StagePlan;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.Aggregation;
import java.util.ArrayList;
import java.util.List;

/** Partial results in the job that makes the rows, and a second job that merges them. */
record AggregateRecipe(Aggregate aggregate, Draft draft) implements Recipe {
  @Override
  public List<Branch> inputs() {
    List<Expr> values = new ArrayList<>(Defined.values(aggregate.keys()));
    for (AggregateCall call : Defined.values(aggregate.calls())) {
      // A filter guards its call's arguments, so those are not computed ahead of it.
      values.addAll(
          call.filter() == null ? call.expressions() : Columns.readBy(call.expressions()));
    }
    return List.of(
        new Branch(
            aggregate.input(),
            values.stream().filter(value -> !(value instanceof Literal)).distinct().toList()));
  }

  @Override
  public Rows plan(List<Rows> inputs) {
    Rows input = inputs.get(0);
    List<Expr> keys = Defined.values(aggregate.keys());
    Aggregation aggregation =
        new Aggregation(
            input.layout().bind(keys),
            Lists.map(aggregate.calls(), call -> call.value().map(input.layout()::bind)));
    Layout layout = new Layout(List.copyOf(aggregate.columns()));
    Statistics groups =
        Statistics.guessed(draft.once(() -> input.statistics().groups(keys)), layout.types());
    int stage =
        draft.add(
            new StagePlan(
                "aggregate " + draft.columns().describe(aggregate.columns(), ", "),
                new StagePlan.Method(
                    "aggregate",
                    "hash",
                    false,
                    "partial results are made in the job that makes the rows"),
                input.makers(),
                groups.rows()));
    Rows partials =
        draft.store(
            input
                .then(
                    new Node.Staged(
                        new Node.PartialAggregate(input.node(), aggregation), stage, false),
                    layout)
                .with(groups));
    return Rows.madeBy(
        stage,
        new Node.MergedAggregate(partials.result(), aggregation),
        layout,
        keys.isEmpty() ? groups : Statistics.guessed(partials.count(), layout.types()),
        Operand.State.REDUCED);
  }
}
