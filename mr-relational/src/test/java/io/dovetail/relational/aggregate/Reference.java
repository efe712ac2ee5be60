package io.dovetail.relational.aggregate;

import static java.math.MathContext.DECIMAL128;

import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.relational.Rows;
import io.dovetail.relational.SortTerm;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The aggregates by their definitions, over boxed rows. Expressions are columns or literals. */
final class Reference {
  private Reference() {}

  static Object value(Expr expr, List<Object> row) {
    return expr instanceof Literal literal
        ? literal.value()
        : Rows.canonical(row.get(((ColumnRef) expr).index()));
  }

  static Object of(AggregateCall call, List<List<Object>> rows) {
    Stream<List<Object>> all =
        rows.stream()
            .filter(row -> call.filter() == null || Boolean.TRUE.equals(value(call.filter(), row)))
            .sorted(order(call))
            .map(row -> call.arguments().stream().map(argument -> value(argument, row)).toList());
    List<List<Object>> tuples =
        (call.distinct() ? all.distinct() : all).filter(tuple -> counts(call, tuple)).toList();
    if (call.function() == AggregateFunction.COUNT
        || call.function() == AggregateFunction.REGR_COUNT) {
      return (long) tuples.size();
    }
    if (tuples.isEmpty()) {
      return null;
    }
    List<Object> values = column(tuples, 0);
    Comparator<List<Object>> bySecond = Comparator.comparing(tuple -> tuple.get(1), Rows::compare);
    return switch (call.function()) {
      case MIN, BOOL_AND -> Collections.min(values, Rows::compare);
      case MAX, BOOL_OR -> Collections.max(values, Rows::compare);
      case SUM, AVG -> sum(values, call.type(), call.function() == AggregateFunction.AVG);
      case ANY_VALUE -> values.get(0);
      case BIT_AND -> values.stream().map(Long.class::cast).reduce(-1L, (a, b) -> a & b);
      case BIT_OR -> values.stream().map(Long.class::cast).reduce(0L, (a, b) -> a | b);
      case ARG_MIN -> Collections.min(tuples, bySecond).get(0);
      case ARG_MAX -> Collections.max(tuples, bySecond).get(0);
      case STRING_AGG ->
          ValueText.of(values.get(0))
              + tuples.stream()
                  .skip(1)
                  .map(tuple -> Objects.toString(tuple.get(1), "") + ValueText.of(tuple.get(0)))
                  .collect(Collectors.joining());
      case ARRAY_AGG ->
          values.stream().map(Reference::json).collect(Collectors.joining(",", "[", "]"));
      case MODE -> mode(values);
      case PERCENTILE_DISC ->
          values.get(
              IntStream.range(0, values.size())
                  .filter(i -> i + 1 >= (Double) tuples.get(0).get(1) * values.size())
                  .findFirst()
                  .orElseThrow());
      case PERCENTILE_CONT -> interpolate(values, (Double) tuples.get(0).get(1));
      default -> statistic(call.function(), values, column(tuples, call.arguments().size() - 1));
    };
  }

  private static Comparator<List<Object>> order(AggregateCall call) {
    // All rows tie on this.
    Comparator<List<Object>> order = Comparator.comparingInt(List::size);
    for (SortTerm term : call.order()) {
      Comparator<Object> ascending = Rows::compare;
      Comparator<Object> present = term.descending() ? ascending.reversed() : ascending;
      order =
          order.thenComparing(
              row -> value(term.value(), row),
              term.nullsFirst() ? Comparator.nullsFirst(present) : Comparator.nullsLast(present));
    }
    return order;
  }

  private static boolean counts(AggregateCall call, List<Object> tuple) {
    return switch (call.function()) {
      case ARRAY_AGG -> true;
      case STRING_AGG -> tuple.get(0) != null;
      default -> !tuple.contains(null);
    };
  }

