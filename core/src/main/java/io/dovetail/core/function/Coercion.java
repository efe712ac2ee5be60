package io.dovetail.core.function;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Changes of type: those the query asks for, and those made for it. */
public final class Coercion {
  private static final int MAX_PRECISION = 1000;
  private static final Pattern NANOSECONDS = Pattern.compile("\\.\\d{6}0{0,2}[1-9]");

  private Coercion() {}

  /**
   * {@code CAST(expr AS type)}. A literal is converted at once, and a TIMESTAMP literal that has
   * nanoseconds is a TIMESTAMP_NS.
   */
  public static Expr cast(Expr expr, Type type) {
    return convert(Cast.STRICT, expr, exactFor(expr, type));
  }

  /** As {@link #cast}, but NULL for a value that does not convert. */
  public static Expr tryCast(Expr expr, Type type) {
    return convert(Cast.TRY, expr, exactFor(expr, type));
  }

  /** {@code CAST(expr AS DECIMAL(precision, scale))}. */
  public static Expr castToDecimal(Expr expr, int precision, int scale) {
    if (precision < 1 || precision > MAX_PRECISION || scale < 0 || scale > precision) {
      throw new UserException(
          "DECIMAL(%s, %s) is not a type; give a precision from 1 to %s and a scale from 0 to the precision"
              .formatted(precision, scale, MAX_PRECISION));
    }
    Expr number = cast(expr, Type.DECIMAL);
    Call call = new Call(new DecimalCast(precision, scale), Type.DECIMAL, List.of(number));
    return number instanceof Literal ? Constants.evaluate(call) : call;
  }

  /** The narrowest type to which all the expressions convert implicitly. */
  public static Optional<Type> commonType(List<Expr> exprs) {
    // NULLs and quoted literals take the type of the others, so they have a say only when alone.
    List<Expr> present = exprs.stream().filter(expr -> !Constants.isNull(expr)).toList();
    List<Expr> typed = present.stream().filter(expr -> !isQuoted(expr)).toList();
    List<Expr> deciding = !typed.isEmpty() ? typed : !present.isEmpty() ? present : exprs;
    return deciding.stream()
        .map(Expr::type)
        .distinct()
        .filter(type -> exprs.stream().allMatch(expr -> fits(expr, type)))
        .findFirst()
        .map(
            type ->
                exprs.stream().anyMatch(expr -> exactFor(expr, type) != type)
                    ? Type.TIMESTAMP_NS
                    : type);
  }

  /** An argument as the type that a function wants, if it converts without being asked. */
  public static Expr implicit(Expr expr, Type type, String functionName) {
    // A function that knows only microseconds still takes the finer types.
    boolean coarser =
        (expr.type() == Type.TIMESTAMP_NS && type == Type.TIMESTAMP)
            || (expr.type() == Type.INTERVAL_NS && type == Type.INTERVAL);
    if (!coarser && !fits(expr, type)) {
      throw TypeMismatch.wanting(Signature.label(functionName), type, expr);
    }
    return convert(Cast.STRICT, expr, type);
  }

  private static Type exactFor(Expr expr, Type type) {
    return type == Type.TIMESTAMP
            && Constants.valueOf(expr) instanceof String text
            && NANOSECONDS.matcher(text).find()
        ? Type.TIMESTAMP_NS
        : type;
  }

  private static boolean fits(Expr expr, Type type) {
    if (expr.type() == type || Constants.isNull(expr)) {
      return true;
    }
    return switch (expr.type()) {
      case BIGINT -> type.isNumeric();
      case DECIMAL -> type == Type.DOUBLE;
      case DATE -> type.isTimestamp();
      case TIMESTAMP -> type == Type.TIMESTAMP_NS;
      case INTERVAL -> type == Type.INTERVAL_NS;
      case VARCHAR -> isQuoted(expr) && type != Type.TOKENS;
      default -> false;
    };
  }

  private static boolean isQuoted(Expr expr) {
    return expr instanceof Literal && expr.type() == Type.VARCHAR;
  }

  static Expr convert(Cast cast, Expr expr, Type type) {
    if (expr.type() == type) {
      return expr;
    }
    if (Constants.isNull(expr)) {
      return Untyped.is(expr) ? Untyped.as(type, expr) : new Literal(type, null);
    }
    if (!Cast.exists(expr.type(), type)) {
      boolean isEpoch = expr.type().isNumeric() && (type.isTimestamp() || type == Type.DATE);
      String cure = isEpoch ? "; use to_timestamp(seconds), epoch_ms(millis) or make_date" : "";
      throw new UserException("cannot cast a " + expr.type() + " to " + type + cure);
    }
    if (type.isSpatial()
        && Constants.valueOf(expr) instanceof String text
        && SystemFunction.isExtendedText(text)) {
      return SystemFunction.ofExtendedText(cast, text, type);
    }
    Call call = new Call(cast, type, List.of(expr));
    if (type == Type.INTERVAL && Constants.valueOf(expr) instanceof String text) {
      return IntervalTerms.parse(text).orElseGet(() -> Constants.evaluate(call));
    }
    return expr instanceof Literal ? Constants.evaluate(call) : call;
  }
}
