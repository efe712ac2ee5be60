package io.dovetail.planner.rules;

import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Query;
import io.dovetail.planner.logical.Relation;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Applies the rules, each once and in a fixed order. What they leave has no dependent join, set
 * operation or grouping sets.
 */
public final class Rules {
  private Rules() {}

  public static Query apply(Query query) {
    Columns columns = query.columns();
    List<Expr> values = query.result().values();
    List<UnaryOperator<Relation>> rules =
        List.of(
            InlineWith::apply,
            plan -> FenceLargeValues.apply(plan, columns),
            // What ST_KNN means depends on where the conditions beside it were written.
            FindNearest::apply,
            PushFilters::apply,
            plan -> ExpandAny.apply(plan, values, columns),
            plan -> ExpandGroupingSets.apply(plan, columns),
            plan -> DropRepeatsInRecursion.apply(plan, columns),
            plan -> ExpandSetOperations.apply(plan, columns),
            plan -> Decorrelate.apply(plan, columns),
            FindNearest::apply,
            PushFilters::apply,
            plan -> AsOfToJoin.apply(plan, columns),
            plan -> ThinSemiJoins.apply(plan, columns),
            plan -> HoistOutOfRecursion.apply(plan, columns),
            plan -> PruneColumns.apply(plan, values),
            RankFilterToTop::apply);
    Relation plan = query.result().rows();
    for (UnaryOperator<Relation> rule : rules) {
      plan = rule.apply(plan);
    }
    return query.with(new Branch(plan, values));
  }
}
