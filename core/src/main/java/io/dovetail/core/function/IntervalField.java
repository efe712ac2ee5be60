package io.dovetail.core.function;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Boxing;
import io.dovetail.core.data.IntervalText;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.IntervalTerms.Term;
import java.time.Duration;
import java.util.List;

/**
 * EXTRACT from an INTERVAL. Every field has the interval's sign.
 *
 * @param hasDays whether 24 hours make a day, as in a difference and not in {@code '36 hours'}
 */
record IntervalField(DatePart part, boolean hasDays) implements RowFunction {
  static Expr of(DatePart part, Expr interval) {
    if (part != DatePart.EPOCH && part != DatePart.DAY && !part.isWithinDay()) {
      throw new UserException(
          "cannot extract the "
              + part.sqlName()
              + " of an INTERVAL; extract its epoch, day, hour, minute or second");
    }
    Type type = part.divisor() > 1 ? Type.DOUBLE : Type.BIGINT;
    if (part == DatePart.EPOCH || !IntervalTerms.is(interval)) {
      return new Call(new IntervalField(part, true), type, List.of(interval));
    }
    // The others count for nothing, unless they are NULL.
    List<Term> terms =
        IntervalTerms.of(interval).stream()
            .map(
                term ->
                    term.unit().base() == part.base()
                        ? term
                        : new Term(
                            part.base(),
                            new Call(
                                Arithmetic.MULTIPLY,
                                Type.BIGINT,
                                List.of(term.amount(), IntervalTerms.whole(0)))))
            .toList();
    return new Call(new IntervalField(part, false), type, List.of(IntervalTerms.sum(terms)));
  }

  @Override
  public String sqlName() {
    return "extract";
  }

  @Override
  public Object apply(BoxedRow row) {
    Duration length = (Duration) row.get(0);
    long nanos = length.minusMinutes(wholeUnits(length, DatePart.MINUTE)).toNanos();
    return switch (part) {
      case DAY -> wholeUnits(length, part);
      case HOUR -> hasDays ? wholeUnits(length, part) % 24 : wholeUnits(length, part);
      case MINUTE -> wholeUnits(length, part) % 60;
      case SECOND -> (double) nanos / 1e9;
      case MILLISECOND -> (double) nanos / 1e6;
      case MICROSECOND -> nanos / 1000;
      default -> IntervalText.seconds(length).doubleValue();
    };
  }

  private static long wholeUnits(Duration length, DatePart unit) {
    return Boxing.toMicros(length.abs()) / (length.isNegative() ? -unit.micros() : unit.micros());
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return "EXTRACT(" + part + " FROM " + arguments.get(0) + ")";
  }
}
