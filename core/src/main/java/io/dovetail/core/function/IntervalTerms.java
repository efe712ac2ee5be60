package io.dovetail.core.function;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Boxing;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.IntervalText;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.expr.ScalarFunction;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An INTERVAL that still knows its units: the sum of its BIGINT arguments, each of one unit. Only
 * in this form can it have months, or leave a DATE a DATE.
 *
 * @param units at most one each of months, of days and of time, in that order
 */
record IntervalTerms(List<DatePart> units) implements ScalarFunction {
  private static final Pattern ONE_UNIT = Pattern.compile("([+-]?\\d{1,18})\\s+([a-z]+)");
  private static final Pattern NANOSECONDS = Pattern.compile("nanosecond|[\\d ]ns\\b");
  private static final int DAYS_PER_MONTH = 30;

  record Term(DatePart unit, Expr amount) {
    Term inBaseUnit() {
      return new Term(unit.base(), times(amount, whole(unit.inBase())));
    }
  }

  static boolean is(Expr expr) {
    return expr instanceof Call call && call.function() instanceof IntervalTerms;
  }

  /** Empty if the text is no interval. */
  static Optional<Expr> parse(String written) {
    String text = written.strip().toLowerCase(Locale.ROOT);
    Matcher one = ONE_UNIT.matcher(text);
    Optional<DatePart> unit =
        one.matches() ? DatePart.named(one.group(2)).filter(DatePart::isUnit) : Optional.empty();
    if (unit.isPresent()) {
      return Optional.of(sum(List.of(new Term(unit.get(), whole(Long.parseLong(one.group(1)))))));
    }
    try {
      IntervalText parts = IntervalText.parse(text);
      if (NANOSECONDS.matcher(text).find()) {
        return Optional.of(Constants.evaluate(new Literal(Type.INTERVAL_NS, parts.length())));
      }
      List<Term> terms =
          Stream.of(
                  new Term(DatePart.MONTH, whole(parts.months())),
                  new Term(DatePart.DAY, whole(parts.days())),
                  new Term(DatePart.MICROSECOND, whole(Boxing.toMicros(parts.rounded().time()))))
              .filter(term -> !term.amount().equals(whole(0)))
              .toList();
      return Optional.of(terms.isEmpty() ? new Literal(Type.INTERVAL, Duration.ZERO) : sum(terms));
    } catch (IllegalArgumentException | ArithmeticException e) {
      return Optional.empty();
    }
  }

  static List<Term> of(Expr interval) {
    Call call = (Call) interval;
    List<DatePart> units = ((IntervalTerms) call.function()).units;
    return IntStream.range(0, units.size())
        .mapToObj(i -> new Term(units.get(i), call.argument(i)))
        .toList();
  }

  static Expr sum(List<Term> terms) {
    Map<DatePart, Term> byBase = new TreeMap<>(Comparator.reverseOrder());
    for (Term term : terms) {
      byBase.merge(
          term.unit().base(),
          term,
          (a, b) ->
              new Term(
                  a.unit().base(),
                  compute(Arithmetic.ADD, a.inBaseUnit().amount(), b.inBaseUnit().amount())));
    }
    return new Call(
        new IntervalTerms(byBase.values().stream().map(Term::unit).toList()),
        Type.INTERVAL,
        byBase.values().stream().map(Term::amount).toList());
  }

  static Expr scaled(Expr interval, Expr factor) {
    return sum(
        of(interval).stream()
            .map(term -> new Term(term.unit(), times(factor, term.amount())))
            .toList());
  }

  static Expr negated(Expr interval) {
    return sum(
        of(interval).stream()
            .map(
                term ->
                    new Term(term.unit(), Constants.fold(NumberFunction.NEGATE.of(term.amount()))))
            .toList());
  }

  /** In a comparison a month is 30 days, as in PostgreSQL. */
  static Expr comparable(Expr expr) {
    return !is(expr)
        ? expr
        : sum(
            of(expr).stream()
                .map(
                    term ->
                        term.unit().base() == DatePart.MONTH
                            ? new Term(
                                DatePart.DAY,
                                times(term.inBaseUnit().amount(), whole(DAYS_PER_MONTH)))
                            : term)
                .toList());
  }

  static Literal whole(long value) {
    return new Literal(Type.BIGINT, value);
  }

  private static Expr times(Expr left, Expr right) {
    return right.equals(whole(1)) ? left : compute(Arithmetic.MULTIPLY, left, right);
  }

  private static Expr compute(Arithmetic operator, Expr left, Expr right) {
    return Constants.fold(new Call(operator, Type.BIGINT, List.of(left, right)));
  }

  @Override
  public String sqlName() {
    return "interval";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    if (units.get(0).base() == DatePart.MONTH && block.rows() > 0) {
      throw new UserException(
          "an INTERVAL of months or years has no fixed length, so it can only be compared, or added to a date or a timestamp; write it in days");
    }
    return BoxedRow.map(
        call,
        block,
        row ->
            IntStream.range(0, units.size())
                .mapToObj(
                    i ->
                        Boxing.toDuration(
                            Math.multiplyExact(row.integer(i), units.get(i).micros())))
                .reduce(Duration.ZERO, Duration::plus));
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    List<String> terms =
        IntStream.range(0, units.size())
            .mapToObj(
                i ->
                    call.argument(i) instanceof Literal
                        ? "INTERVAL '" + arguments.get(i) + "' " + units.get(i)
                        : "INTERVAL (" + arguments.get(i) + ") " + units.get(i))
            .toList();
    return terms.size() == 1 ? terms.get(0) : "(" + String.join(" + ", terms) + ")";
  }
}
