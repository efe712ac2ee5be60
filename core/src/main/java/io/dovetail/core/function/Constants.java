package io.dovetail.core.function;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates at planning time what depends on no row. */
public final class Constants {
  private Constants() {}

  /**
   * The value of a call that reads no column, as a literal; any other expression as it is. A call
   * that fails stays too, since it may lie in a CASE branch that is never taken. So does a call
   * that says more than its value: the units of an interval, or that a timestamp has a zone.
   */
  public static Expr fold(Expr expr) {
    return IntervalTerms.is(expr)
        ? expr
        : Zoned.is(expr) ? Zoned.mark(foldFully(expr)) : foldFully(expr);
  }

  /** As {@link #fold}, where only the value matters. */
  public static Expr foldFully(Expr expr) {
    // Tokens are boxed as arrays, so their literals would neither print nor compare.
    if (!(expr instanceof Call)
        || expr.type() == Type.TOKENS
        || !expr.columns().isEmpty()
        || SystemFunction.occursIn(expr)) {
      return expr;
    }
    try {
      return evaluate(expr);
    } catch (RuntimeException failsAgainIfARowReachesIt) {
      return expr;
    }
  }

  /** The value of an expression that reads no column. */
  public static Literal evaluate(Expr constant) {
    return new Literal(constant.type(), constant.evaluate(new Block(1, List.of())).get(0));
  }

  /** Whether it is NULL in every row, and so fits any type. */
  public static boolean isNull(Expr expr) {
    return (expr instanceof Literal literal && literal.value() == null) || Untyped.is(expr);
  }

  /** The value of a literal; null for NULL and for all else. */
  static @Nullable Object valueOf(Expr expr) {
    return expr instanceof Literal literal ? literal.value() : null;
  }

  /** A value as a message quotes it. */
  public static String quote(Column column, int row) {
    return quote(column.get(row));
  }

  /** A boxed value as a message quotes it. */
  public static String quote(@Nullable Object value) {
    Type type = value instanceof Number || value instanceof Boolean ? Type.DOUBLE : Type.VARCHAR;
    String text = new Literal(type, value).describe(String::valueOf);
    return text.length() <= 100 ? text : text.substring(0, text.offsetByCodePoints(0, 50)) + "...";
  }
}
