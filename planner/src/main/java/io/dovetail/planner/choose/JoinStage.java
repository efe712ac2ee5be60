package io.dovetail.planner.choose;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.fudj.Deduplication;
import io.dovetail.joins.engine.JoinOutput;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.order.Amounts;
import io.dovetail.planner.order.Edge;
import io.dovetail.planner.order.Hints;
import io.dovetail.planner.order.JoinOrder;
import io.dovetail.planner.order.JoinStep;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.order.Step;
import io.dovetail.planner.physical.JoinInput;
import io.dovetail.planner.physical.Node;
import io.dovetail.planner.physical.StagePlan;
import io.dovetail.relational.aggregate.Aggregation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Lays out the columns of one chosen join, and adds its stage. */
record JoinStage(JoinGraph graph, Draft draft, boolean mayEliminate) {
  Input plan(JoinOrder.Choice choice, List<Input> inputs) {
    Step step = choice.step();
    int stage = draft.add(describe(choice, Rows.makersOf(Lists.map(inputs, Input::rows))));
    Operand result = step.result();
    List<Expr> later = graph.usesBeyond(result.columns());
    List<Expr> uses = Lists.concat(step.checks(), later);
    boolean eliminates = mayEliminate && step instanceof JoinStep pair && eliminates(pair);
    List<JoinInput> joined = new ArrayList<>();
    List<Integer> firstColumns = new ArrayList<>();
    List<Expr> numbers = new ArrayList<>();
    Layout all = new Layout(List.of());
    for (Input input : inputs) {
      Layout layout =
          new Layout(step.keysOf(joined.size()))
              .with(
                  Layout.carrying(input.operand().columns(), uses, input.layout().columns())
                      .columns());
      joined.add(new JoinInput(input.rows().node(), input.layout(), layout, input.summaries()));
      firstColumns.add(all.columns().size());
      List<Expr> number =
          eliminates ? List.of(draft.columns().create("row", Type.BIGINT)) : List.of();
      numbers.addAll(number);
      all = all.beside(layout.with(number));
    }
    if (step instanceof JoinStep pair && !pair.shuffles()) {
      draft.broadcasts(pair.distribution().held().of(inputs.get(0), inputs.get(1)).rows().result());
    }
    Layout kept = Layout.carrying(result.columns(), later, all.columns()).with(numbers);
    JoinOutput output =
        new JoinOutput(
            firstColumns,
            all.bind(step.checks()),
            Lists.map(kept.columns(), all.columns()::indexOf));
    Rows rows =
        Rows.madeBy(
            stage,
            new Node.Joined(stage, step, joined, output, eliminates, warning(step)),
            kept,
            result.statistics(),
            result.state());
    return new Input(
        eliminates ? result.reduced() : result,
        eliminates ? withoutDuplicates(rows) : rows,
        JoinInput.Summaries.NONE,
        inputs.stream().flatMap(input -> input.filteredBy().stream()).collect(Collectors.toSet()));
  }

  private boolean eliminates(JoinStep step) {
    Deduplication own = step.method().join().join().deduplication();
    return own != Deduplication.NONE
        && draft
            .terms()
            .hints()
            .duplicates()
            .map(forced -> forced == Hints.Duplicates.ELIMINATE)
            .orElse(own == Deduplication.ELIMINATE);
  }

  /** The rows have the numbers of the two that they were joined from. */
  private Rows withoutDuplicates(Rows pairs) {
    Aggregation distinct = new Aggregation(ColumnRef.all(pairs.layout().types()), List.of());
    Rows stored =
        draft.store(pairs.then(new Node.PartialAggregate(pairs.node(), distinct), pairs.layout()));
    int stage =
        draft.add(
            new StagePlan(
                "eliminate duplicates",
                new StagePlan.Method(
                    "distinct", "by key", true, "the join reports a pair wherever it meets"),
                pairs.makers(),
                pairs.count()));
    return Rows.madeBy(
        stage,
        new Node.MergedAggregate(stored.node(), distinct, false, stored.count()),
        pairs.layout(),
        pairs.statistics(),
        Operand.State.REDUCED);
  }

  private StagePlan describe(JoinOrder.Choice choice, List<Integer> inputs) {
    Step step = choice.step();
    return new StagePlan(
        step.title()
            + (step.conditions().isEmpty()
                ? ""
                : " on " + graph.describe(step.conditions(), " AND ")),
        new StagePlan.Method(
            step.algorithm(), step.localAlgorithm(), step.shuffles(), step.reason()),
        inputs,
        step.result().rows(),
        step instanceof JoinStep pair ? pair.pairs() : step.result().rows(),
        candidates(choice.weighed()));
  }

  static List<StagePlan.Candidate> candidates(List<JoinOrder.Weighed> weighed) {
    return Lists.map(
        weighed,
        one ->
            new StagePlan.Candidate(
                one.step().title(),
                one.step().algorithm() + (one.step().shuffles() ? ", shuffled" : ", broadcast"),
                one.step().result().rows(),
                one.seconds()));
  }

  private Optional<String> warning(Step step) {
    if (!(step instanceof JoinStep pair
        && pair.isNestedLoop()
        && pair.edge().guards().isEmpty()
        && step.inputs().stream().allMatch(input -> input.rows() > 1))) {
      return Optional.empty();
    }
    Edge edge = pair.edge();
    String cause =
        edge.conditions().isEmpty()
            ? "no condition joins them"
            : "no join algorithm knows " + graph.describe(edge.conditions(), " AND ");
    return Optional.of(
        "a nested loop tries all "
            + Amounts.count(pair.pairs())
            + " pairs of "
            + edge.left().label()
            + " and "
            + edge.right().label()
            + ", as "
            + cause);
  }
}
