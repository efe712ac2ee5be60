package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.StandardFunctions;
import io.dovetail.sql.syntax.Expression;
import io.dovetail.sql.syntax.Expression.Constant;
import io.dovetail.sql.syntax.TypeName;
import java.math.BigDecimal;
import java.util.List;

/** Constants and casts. */
final class Literals {
  static final Literal NULL = new Literal(Type.VARCHAR, null);

  private Literals() {}

  static Literal text(String value) {
    return new Literal(Type.VARCHAR, value);
  }

  static Literal number(long value) {
    return new Literal(Type.BIGINT, value);
  }

  static Literal of(Constant constant) {
    return switch (constant.kind()) {
      case NULL -> NULL;
      case BOOLEAN -> new Literal(Type.BOOLEAN, Boolean.valueOf(constant.text()));
      case STRING -> text(constant.text());
      case NUMBER -> parseNumber(constant.text());
    };
  }

  private static Literal parseNumber(String text) {
    if (text.contains("e") || text.contains("E")) {
      return new Literal(Type.DOUBLE, Double.valueOf(text));
    }
    BigDecimal value = new BigDecimal(text);
    return value.scale() == 0 && value.toBigInteger().bitLength() < Long.SIZE
        ? number(value.longValue())
        : new Literal(Type.DECIMAL, value);
  }

  static Expr cast(Expr value, TypeName target, boolean orNull) {
    List<Integer> sizes = target.sizes();
    if (target.type() == Type.DECIMAL && !sizes.isEmpty()) {
      if (orNull) {
        throw new UserException(
            "TRY_CAST to DECIMAL(p, s) is not supported; write round(TRY_CAST(value AS DECIMAL), s)");
      }
      return Coercion.castToDecimal(
          value, sizes.get(0), sizes.size() > 1 ? Math.max(0, sizes.get(1)) : 0);
    }
    Expr cast =
        orNull ? Coercion.tryCast(value, target.type()) : Coercion.cast(value, target.type());
    return target.type() == Type.VARCHAR && !sizes.isEmpty()
        ? StandardFunctions.LIBRARY
            .resolve("left", List.of(cast, number(sizes.get(0))))
            .orElseThrow()
        : cast;
  }

  /** The number of a LIMIT, an OFFSET, a frame's rows or a position in the select list. */
  static long count(Expr value, String clause) {
    if (value instanceof Literal constant && constant.value() instanceof Long count && count >= 0) {
      return count;
    }
    throw new UserException(clause + " takes a whole number that is not negative");
  }

  /**
   * An operand of a comparison, with the numbers that it is, adds or subtracts written out. So 2e-1
   * is as exact there as 0.2, and does not round the whole numbers beside it to DOUBLEs.
   */
  static Expression exact(Expression operand) {
    return writtenOut(operand, 0);
  }

  /** A term gets a decimal place, so that no sum overflows a BIGINT. */
  private static Expression writtenOut(Expression value, int leastScale) {
    if (value instanceof Constant constant
        && constant.kind() == Constant.Kind.NUMBER
        && constant.text().matches("[-+0-9.]+[eE][-+]?[0-2]?[0-9]")) {
      BigDecimal number = new BigDecimal(constant.text());
      return new Constant(
          Constant.Kind.NUMBER,
          number.setScale(Math.max(leastScale, number.scale())).toPlainString(),
          constant.place());
    }
    return value instanceof Expression.Operation sum
            && (sum.name().equals("+") || sum.name().equals("-"))
        ? new Expression.Operation(
            sum.place(),
            sum.name(),
            sum.operands().stream().map(term -> writtenOut(term, 1)).toList())
        : value;
  }
}
