package io.dovetail.planner.choose;

import io.dovetail.core.expr.Expr;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.order.Hints;
import io.dovetail.planner.order.JoinOrder;
import io.dovetail.planner.order.JoinStep;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.order.UnionStep;
import io.dovetail.planner.physical.JoinInput;
import io.dovetail.planner.physical.StagePlan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Adds a stage for each branch of a join on an OR, and one that puts their rows together. */
record UnionStage(JoinGraph graph, Draft draft) {
  /** The inputs are stored. */
  Input plan(UnionStep union, List<JoinOrder.Weighed> weighed, List<Input> inputs) {
    Operand result = union.result();
    // With every branch's keys, as a branch may carry one in place of what it is made of.
    List<Expr> computed = new ArrayList<>(Lists.concat(union.keysOf(0), union.keysOf(1)));
    inputs.forEach(input -> computed.addAll(input.layout().columns()));
    Layout layout = Layout.carrying(result.columns(), graph.usesBeyond(result.columns()), computed);

    List<Rows> branches =
        Lists.map(union.branches(), branch -> join(branch, inputs).select(layout.columns()));
    Rows all = Rows.concat(mapped(branches), layout).with(result.statistics());
    int stage =
        draft.add(
            new StagePlan(
                "unite the joins of "
                    + union.edge().left().label()
                    + " with "
                    + union.edge().right().label()
                    + " on "
                    + graph.describe(union.conditions(), " AND "),
                new StagePlan.Method(
                    union.algorithm(), union.localAlgorithm(), false, union.reason()),
                all.makers(),
                result.rows(),
                result.rows(),
                JoinStage.candidates(weighed)));
    return new Input(result, all.endingIn(stage), JoinInput.Summaries.NONE, Set.of());
  }

  private Rows join(JoinStep branch, List<Input> inputs) {
    boolean asWritten = draft.terms().hints().planner() == Hints.Planner.WRITTEN;
    return new JoinStage(graph, draft, true)
        .plan(
            new JoinOrder.Choice(branch, List.of()),
            asWritten ? inputs : new TileFilter(draft).apply(branch, inputs))
        .rows();
  }

  /** A job has one shuffle, so the branches that have their own are stored. */
  private List<Rows> mapped(List<Rows> branches) {
    List<Rows> shuffled = Lists.filter(branches, rows -> rows.state() == Operand.State.REDUCED);
    return shuffled.isEmpty()
        ? branches
        : Lists.concat(
            Lists.filter(branches, rows -> rows.state() != Operand.State.REDUCED),
            draft.store(shuffled, Collections.nCopies(shuffled.size(), Optional.empty())));
  }
}
