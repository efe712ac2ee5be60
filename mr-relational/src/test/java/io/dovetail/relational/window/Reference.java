package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.relational.Rows;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Window functions by their definitions, over the sorted and boxed rows of one partition. */
final class Reference {
  private final List<List<Object>> rows;
  private final List<SortTerm> order;
  private final int[] groups;

  Reference(List<List<Object>> rows, List<SortTerm> order) {
    this.rows = rows;
    this.order = order;
    this.groups = new int[rows.size()];
    for (int i = 1; i < groups.length; i++) {
      groups[i] =
          groups[i - 1] + (comparator(order).compare(rows.get(i - 1), rows.get(i)) == 0 ? 0 : 1);
    }
  }

  static Object value(Expr expr, List<Object> row) {
    if (expr instanceof ColumnRef column) {
      return row.get(column.index());
    }
    return expr instanceof Literal literal
        ? literal.value()
        : expr.evaluate(Block.of(WindowingTest.TYPES, List.of(row))).get(0);
  }

  static Comparator<List<Object>> comparator(List<SortTerm> terms) {
    Comparator<List<Object>> all = Comparator.comparingInt(row -> 0);
    for (SortTerm term : terms) {
      all = all.thenComparing(row -> value(term.value(), row), values(term));
    }
    return all;
  }

  private static Comparator<Object> values(SortTerm term) {
    Comparator<Object> values = term.descending() ? (a, b) -> Rows.compare(b, a) : Rows::compare;
    return term.nullsFirst() ? Comparator.nullsFirst(values) : Comparator.nullsLast(values);
  }

  Object result(WindowCall any, int i) {
    if (any instanceof WindowCall.Aggregated aggregated) {
      return aggregate(aggregated.call(), frame(aggregated.frame(), i));
    }
    WindowCall.Positional call = (WindowCall.Positional) any;
    int size = rows.size();
    return switch (call.function()) {
      case ROW_NUMBER -> i + 1L;
      case RANK -> groupsBelow(groups[i]) + 1;
      case DENSE_RANK -> groups[i] + 1L;
      case PERCENT_RANK -> size == 1 ? 0 : (double) groupsBelow(groups[i]) / (size - 1);
      case CUME_DIST -> (double) groupsBelow(groups[i] + 1) / size;
      case NTILE -> {
        long buckets = (Long) value(call.arguments().get(0), rows.get(0));
        yield LongStream.range(0, size).map(n -> n % buckets + 1).sorted().toArray()[i];
      }
      case LAG, LEAD -> neighbour(call, i);
      case FIRST_VALUE, LAST_VALUE, NTH_VALUE -> {
        List<Object> values = values(call, frame(call.frame(), i));
        Long n =
            switch (call.function()) {
              case FIRST_VALUE -> Long.valueOf(1);
              case LAST_VALUE -> Long.valueOf(values.size());
              default -> (Long) value(call.arguments().get(1), rows.get(i));
            };
        yield n == null || n < 1 || n > values.size() ? null : values.get(n.intValue() - 1);
      }
    };
  }

  private long groupsBelow(int group) {
    return Arrays.stream(groups).filter(other -> other < group).count();
  }

  private static List<Object> values(WindowCall.Positional call, List<List<Object>> of) {
    return of.stream()
        .map(row -> value(call.arguments().get(0), row))
        .filter(value -> value != null || !call.ignoreNulls())
        .toList();
  }

  private Object neighbour(WindowCall.Positional call, int i) {
    List<Expr> arguments = call.arguments();
    Long offset =
        arguments.size() > 1 ? (Long) value(arguments.get(1), rows.get(i)) : Long.valueOf(1);
    if (offset == null || offset == 0) {
      return offset == null ? null : value(arguments.get(0), rows.get(i));
    }
    boolean ahead = (call.function() == WindowFunction.LEAD) == (offset > 0);
    List<Object> values =
        values(call, ahead ? rows.subList(i + 1, rows.size()) : rows.subList(0, i));
    if (offset > values.size() || offset < -values.size()) {
      return arguments.size() > 2 ? value(arguments.get(2), rows.get(i)) : null;
    }
    int distance = Math.abs(offset.intValue());
    return values.get(ahead ? distance - 1 : values.size() - distance);
  }

  private List<List<Object>> frame(Frame frame, int i) {
    IntUnaryOperator start = side(frame.unit(), frame.start(), i);
    IntUnaryOperator end = side(frame.unit(), frame.end(), i);
    return IntStream.range(0, rows.size())
        .filter(j -> start.applyAsInt(j) >= 0 && end.applyAsInt(j) <= 0)
        .filter(
            j ->
                switch (frame.exclusion()) {
                  case NO_OTHERS -> true;
                  case CURRENT_ROW -> j != i;
                  case GROUP -> groups[j] != groups[i];
                  case TIES -> j == i || groups[j] != groups[i];
                })
        .mapToObj(rows::get)
        .toList();
  }

  /** On which side of row i's bound another row lies. */
  private IntUnaryOperator side(Frame.Unit unit, Frame.Bound bound, int i) {
    if (bound.kind() == Frame.Kind.UNBOUNDED_PRECEDING
        || bound.kind() == Frame.Kind.UNBOUNDED_FOLLOWING) {
      return j -> bound.kind() == Frame.Kind.UNBOUNDED_PRECEDING ? 1 : -1;
    }
    Object value = bound.value() == null ? Long.valueOf(0) : value(bound.value(), rows.get(i));
    if (unit == Frame.Unit.RANGE && bound.value() != null) {
      return j -> values(order.get(0)).compare(value(order.get(0).value(), rows.get(j)), value);
    }
    long offset = bound.kind() == Frame.Kind.PRECEDING ? -(Long) value : (Long) value;
    return j -> Long.compare(unit == Frame.Unit.ROWS ? j - i : groups[j] - groups[i], offset);
  }

  private static Object aggregate(AggregateCall call, List<List<Object>> frame) {
    Stream<Object> all =
        frame.stream()
            .filter(row -> call.filter() == null || Objects.equals(value(call.filter(), row), true))
            .sorted(comparator(call.order()))
            .map(
                row ->
                    call.arguments().isEmpty()
                        ? "*"
                        : Rows.canonical(value(call.arguments().get(0), row)))
            .filter(Objects::nonNull);
    List<Object> values = (call.distinct() ? all.distinct() : all).toList();
    if (values.isEmpty()) {
      return call.function() == AggregateFunction.COUNT ? Long.valueOf(0) : null;
    }
    return switch (call.function()) {
      case COUNT -> Long.valueOf(values.size());
      case MIN -> Collections.min(values, Rows::compare);
      case MAX -> Collections.max(values, Rows::compare);
      case SUM -> values.stream().reduce(Reference::add).orElseThrow();
      case AVG ->
          ((Number) values.stream().reduce(Reference::add).orElseThrow()).doubleValue()
              / values.size();
      case ANY_VALUE -> values.get(0);
      case STRING_AGG -> values.stream().map(String.class::cast).collect(Collectors.joining("|"));
      case PERCENTILE_DISC -> values.get((values.size() - 1) / 2);
      default -> throw new IllegalArgumentException(call.toString());
    };
  }

  private static Object add(Object a, Object b) {
    if (a instanceof BigDecimal number) {
      return number.add((BigDecimal) b);
    }
    return a instanceof Long number
        ? (Object) (number + (Long) b)
        : (Object) ((Double) a + (Double) b);
  }
}
