package io.dovetail.planner.rules;

import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.joins.sql.spatial.NearestFunction;
import io.dovetail.planner.logical.Filter;
import io.dovetail.planner.logical.Join;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.NearestJoin;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.recognise.Sides;
import java.util.List;

/**
 * Takes {@code ST_KNN} out of a join's conditions. Conditions on its two inputs alone apply before
 * it, and all others after.
 *
 * <pre>
 * Join(q, c, x; knn(q, c), f(c), g(q, c))  --&gt;  Join(Nearest(q, Filter(c; f(c))), x; g(q, c))
 * </pre>
 */
public final class FindNearest {
  private FindNearest() {}

  static Relation apply(Relation plan) {
    return plan.rewrite(
        node -> {
          if (!(node instanceof Join || node instanceof Filter) || !isAmong(node.expressions())) {
            return node;
          }
          return in(
              node instanceof Filter filter && filter.input() instanceof Join join
                  ? new Join(join.inputs(), Lists.concat(join.conditions(), filter.conditions()))
                  : new Join(node.inputs(), node.expressions()));
        });
  }

  /** A call that reads a query around the join stays, until that has been decorrelated. */
  public static Relation in(Join join) {
    return join.conditions().stream()
        .filter(condition -> isNearest(condition) && Sides.within(condition, join.ids()))
        .findFirst()
        .map(knn -> extract(join, (Call) knn))
        .orElse(join);
  }

  static boolean isAmong(List<Expr> conditions) {
    return conditions.stream().anyMatch(FindNearest::isNearest);
  }

  private static boolean isNearest(Expr condition) {
    return condition instanceof Call call && call.function() instanceof NearestFunction;
  }

  private static Relation extract(Join join, Call knn) {
    Relation queries = inputOf(join, knn.argument(0));
    Relation candidates = inputOf(join, knn.argument(1));
    if (queries.equals(candidates)) {
      throw NearestFunction.misplaced();
    }
    List<Expr> onQueries = Conditions.on(queries, join.conditions());
    List<Expr> onCandidates = Conditions.on(candidates, join.conditions());
    Relation nearest =
        new NearestJoin(
            in(new Join(List.of(queries), onQueries)),
            in(new Join(List.of(candidates), onCandidates)),
            knn);
    return in(
        new Join(
            Lists.concat(
                List.of(nearest), Lists.without(join.inputs(), List.of(queries, candidates))),
            Lists.without(
                join.conditions(), Lists.append(Lists.concat(onQueries, onCandidates), knn))));
  }

  private static Relation inputOf(Join join, Expr shape) {
    return join.inputs().stream()
        .filter(input -> Sides.readsOnly(shape, input.ids()))
        .findFirst()
        .orElseThrow(NearestFunction::misplaced);
  }
}
