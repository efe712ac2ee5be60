package io.dovetail.planner.rules;

import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Recursion;
import io.dovetail.planner.logical.Reference;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.SetOperation;
import java.util.List;

/**
 * Makes a recursion by UNION one by UNION ALL.
 *
 * <pre>
 * seed UNION step  --&gt;  DISTINCT seed UNION ALL (step EXCEPT all rounds so far)
 * </pre>
 */
final class DropRepeatsInRecursion {
  private DropRepeatsInRecursion() {}

  static Relation apply(Relation plan, Columns columns) {
    return plan.rewrite(
        node ->
            node instanceof Recursion recursion && recursion.distinct()
                ? rewrite(recursion, columns)
                : node);
  }

  private static Relation rewrite(Recursion node, Columns columns) {
    Relation seed =
        new Aggregate(
            node.seed().rows(), Lists.map(node.seed().values(), columns::define), List.of());
    Relation found =
        new Reference(node.all(), node.label(), Lists.map(node.columns(), columns::like));
    Relation step =
        new SetOperation(
            SetOperation.Kind.EXCEPT,
            false,
            node.step(),
            whole(found),
            Lists.map(node.columns(), columns::like));
    return new Recursion(
        node.latest(), node.all(), whole(seed), whole(step), false, node.columns());
  }

  private static Branch whole(Relation rows) {
    return new Branch(rows, List.copyOf(rows.columns()));
  }
}
