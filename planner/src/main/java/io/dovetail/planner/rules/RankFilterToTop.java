package io.dovetail.planner.rules;

import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Filter;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Window;
import io.dovetail.relational.window.Top;
import io.dovetail.relational.window.WindowCall;
import io.dovetail.relational.window.WindowFunction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * Tells a window that only its first rows are wanted, so that the others are not shuffled.
 *
 * <pre>
 * Filter(Window(rank); rank &lt;= 3)  --&gt;  Filter(Window(rank, top 3); rank &lt;= 3)
 * </pre>
 */
final class RankFilterToTop {
  private static final Set<WindowFunction> RANKS =
      EnumSet.of(WindowFunction.ROW_NUMBER, WindowFunction.RANK, WindowFunction.DENSE_RANK);

  private RankFilterToTop() {}

  static Relation apply(Relation plan) {
    return plan.rewrite(
        node ->
            node instanceof Filter filter
                    && filter.input() instanceof Window window
                    && window.top().isEmpty()
                ? filter.with(
                    List.of(
                        new Window(
                            window.input(),
                            window.partition(),
                            window.order(),
                            window.calls(),
                            top(window, filter.conditions()))))
                : node);
  }

  private static Optional<Top> top(Window window, List<Expr> conditions) {
    List<Top> tops = new ArrayList<>();
    for (Defined<WindowCall> call : window.calls()) {
      if (!(call.value() instanceof WindowCall.Positional rank
          && RANKS.contains(rank.function()))) {
        return Optional.empty();
      }
      conditions.forEach(
          condition ->
              highest(call.column(), condition)
                  .ifPresent(count -> tops.add(new Top(rank.function(), Math.max(0, count)))));
    }
    return tops.stream().min(Comparator.comparingLong(Top::count));
  }

  private static OptionalLong highest(ColumnRef rank, Expr condition) {
    if (condition instanceof Call call
        && call.function() instanceof Comparison written
        && call.arguments().contains(rank)) {
      boolean first = call.argument(0).equals(rank);
      if (call.argument(first ? 1 : 0) instanceof Literal literal
          && literal.value() instanceof Long bound) {
        return switch (first ? written : written.flipped()) {
          case EQUAL, LESS_OR_EQUAL -> OptionalLong.of(bound);
          case LESS -> OptionalLong.of(Math.max(1, bound) - 1);
          default -> OptionalLong.empty();
        };
      }
    }
    return OptionalLong.empty();
  }
}
