package io.dovetail.core.function;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import java.util.Optional;

/**
 * An expression that measures {@code minuend - subtrahend} in some unit, as a difference of two
 * numbers or of two times does. The unit is in the operands' stored longs, or in microseconds where
 * those have nanoseconds.
 *
 * @param slack how far the true difference can be from the measure times the unit
 */
public record Difference(Expr minuend, Expr subtrahend, long unit, long slack) {
  /** A twelfth of the Gregorian year. */
  private static final long MICROS_PER_MONTH = 2_629_746_000_000L;

  /**
   * More than any run of months differs from as many mean ones, with the days that a short month
   * lacks.
   */
  private static final long CALENDAR_SLACK = 10 * DatePart.MICROS_PER_DAY;

  public static Optional<Difference> of(Expr expr) {
    if (!(expr instanceof Call call) || call.arguments().size() != 2) {
      return Optional.empty();
    }
    if ((call.function() == Arithmetic.SUBTRACT && call.type() != Type.DECIMAL)
        || (call.function().equals(new TimeArithmetic(Arithmetic.SUBTRACT))
            && call.type().isInterval())) {
      return Optional.of(inWhole(1, call.argument(0), call.argument(1)));
    }
    return call.function() instanceof DateFunction function
            && function.operation() == DateFunction.Operation.TIMESTAMPDIFF
        ? Optional.of(between(call.argument(0), call.argument(1), function.part()))
        : Optional.empty();
  }

  private static Difference between(Expr from, Expr to, DatePart part) {
    if (from.type() == Type.DATE && to.type() == Type.DATE && part.base() == DatePart.DAY) {
      return inWhole(part.inBase(), to, from);
    }
    if (part.base() != DatePart.MONTH) {
      return inWhole(part.micros(), inMicros(to), inMicros(from));
    }
    long unit = part.inBase() * MICROS_PER_MONTH;
    return new Difference(inMicros(to), inMicros(from), unit, unit + CALENDAR_SLACK);
  }

  /** For a measure that drops what is less than a unit. */
  private static Difference inWhole(long unit, Expr minuend, Expr subtrahend) {
    return new Difference(minuend, subtrahend, unit, minuend.type().hasNanos() ? unit : unit - 1);
  }

  private static Expr inMicros(Expr time) {
    return time.type() == Type.DATE ? Coercion.cast(time, Type.TIMESTAMP) : time;
  }
}
