package io.dovetail.planner.rules;

import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Name;
import io.dovetail.planner.logical.Recursion;
import io.dovetail.planner.logical.Reference;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Values;
import io.dovetail.planner.logical.With;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Computes before a recursion each part of its step that is the same in every round. */
final class HoistOutOfRecursion {
  private final Columns columns;
  private final Set<Name> changing = new HashSet<>();
  private final List<Shared> hoisted = new ArrayList<>();

  private HoistOutOfRecursion(Columns columns) {
    this.columns = columns;
  }

  static Relation apply(Relation plan, Columns columns) {
    return plan.rewrite(
        node ->
            node instanceof Recursion recursion
                ? new HoistOutOfRecursion(columns).outOf(recursion)
                : node);
  }

  private Relation outOf(Recursion recursion) {
    changing.addAll(List.of(recursion.latest(), recursion.all()));
    Relation result =
        recursion.with(List.of(recursion.seed().rows(), hoist(recursion.step().rows())));
    for (Shared part : hoisted) {
      result = part.around(result);
    }
    return result;
  }

  private Relation hoist(Relation node) {
    if (node instanceof Reference || node instanceof Values) {
      return node;
    }
    if (node.nodes()
        .noneMatch(
            inner -> inner instanceof Reference reference && changing.contains(reference.name()))) {
      Shared part = Shared.of(node, columns);
      hoisted.add(part);
      return part.itself();
    }
    // What is named in the step has no meaning outside it.
    if (node instanceof With with) {
      changing.add(with.name());
    } else if (node instanceof Recursion inner) {
      changing.addAll(List.of(inner.latest(), inner.all()));
    }
    return node.with(Lists.map(node.inputs(), this::hoist));
  }
}
