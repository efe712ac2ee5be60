package io.dovetail.core.function;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Resolves the mathematical functions. */
final class NumberLibrary {
  private NumberLibrary() {}

  static @Nullable Expr resolve(Signature call) {
    return switch (call.name()) {
      case "abs" -> sameType(NumberFunction.ABS, call);
      case "sign" -> sameType(NumberFunction.SIGN, call);
      case "floor" -> sameType(NumberFunction.FLOOR, call);
      case "ceil", "ceiling" -> sameType(NumberFunction.CEIL, call);
      case "round" -> toPlaces(NumberFunction.ROUND, Rounding.ROUND, call);
      case "trunc", "truncate" -> toPlaces(NumberFunction.TRUNC, Rounding.TRUNC, call);
      case "isnan" -> {
        call.expect(1);
        yield Comparison.EQUAL.of(call.get(0, Type.DOUBLE), new Literal(Type.DOUBLE, Double.NaN));
      }
      case "pi" -> {
        call.expect(0);
        yield new Literal(Type.DOUBLE, Math.PI);
      }
      case "power", "pow" -> binary(RealFunction.POWER, call);
      case "atan2" -> binary(RealFunction.ATAN2, call);
      case "log" ->
          call.size() == 1 ? unary(RealFunction.LOG10, call) : binary(RealFunction.LOG, call);
      case "sqrt",
          "cbrt",
          "exp",
          "ln",
          "log10",
          "log2",
          "sin",
          "cos",
          "tan",
          "cot",
          "asin",
          "acos",
          "atan",
          "sinh",
          "cosh",
          "tanh",
          "degrees",
          "radians" ->
          unary(RealFunction.valueOf(call.name().toUpperCase(Locale.ROOT)), call);
      default -> null;
    };
  }

  private static Expr sameType(NumberFunction function, Signature call) {
    call.expect(1);
    return function.of(call.number(0));
  }

  private static Expr toPlaces(NumberFunction whole, Rounding rounding, Signature call) {
    call.expect(1, 2);
    Expr number = call.number(0);
    return call.size() == 1
        ? whole.of(number)
        : new Call(rounding, number.type(), List.of(number, call.get(1, Type.BIGINT)));
  }

  private static Expr unary(RealFunction function, Signature call) {
    return call.bind(function, Type.DOUBLE, 1, Type.DOUBLE);
  }

  private static Expr binary(RealFunction function, Signature call) {
    return call.bind(function, Type.DOUBLE, 2, Type.DOUBLE, Type.DOUBLE);
  }
}
