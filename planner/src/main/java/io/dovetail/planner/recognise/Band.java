package io.dovetail.planner.recognise;

import io.dovetail.core.data.Boxing;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Difference;
import io.dovetail.core.function.Rescaled;
import io.dovetail.interval.sql.Shifted;
import io.dovetail.interval.sql.ShiftedByColumn;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The inequalities that follow from a limit on a difference. They say less than the condition, as
 * they are widened by whatever rounding could hide.
 *
 * <pre>
 * x - y &lt;= c               --&gt;  x &lt;= y + c
 * abs(x - y) &lt;= c          --&gt;  also y - c &lt;= x
 * epoch(x - y) / 60 &gt;= c   --&gt;  y + c minutes &lt;= x
 * x - y &lt;= width           --&gt;  x &lt;= y + width, and x - width &lt;= y
 * </pre>
 */
record Band(Expr condition) {
  /** Far more than a few operations on doubles are rounded by. */
  private static final double MARGIN = 1e-12;

  /**
   * What follows from {@code value <= limit}, or if not {@code fromAbove} from {@code limit <=
   * value}.
   */
  Stream<Inequality> limiting(Expr value, Expr limit, boolean fromAbove) {
    if (!(limit instanceof Literal constant)) {
      return byColumn(value, limit, fromAbove);
    }
    if (constant.value() instanceof Duration length) {
      return byConstant(value, Boxing.toMicros(length), fromAbove);
    }
    return constant.value() instanceof Number number
        ? byConstant(value, number, fromAbove)
        : Stream.empty();
  }

  /** Whether the value can be NaN, which passes any lower limit. */
  static boolean canBeNaN(Expr value) {
    return value.type() == Type.DOUBLE
        && Rescaled.of(value).map(inner -> canBeNaN(inner.value())).orElse(true);
  }

  private Stream<Inequality> byConstant(Expr value, Number limit, boolean fromAbove) {
    Optional<Expr> signed = withoutAbs(value);
    if (signed.isPresent()) {
      return fromAbove
          ? Stream.concat(
              byConstant(signed.get(), limit, true),
              byConstant(signed.get(), negated(limit), false))
          : Stream.empty();
    }
    Optional<Difference> difference = ofColumns(value);
    if (difference.isPresent()) {
      return amount(difference.get(), value.type(), limit, fromAbove).stream()
          .map(
              amount ->
                  ordered(
                      difference.get().minuend(),
                      new Call(
                          new Shifted(amount),
                          difference.get().subtrahend().type(),
                          List.of(difference.get().subtrahend())),
                      fromAbove));
    }
    return Rescaled.of(value).stream()
        .flatMap(
            inner -> {
              double widening =
                  inner.rounding()
                      + MARGIN * (1 + Math.abs(limit.doubleValue()) + Math.abs(inner.offset()));
              return byConstant(
                  inner.value(),
                  (limit.doubleValue() - inner.offset() + (fromAbove ? widening : -widening))
                      / inner.factor(),
                  fromAbove);
            });
  }

  /** The limit in the units of the difference's operands, unless it is too large to be of use. */
  private static Optional<Number> amount(
      Difference difference, Type type, Number limit, boolean fromAbove) {
    double real = limit.doubleValue();
    if (type == Type.DOUBLE) {
      return Math.abs(real) < Double.MAX_VALUE
          ? Optional.of(fromAbove ? Math.nextUp(real) : Math.nextDown(real))
          : Optional.empty();
    }
    if (!(Math.abs(real) + 3 < 0x1p62 / (double) difference.unit())) {
      return Optional.empty();
    }
    long whole =
        limit instanceof Long exact
            ? exact
            : (long) (fromAbove ? Math.ceil(real) : Math.floor(real));
    return Optional.of(
        whole * difference.unit() + (fromAbove ? difference.slack() : -difference.slack()));
  }

  /**
   * The width may be of either side, so it is moved to each, and the caller keeps what connects
   * them.
   */
  private Stream<Inequality> byColumn(Expr value, Expr width, boolean fromAbove) {
    if (width.type() != Type.BIGINT && width.type() != Type.INTERVAL) {
      return Stream.empty();
    }
    Optional<Expr> signed = withoutAbs(value).filter(unused -> fromAbove);
    return ofColumns(signed.orElse(value))
        .filter(difference -> !difference.minuend().type().hasNanos())
        .stream()
        .flatMap(
            difference ->
                Stream.concat(
                    moved(difference, width, 1, fromAbove),
                    signed.isPresent() ? moved(difference, width, -1, false) : Stream.empty()));
  }

  private Stream<Inequality> moved(Difference difference, Expr width, int sign, boolean fromAbove) {
    long unit = sign * difference.unit();
    long slack = fromAbove ? difference.slack() : -difference.slack();
    Expr minuend = difference.minuend();
    Expr subtrahend = difference.subtrahend();
    return Stream.of(
        ordered(
            minuend,
            new Call(
                new ShiftedByColumn(unit, slack, fromAbove),
                subtrahend.type(),
                List.of(subtrahend, width)),
            fromAbove),
        ordered(
            new Call(
                new ShiftedByColumn(-unit, -slack, !fromAbove),
                minuend.type(),
                List.of(minuend, width)),
            subtrahend,
            fromAbove));
  }

  private Inequality ordered(Expr first, Expr second, boolean ascending) {
    return new Inequality(
        ascending ? first : second, ascending ? second : first, false, false, condition);
  }

  /** One with a constant in it is a key as it stands. */
  private static Optional<Difference> ofColumns(Expr value) {
    return Difference.of(value)
        .filter(
            found ->
                !found.minuend().columns().isEmpty() && !found.subtrahend().columns().isEmpty());
  }

  private static Optional<Expr> withoutAbs(Expr value) {
    return value instanceof Call call
            && call.function() instanceof Enum<?>
            && call.function().sqlName().equals("abs")
        ? Optional.of(call.argument(0))
        : Optional.empty();
  }

  static Number negated(Number number) {
    if (number instanceof Long whole && whole != Long.MIN_VALUE) {
      return -whole;
    }
    return -number.doubleValue();
  }
}
