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

/**
 * Partial results in the job that makes the rows, or in its join. Where few are expected they are
 * stored and merged by a job of their own, mostly in the driver.
 */
record AggregateRecipe(Aggregate aggregate, Draft draft) implements Recipe {
  /** Storing so many partial results would cost more than reducers do. */
  private static final double MANY_ROWS = 500_000;

  /** Fewer groups may not keep all reducers busy. */
  private static final double FEW_GROUPS = 16;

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
    List<AggregateCall> calls = Defined.values(aggregate.calls());
    double groups = draft.once(() -> input.statistics().groups(keys));
    return OpenJoin.under(input)
        .flatMap(join -> join.states(keys, calls))
        .map(states -> fromStates(states, groups))
        .orElseGet(
            () ->
                finish(
                    input,
                    new Aggregation(
                        input.layout().bind(keys),
                        Lists.map(calls, call -> call.map(input.layout()::bind))),
                    groups));
  }

  /** From rows that have the keys and then the calls' states. */
  Rows fromStates(Rows states, double groups) {
    return finish(
        states,
        new Aggregation(
            states.layout().bind(states.layout().columns().subList(0, aggregate.keys().size())),
            Defined.values(aggregate.calls()),
            true),
        groups);
  }

  private Rows finish(Rows input, Aggregation aggregation, double groups) {
    Layout layout = new Layout(List.copyOf(aggregate.columns()));
    Statistics expected = Statistics.guessed(groups, layout.types());
    boolean keyless = aggregate.keys().isEmpty();
    boolean spreads = aggregation.onlyDropsRepeats() && groups < FEW_GROUPS;
    // Without a sample, nothing says that the groups are few.
    boolean mayBeMany =
        spreads
            || (!keyless && (input.statistics().samples().isEmpty() || groups >= MANY_ROWS / 4));
    boolean atOnce =
        mayBeMany && input.count() >= MANY_ROWS && input.state() != Operand.State.REDUCED;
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
                groups));
    Rows partials =
        input.then(
            new Node.Staged(new Node.PartialAggregate(input.node(), aggregation), stage, false),
            layout);
    partials = atOnce ? partials : draft.store(partials.with(expected));
    if (spreads && partials.count() >= MANY_ROWS) {
      Node distinct =
          new Node.MergedAggregate(partials.node(), aggregation, true, partials.count());
      return merged(
          stage,
          draft.store(
              partials.then(new Node.Staged(distinct, stage, false), layout).with(expected)),
          aggregation.withoutDistinct(),
          expected);
    }
    return merged(
        stage,
        partials,
        aggregation,
        keyless || atOnce ? expected : Statistics.guessed(partials.count(), layout.types()));
  }

  private static Rows merged(
      int stage, Rows partials, Aggregation aggregation, Statistics expected) {
    return Rows.madeBy(
        stage,
        new Node.MergedAggregate(partials.node(), aggregation, false, partials.count()),
        partials.layout(),
        expected,
        Operand.State.REDUCED);
  }
}
