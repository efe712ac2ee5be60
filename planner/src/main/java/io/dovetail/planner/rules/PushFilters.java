package io.dovetail.planner.rules;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Logic;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.AsOfJoin;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.DependentJoin;
import io.dovetail.planner.logical.Filter;
import io.dovetail.planner.logical.Join;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.NearestJoin;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sort;
import io.dovetail.planner.logical.Union;
import io.dovetail.planner.logical.Unnest;
import io.dovetail.planner.logical.Window;
import io.dovetail.planner.logical.With;
import io.dovetail.planner.recognise.Sides;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Moves each condition down to where its columns come together. On the way it may settle what kind
 * a join is.
 *
 * <pre>
 * Filter(Mark(l, r); mark)       --&gt;  Semi(l, r)
 * Filter(Mark(l, r); NOT mark)   --&gt;  Anti(l, r)
 * Filter(Left(l, r); r.x = 1)    --&gt;  Join(l, Filter(r; r.x = 1))
 * </pre>
 */
final class PushFilters {
  private PushFilters() {}

  static Relation apply(Relation plan) {
    return push(plan, List.of());
  }

  private static Relation push(Relation node, List<Expr> above) {
    if (node instanceof Filter filter) {
      return push(filter.input(), Lists.concat(filter.conditions(), above));
    }
    if (node instanceof Join join) {
      return intoInputs(join.inputs(), Lists.concat(join.conditions(), above));
    }
    if (node instanceof With with) {
      return with.with(List.of(apply(with.definition().rows()), push(with.body(), above)));
    }
    if (node instanceof OuterJoin outer) {
      Optional<Relation> settled = settle(outer, above);
      if (settled.isPresent()) {
        return settled.get();
      }
    }
    List<Expr> own = Conditions.on(node, above);
    List<Expr> passing = Lists.filter(own, condition -> passes(node, condition));
    return Filter.of(below(node, passing), Lists.without(above, passing));
  }

  private static Relation intoInputs(List<Relation> inputs, List<Expr> conditions) {
    List<Expr> rest = new ArrayList<>(conditions);
    List<Relation> filtered = new ArrayList<>();
    for (Relation input : inputs) {
      List<Expr> own = Conditions.on(input, conditions);
      rest.removeAll(own);
      filtered.add(push(input, own));
    }
    return filtered.size() == 1 ? Filter.of(filtered.get(0), rest) : new Join(filtered, rest);
  }

  /** Whether a condition on the node's columns may as well be applied to its input. */
  private static boolean passes(Relation node, Expr condition) {
    if (node instanceof Project) {
      return true;
    }
    if (node instanceof Aggregate aggregate) {
      return Defined.columns(aggregate.keys()).containsAll(Columns.readBy(List.of(condition)))
          && Conditions.isSafe(Defined.inlining(aggregate.keys()).apply(condition));
    }
    if (node instanceof Union union) {
      return union.branches().stream()
          .allMatch(branch -> Conditions.isSafe(into(union, branch).apply(condition)));
    }
    if (node instanceof Window window) {
      return window.partition().containsAll(Columns.readBy(List.of(condition)))
          && Conditions.isSafe(condition);
    }
    boolean keepsLeft =
        node instanceof DependentJoin
            || (node instanceof OuterJoin outer && outer.kind() != OuterJoin.Kind.FULL);
    boolean rowByRow =
        node instanceof AsOfJoin
            || node instanceof NearestJoin
            || node instanceof Unnest
            || (node instanceof Sort sort && sort.keepsAll());
    return (keepsLeft || (rowByRow && Conditions.isSafe(condition)))
        && Sides.within(condition, node.inputs().get(0).ids());
  }

  /** The node over inputs that pass the conditions. */
  private static Relation below(Relation node, List<Expr> conditions) {
    if (node instanceof Union union) {
      return union.with(
          Lists.map(
              union.branches(),
              branch ->
                  push(branch.rows(), Conditions.split(into(union, branch).all(conditions)))));
    }
    if (node instanceof OuterJoin outer && outer.kind() != OuterJoin.Kind.FULL) {
      List<Expr> onRight = Conditions.on(outer.right(), outer.conditions());
      return new OuterJoin(
          outer.kind(),
          push(outer.left(), conditions),
          push(outer.right(), onRight),
          Lists.without(outer.conditions(), onRight),
          outer.mark());
    }
    if (node instanceof AsOfJoin join) {
      List<Expr> onRight = Conditions.on(join.right(), join.conditions());
      return new AsOfJoin(
          push(join.left(), conditions),
          push(join.right(), onRight),
          Lists.without(join.conditions(), onRight),
          join.match(),
          join.keepsUnmatched());
    }
    Change inline =
        node instanceof Project project
            ? Defined.inlining(project.outputs())
            : node instanceof Aggregate aggregate
                ? Defined.inlining(aggregate.keys())
                : Change.NONE;
    List<Relation> inputs = new ArrayList<>();
    for (Relation input : node.inputs()) {
      inputs.add(
          push(input, inputs.isEmpty() ? Conditions.split(inline.all(conditions)) : List.of()));
    }
    return node.with(inputs);
  }

  private static Change into(Union union, Branch branch) {
    return Change.of(Lists.zip(union.columns(), branch.values()));
  }

  /**
   * The filtered join as one of a simpler kind, if the conditions drop what only its own kind
   * gives.
   */
  private static Optional<Relation> settle(OuterJoin join, List<Expr> above) {
    for (ColumnRef mark : join.mark().stream().toList()) {
      for (boolean wanted : new boolean[] {true, false}) {
        Expr test = wanted ? mark : Logic.NOT.of(List.of(mark));
        if (above.contains(test)) {
          Relation kept =
              new OuterJoin(
                  wanted ? OuterJoin.Kind.SEMI : OuterJoin.Kind.ANTI,
                  join.left(),
                  join.right(),
                  join.conditions());
          return Optional.of(
              push(
                  Project.extending(
                      kept, List.of(new Defined<>(mark, new Literal(Type.BOOLEAN, wanted)))),
                  Lists.without(above, List.of(test))));
        }
      }
    }
    if (!join.kind().givesPairs() || FindNearest.isAmong(join.conditions())) {
      return Optional.empty();
    }
    if (needsRowOf(join, join.right(), above)) {
      return Optional.of(
          push(
              join.kind() == OuterJoin.Kind.LEFT
                  ? new Join(join.inputs(), join.conditions())
                  : new OuterJoin(
                      OuterJoin.Kind.LEFT, join.right(), join.left(), join.conditions()),
              above));
    }
    return join.kind() == OuterJoin.Kind.FULL && needsRowOf(join, join.left(), above)
        ? Optional.of(
            push(
                new OuterJoin(OuterJoin.Kind.LEFT, join.left(), join.right(), join.conditions()),
                above))
        : Optional.empty();
  }

  /**
   * The conditions would then be tried on rows without a partner too, so none may be able to fail,
   * unless every pair is a match, as for an uncorrelated subquery.
   */
  private static boolean needsRowOf(OuterJoin join, Relation side, List<Expr> conditions) {
    BitSet ids = side.ids();
    List<Expr> reading = Lists.filter(conditions, condition -> condition.columns().intersects(ids));
    return reading.stream().anyMatch(condition -> Conditions.rejectsNulls(condition, ids))
        && (join.conditions().isEmpty() || reading.stream().allMatch(Conditions::isSafe));
  }
}
