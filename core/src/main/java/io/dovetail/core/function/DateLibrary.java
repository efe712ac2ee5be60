package io.dovetail.core.function;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.DateFunction.Operation;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves the functions and the arithmetic of dates and times. */
final class DateLibrary {
  private DateLibrary() {}

  static @Nullable Expr resolve(Signature call) {
    return switch (call.name()) {
      case "extract", "date_part" -> {
        call.expect(2);
        yield extract(part(call, false), call, 1);
      }
      case "year",
          "quarter",
          "month",
          "week",
          "day",
          "dayofmonth",
          "dayofweek",
          "dayofyear",
          "hour",
          "minute",
          "epoch" -> {
        call.expect(1);
        yield extract(DatePart.named(call.name()).orElseThrow(), call, 0);
      }
      case "second" -> {
        call.expect(1);
        Expr seconds = extract(DatePart.SECOND, call, 0);
        yield Coercion.cast(NumberFunction.FLOOR.of(seconds), Type.BIGINT);
      }
      case "date_trunc" -> {
        call.expect(2);
        DatePart unit = part(call, true);
        Expr value = temporal(call, 1, unit);
        Type type = value.type() == Type.TIME ? Type.TIME : Type.TIMESTAMP;
        yield apply(Operation.DATE_TRUNC, unit, type, value);
      }
      case "timestampadd" -> {
        call.expect(3);
        DatePart unit = part(call, true);
        yield add(unit, call.get(1, Type.BIGINT), temporal(call, 2, unit));
      }
      case "timestampdiff", "date_diff", "datediff" -> difference(call);
      case "timezone" -> ZoneShift.resolve(call);
      case "without time zone" -> Zoned.unmark(call.get(0));
      case "timestamptz" -> {
        call.expect(1);
        Expr value = call.get(0);
        yield Zoned.mark(value.type().isTimestamp() ? value : Coercion.cast(value, Type.TIMESTAMP));
      }
      // With other arguments the name is left to the user's joins.
      case "overlaps" -> call.size() == 4 ? Overlaps.resolve(call) : null;
      case "make_date" ->
          call.bind(DateConversion.MAKE_DATE, Type.DATE, 3, Type.BIGINT, Type.BIGINT, Type.BIGINT);
      case "to_timestamp" -> call.bind(DateConversion.TO_TIMESTAMP, Type.TIMESTAMP, 1, Type.DOUBLE);
      case "isfinite" -> call.bind(DateConversion.ISFINITE, Type.BOOLEAN, 1, Type.TIMESTAMP);
      case "epoch_ms" ->
          call.arguments().stream().anyMatch(DateLibrary::isTemporal)
              ? call.bind(DateConversion.EPOCH_MS, Type.BIGINT, 1, Type.TIMESTAMP)
              : call.bind(DateConversion.EPOCH_MS, Type.TIMESTAMP, 1, Type.BIGINT);
      default -> null;
    };
  }

  static boolean isTemporal(Expr expr) {
    return expr.type() == Type.DATE || expr.type() == Type.TIME || expr.type().isTimestamp();
  }

  /** A date plus or minus days, the days between two dates, or the INTERVAL between two times. */
  static Expr arithmetic(Arithmetic operator, Signature call) {
    Expr left = call.get(0);
    Expr right = call.get(1);
    if (operator == Arithmetic.ADD && right.type() == Type.DATE && isDays(left)) {
      return add(DatePart.DAY, call.get(0, Type.BIGINT), right);
    }
    if (left.type() == Type.DATE && isDays(right) && operator.precedence() == Precedence.SUM) {
      Expr days = call.get(1, Type.BIGINT);
      Expr signed = operator == Arithmetic.ADD ? days : NumberFunction.NEGATE.of(days);
      return add(DatePart.DAY, Constants.fold(signed), left);
    }
    if (operator == Arithmetic.SUBTRACT
        && Coercion.commonType(List.of(left, right)).equals(Optional.of(Type.DATE))) {
      List<Expr> dates = call.all(Type.DATE);
      return apply(Operation.TIMESTAMPDIFF, DatePart.DAY, Type.BIGINT, dates.get(1), dates.get(0));
    }
    if (operator == Arithmetic.ADD
        && left.type() != Type.DATE
        && Constants.valueOf(right) instanceof String) {
      return requireNonNull(
          IntervalLibrary.resolve(
              new Signature(call.name(), List.of(left, Coercion.cast(right, Type.INTERVAL)))));
    }
    Optional<Type> common = Coercion.commonType(List.of(left, right));
    if (operator == Arithmetic.SUBTRACT && common.isPresent()) {
      List<Expr> times = call.all(common.get());
      return TimeArithmetic.of(
          operator,
          common.get().hasNanos() ? Type.INTERVAL_NS : Type.INTERVAL,
          times.get(0),
          times.get(1));
    }
    throw new UserException(
        "cannot compute %s %s %s; move a time with + INTERVAL '1' HOUR, or measure with date_diff('second', from, to)"
            .formatted(left.type(), operator.sqlName(), right.type()));
  }

