package io.dovetail.core.function;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import java.util.Optional;

/**
 * A number that is another value times a positive factor plus an offset, give or take some
 * rounding. The other value is a number, or the microseconds of an INTERVAL.
 *
 * @param rounding how far the number can be from that
 */
public record Rescaled(Expr value, double factor, double offset, double rounding) {
  private Rescaled(Expr value, double factor, double rounding) {
    this(value, factor, 0, rounding);
  }

  /** For a widening cast, a rounding, arithmetic with a constant, or an INTERVAL's seconds. */
  public static Optional<Rescaled> of(Expr expr) {
    if (!(expr instanceof Call call) || !call.type().isNumeric() || call.arguments().isEmpty()) {
      return Optional.empty();
    }
    Expr first = call.argument(0);
    if (call.function() instanceof IntervalField field && field.part() == DatePart.EPOCH) {
      return Optional.of(new Rescaled(first, 1e-6, 1e-6));
    }
    if (!first.type().isNumeric()) {
      return Optional.empty();
    }
    if (call.arguments().size() == 1) {
      boolean rounds =
          call.function() == Cast.STRICT
              || call.function() == NumberFunction.FLOOR
              || call.function() == NumberFunction.CEIL
              || call.function() == NumberFunction.ROUND;
      boolean widens =
          call.function() == Cast.STRICT
              && (call.type() == Type.DOUBLE || first.type() == Type.BIGINT);
      return rounds ? Optional.of(new Rescaled(first, 1, widens ? 0 : 1)) : Optional.empty();
    }
    double rounding = call.type() == Type.DOUBLE ? 0 : 1;
    if (call.function() == Arithmetic.ADD) {
      return shifted(first, call.argument(1), 1).or(() -> shifted(call.argument(1), first, 1));
    }
    if (call.function() == Arithmetic.SUBTRACT) {
      return shifted(first, call.argument(1), -1);
    }
    if (call.function() == Arithmetic.MULTIPLY) {
      return positive(call.argument(1))
          .map(factor -> new Rescaled(first, factor, rounding))
          .or(
              () ->
                  positive(first).map(factor -> new Rescaled(call.argument(1), factor, rounding)));
    }
    return call.function() == Arithmetic.DIVIDE
        ? positive(call.argument(1)).map(divisor -> new Rescaled(first, 1 / divisor, rounding))
        : Optional.empty();
  }

  private static Optional<Rescaled> shifted(Expr value, Expr constant, int sign) {
    return Constants.valueOf(constant) instanceof Number number
            && Double.isFinite(number.doubleValue())
        ? Optional.of(
            new Rescaled(value, 1, sign * number.doubleValue(), Math.ulp(number.doubleValue())))
        : Optional.empty();
  }

  /** Only of a usual size, so that no product overflows or vanishes. */
  private static Optional<Double> positive(Expr constant) {
    return Constants.valueOf(constant) instanceof Number number
            && number.doubleValue() > 1e-12
            && number.doubleValue() < 1e12
        ? Optional.of(number.doubleValue())
        : Optional.empty();
  }
}
