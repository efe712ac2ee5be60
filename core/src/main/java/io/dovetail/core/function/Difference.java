package io.dovetail.core.function;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import java.util.Optional;

/**
 * An expression that is {@code (minuend - subtrahend) / unit}, rounded towards zero, as a
 * difference of two numbers or of two times is. The unit is in the operands' stored longs, or in
 * microseconds where those have nanoseconds.
 */
public record Difference(Expr minuend, Expr subtrahend, long unit) {
  public static Optional<Difference> of(Expr expr) {
    if (!(expr instanceof Call call) || call.arguments().size() != 2) {
      return Optional.empty();
    }
    if (call.function() == Arithmetic.SUBTRACT && call.type() != Type.DECIMAL) {
      return Optional.of(new Difference(call.argument(0), call.argument(1), 1));
    }
    Type type = call.argument(0).type();
    if (call.function().equals(new TimeArithmetic(Arithmetic.SUBTRACT))
        && call.type().isInterval()) {
      return Optional.of(new Difference(call.argument(0), call.argument(1), 1));
    }
    if (call.function() instanceof DateFunction function
        && function.operation() == DateFunction.Operation.TIMESTAMPDIFF
        && type == call.argument(1).type()) {
      long unit = function.part().micros() / (type == Type.DATE ? DatePart.MICROS_PER_DAY : 1);
      return Optional.of(new Difference(call.argument(1), call.argument(0), unit))
          .filter(found -> unit > 0);
    }
    return Optional.empty();
  }
}
