package io.dovetail.planner.choose;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.joins.bulk.Side;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Join;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.NearestJoin;
import io.dovetail.planner.logical.Numbered;
import io.dovetail.planner.order.JoinStep;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.physical.Node;
import io.dovetail.planner.physical.StagePlan;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.window.Windowing;
import java.util.List;
import java.util.Optional;

/** Joins each left row to its nearest in every cell, and then keeps the nearest of those. */
final class NearestRecipe implements Recipe {
  private final NearestJoin join;
  private final List<ColumnRef> wanted;
  private final Draft draft;
  private final Numbered left;

  NearestRecipe(NearestJoin join, List<ColumnRef> wanted, Draft draft) {
    this.join = join;
    this.wanted = wanted;
    this.draft = draft;
    this.left = Numbered.of(join.left(), draft.columns());
  }

  /**
   * Numbering the right side too keeps it whole: no other join can come between it and this one.
   */
  @Override
  public List<Branch> inputs() {
    Join candidates =
        new Join(
            List.of(left, Numbered.of(join.right(), draft.columns())), List.of(join.condition()));
    return List.of(
        new Branch(candidates, Lists.concat(List.of(left.number(), join.distance()), wanted)));
  }

  @Override
  public Rows plan(List<Rows> inputs) {
    Rows found = inputs.get(0);
    if (heldAllCandidates(found.node())) {
      return found.select(wanted);
    }
    Layout layout = found.layout();
    Windowing nearest =
        new Windowing(
            List.of(layout.bind(left.number())),
            List.of(new SortTerm(layout.bind(join.distance()), false, false)),
            List.of(),
            Optional.of(join.top()));
    int stage =
        draft.add(
            new StagePlan(
                "keep the " + join.top().count() + " nearest of each row",
                new StagePlan.Method(
                    "knn-merge", "by key", true, "each cell has offered its nearest"),
                found.makers(),
                found.count()));
    Node best =
        new Node.Windowed(
            draft.mapped(found).node(), nearest, draft.capacity().reducersFor(found.count()));
    return Rows.madeBy(stage, best, layout, found.statistics(), Operand.State.REDUCED);
  }

  /** Then each task has found the answer already. */
  private static boolean heldAllCandidates(Node node) {
    if (node instanceof Node.Joined joined) {
      return joined.step() instanceof JoinStep step
          && !step.shuffles()
          && step.distribution().held() == Side.RIGHT;
    }
    return node instanceof Node.Apply apply
        ? heldAllCandidates(apply.input())
        : node instanceof Node.Staged staged && heldAllCandidates(staged.input());
  }
}
