package io.dovetail.planner.recognise;

import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Logic;
import io.dovetail.interval.sql.EndsKeys;
import io.dovetail.interval.sql.OrLimit;
import io.dovetail.interval.sql.Shifted;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The inequalities behind conditions that a NULL end does not fail. */
final class OpenEnds {
  private OpenEnds() {}

  /**
   * The comparison in {@code a <= b OR b IS NULL}, which holds unless one of its values is missing.
   */
  static Optional<Expr> comparisonIn(Expr condition) {
    if (!(condition instanceof Call either && either.function() == Logic.OR)) {
      return Optional.empty();
    }
    List<Expr> others =
        either.arguments().stream().filter(branch -> !isCallOf(branch, "is null")).toList();
    return others.size() == 1
            && others.get(0) instanceof Call comparison
            && comparison.function() instanceof Comparison
            && EndsKeys.isExact(comparison.argument(0).type())
            && either.arguments().stream()
                .filter(branch -> isCallOf(branch, "is null"))
                .map(test -> ((Call) test).argument(0))
                .allMatch(
                    tested ->
                        comparison.arguments().stream().anyMatch(end -> isNullWith(end, tested)))
        ? Optional.of(comparison)
        : Optional.empty();
  }

  static Inequality opened(Expr lower, Expr upper, Expr condition) {
    return new Inequality(
        OrLimit.LOWEST.of(lower), OrLimit.HIGHEST.of(upper), false, false, condition);
  }

  /**
   * {@code greatest(a, b) <= least(c, d)} bounds each of the first by each of the second that is
   * there.
   */
  static Stream<Inequality> ofExtremes(Inequality found) {
    List<Expr> lowers = operands(found.lower(), "greatest");
    List<Expr> uppers = operands(found.upper(), "least");
    return lowers.size() + uppers.size() == 2 || !EndsKeys.isExact(found.type())
        ? Stream.empty()
        : lowers.stream()
            .flatMap(
                lower -> uppers.stream().map(upper -> opened(lower, upper, found.condition())));
  }

  private static List<Expr> operands(Expr value, String extreme) {
    if (value instanceof Call call && call.function() instanceof Shifted) {
      return operands(call.argument(0), extreme).stream()
          .<Expr>map(operand -> new Call(call.function(), call.type(), List.of(operand)))
          .toList();
    }
    return isCallOf(value, extreme) ? ((Call) value).arguments() : List.of(value);
  }

  private static boolean isNullWith(Expr end, Expr tested) {
    return end.equals(tested) || (isCallOf(end, "cast") && ((Call) end).argument(0).equals(tested));
  }

  private static boolean isCallOf(Expr expr, String name) {
    return expr instanceof Call call
        && call.function() instanceof Enum<?>
        && call.function().sqlName().equals(name);
  }
}