  private static boolean isDays(Expr expr) {
    return expr.type() == Type.BIGINT || (Constants.isNull(expr) && expr.type() != Type.DATE);
  }

  static Expr add(DatePart unit, Expr amount, Expr value) {
    Type type = value.type() == Type.DATE && unit.isWithinDay() ? Type.TIMESTAMP : value.type();
    return apply(Operation.TIMESTAMPADD, unit, type, amount, value);
  }

  private static Expr difference(Signature call) {
    call.expect(3);
    DatePart unit = part(call, true);
    Signature ends = new Signature(call.name(), call.arguments().subList(1, 3));
    if (ends.arguments().stream()
        .anyMatch(end -> end.type() == Type.TIME || end.type() == Type.TIMESTAMP_NS)) {
      ends = new Signature(call.name(), ends.unified());
    }
    return apply(
        Operation.TIMESTAMPDIFF,
        unit,
        Type.BIGINT,
        temporal(ends, 0, unit),
        temporal(ends, 1, unit));
  }

  private static Expr extract(DatePart part, Signature call, int index) {
    if (call.arguments().get(index).type().isInterval()) {
      return IntervalField.of(part, call.arguments().get(index));
    }
    Type type = part.divisor() > 1 ? Type.DOUBLE : Type.BIGINT;
    return apply(Operation.EXTRACT, part, type, temporal(call, index, part));
  }

  private static Expr apply(Operation operation, DatePart part, Type type, Expr... arguments) {
    return new Call(new DateFunction(operation, part), type, List.of(arguments));
  }

  static Expr temporal(Signature call, int index, DatePart part) {
    Expr value = call.get(index);
    if (value.type() == Type.TIME && !part.isWithinDay() && part != DatePart.EPOCH) {
      throw new UserException(
          call.name() + ": a TIME has no " + part.sqlName() + "; use a DATE or a TIMESTAMP");
    }
    return isTemporal(value) ? value : timestamp(call, index);
  }

  /** An argument as a timestamp of the precision that it has. */
  static Expr timestamp(Signature call, int index) {
    return call.get(
        index,
        Coercion.commonType(
                List.of(
                    call.get(index), new Literal(Type.TIMESTAMP, LocalDate.EPOCH.atStartOfDay())))
            .orElse(Type.TIMESTAMP));
  }

  private static DatePart part(Signature call, boolean unitsOnly) {
    Predicate<DatePart> allowed = part -> !unitsOnly || part.isUnit();
    Object name = Constants.valueOf(call.get(0));
    Optional<DatePart> found =
        name instanceof String text
            ? DatePart.named(text.toLowerCase(Locale.ROOT)).filter(allowed)
            : Optional.empty();
    if (found.isEmpty()) {
      String known =
          Stream.of(DatePart.values())
              .filter(allowed)
              .map(DatePart::sqlName)
              .collect(Collectors.joining(", "));
      String problem =
          name instanceof String ? " has no unit '" + name + "'" : " wants a quoted unit first";
      throw new UserException(call.name() + problem + "; use one of " + known);
    }
    return found.get();
  }
}
