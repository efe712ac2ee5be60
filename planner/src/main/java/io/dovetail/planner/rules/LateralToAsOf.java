package io.dovetail.planner.rules;

import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.AsOfJoin;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.recognise.Sides;
import io.dovetail.relational.SortTerm;
import java.util.List;
import java.util.Optional;

/**
 * Finds the ASOF join in a subquery for the latest row before the outer one, or the earliest after.
 *
 * <pre>
 * LATERAL (r WHERE r.k = l.k AND r.t &lt;= l.t ORDER BY r.t DESC LIMIT 1)  --&gt;  AsOf(l, r; l.t &gt;= r.t)
 * </pre>
 */
final class LateralToAsOf {
  private LateralToAsOf() {}

  static Optional<Relation> of(
      Relation left, Relation subquery, boolean keepsUnmatched, Columns columns) {
    return FirstRows.of(left, subquery, columns)
        .filter(
            first ->
                first.sort().offset() == 0
                    && first.sort().limit().getAsLong() == 1
                    && first.sort().order().size() == 1)
        .flatMap(
            first ->
                join(left, first, keepsUnmatched)
                    .map(
                        join -> {
                          Lifted rows = first.input();
                          for (Project project : first.above()) {
                            rows = rows.projected(project);
                          }
                          return rows.outer(columns, right -> join.with(List.of(left, right)));
                        }));
  }

  private static Optional<AsOfJoin> join(Relation left, FirstRows first, boolean keepsUnmatched) {
    Lifted right = first.input();
    SortTerm time = first.sort().order().get(0);
    Sides sides = new Sides(left.ids(), right.rows().ids());
    for (Expr condition : right.conditions()) {
      if (condition instanceof Call call
          && call.function() instanceof Comparison written
          && written != Comparison.EQUAL
          && written != Comparison.NOT_EQUAL
          && sides.areOpposite(call.argument(0), call.argument(1))) {
        Call match =
            sides.isLeft(call.argument(0))
                ? call
                : written.flipped().of(call.argument(1), call.argument(0));
        AsOfJoin join =
            new AsOfJoin(
                left,
                right.rows(),
                Lists.without(right.conditions(), List.of(call)),
                match,
                keepsUnmatched);
        if (match.argument(1).equals(time.value())
            && join.looksForwards() != time.descending()
            && AsOfToJoin.isDirect(join)) {
          return Optional.of(join);
        }
      }
    }
    return Optional.empty();
  }
}
