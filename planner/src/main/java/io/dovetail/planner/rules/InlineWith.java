package io.dovetail.planner.rules;

import io.dovetail.planner.logical.Reference;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.With;
import java.util.function.Predicate;

/**
 * Puts a definition that is read once in its place, and drops one that is never read.
 *
 * <pre>
 * With(c = rows, f(Reference c))  --&gt;  f(rows)
 * </pre>
 */
final class InlineWith {
  private InlineWith() {}

  static Relation apply(Relation plan) {
    return plan.rewrite(node -> node instanceof With with ? inline(with) : node);
  }

  private static Relation inline(With with) {
    Predicate<Relation> reads =
        node -> node instanceof Reference reference && reference.name().equals(with.name());
    return with.body().nodes().filter(reads).count() > 1
        ? with
        : with.body()
            .rewrite(node -> reads.test(node) ? with.definition().as(node.columns()) : node);
  }
}