  private static List<Object> column(List<List<Object>> tuples, int index) {
    return tuples.stream().map(tuple -> tuple.get(index)).toList();
  }

  private static String json(Object value) {
    return value == null || value instanceof Long || value instanceof Boolean
        ? String.valueOf(value)
        : '"' + ValueText.of(value).replace("\0", "\\u0000") + '"';
  }

  private static Object mode(List<Object> values) {
    Map<Object, Integer> counts = new LinkedHashMap<>();
    values.forEach(value -> counts.merge(value, 1, Integer::sum));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static Object interpolate(List<Object> values, double fraction) {
    double place = fraction * (values.size() - 1);
    double below = ((Number) values.get((int) place)).doubleValue();
    double above = ((Number) values.get((int) Math.ceil(place))).doubleValue();
    return place % 1 == 0 ? below : below * (1 - place % 1) + above * (place % 1);
  }

  private static Object sum(List<Object> values, Type type, boolean average) {
    if (values.get(0) instanceof Double) {
      // Quarters add exactly.
      return values.stream().map(Double.class::cast).reduce(0.0, Double::sum)
          / (average ? values.size() : 1);
    }
    if (values.get(0) instanceof Duration) {
      BigDecimal nanos =
          total(values.stream().<Object>map(value -> ((Duration) value).toNanos()).toList());
      BigDecimal count = BigDecimal.valueOf(average ? values.size() : 1);
      return Duration.ofNanos(
          nanos.divide(count, type == Type.INTERVAL ? -3 : 0, RoundingMode.HALF_EVEN).longValue());
    }
    BigDecimal sum = total(values);
    if (average) {
      return sum.divide(BigDecimal.valueOf(values.size()), DECIMAL128).doubleValue();
    }
    return values.get(0) instanceof Long ? Long.valueOf(sum.longValueExact()) : sum;
  }

  private static Object statistic(AggregateFunction function, List<Object> ys, List<Object> xs) {
    int n = ys.size();
    double sxx = deviations(xs, xs);
    double syy = deviations(ys, ys);
    double sxy = deviations(xs, ys);
    double meanX = total(xs).doubleValue() / n;
    double meanY = total(ys).doubleValue() / n;
    return switch (function) {
      case VAR_POP, COVAR_POP -> sxy / n;
      case VAR_SAMP, COVAR_SAMP -> n < 2 ? null : sxy / (n - 1);
      case STDDEV_POP -> Math.sqrt(syy / n);
      case STDDEV_SAMP -> n < 2 ? null : Math.sqrt(syy / (n - 1));
      case CORR -> sxx * syy == 0 ? null : sxy / Math.sqrt(sxx * syy);
      case REGR_AVGX -> meanX;
      case REGR_AVGY -> meanY;
      case REGR_SXX -> sxx;
      case REGR_SYY -> syy;
      case REGR_SXY -> sxy;
      case REGR_SLOPE -> sxx == 0 ? null : sxy / sxx;
      case REGR_INTERCEPT -> sxx == 0 ? null : meanY - meanX * sxy / sxx;
      case REGR_R2 -> sxx == 0 ? null : syy == 0 ? 1 : sxy * sxy / (sxx * syy);
      default -> throw new IllegalArgumentException(function.name());
    };
  }

  /** The textbook's formula, which is safe in exact numbers. */
  private static double deviations(List<Object> xs, List<Object> ys) {
    BigDecimal n = BigDecimal.valueOf(xs.size());
    BigDecimal products =
        IntStream.range(0, xs.size())
            .mapToObj(i -> exact(xs.get(i)).multiply(exact(ys.get(i))))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    return products
        .multiply(n)
        .subtract(total(xs).multiply(total(ys)))
        .divide(n, DECIMAL128)
        .doubleValue();
  }

  private static BigDecimal total(List<Object> values) {
    return values.stream().map(Reference::exact).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static BigDecimal exact(Object number) {
    return new BigDecimal(number.toString());
  }
}
