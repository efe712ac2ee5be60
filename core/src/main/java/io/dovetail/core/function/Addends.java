package io.dovetail.core.function;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.ScalarFunction;
import java.util.List;
import java.util.Optional;

/**
 * The parts of an expression that never falls as an added one grows, nor grows with a subtracted
 * one.
 */
public record Addends(List<Expr> added, List<Expr> subtracted) {
  /** Empty for times of day, which wrap around, and for months, which are cut at their ends. */
  public static Optional<Addends> of(Expr expr) {
    if (!(expr instanceof Call call) || call.type() == Type.TIME) {
      return Optional.empty();
    }
    ScalarFunction function =
        call.function() instanceof TimeArithmetic time ? time.operator() : call.function();
    if (function == Arithmetic.SUBTRACT) {
      return Optional.of(new Addends(List.of(call.argument(0)), List.of(call.argument(1))));
    }
    boolean adds =
        function == Arithmetic.ADD
            || (function instanceof DateFunction date
                && date.operation() == DateFunction.Operation.TIMESTAMPADD
                && date.part().base() != DatePart.MONTH)
            || (function == Cast.STRICT
                && call.argument(0).type() == Type.DATE
                && call.type().isTimestamp());
    return adds ? Optional.of(new Addends(call.arguments(), List.of())) : Optional.empty();
  }
}
