package io.dovetail.relational.aggregate;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Nanos;
import io.dovetail.core.data.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;

/** The exact sum of intervals, or their average to the nearest unit of their type. */
final class IntervalSum implements Accumulator {
  private final Type type;
  private final boolean average;

  /** The microseconds and, for a type that has them, the nanoseconds beyond. */
  private final List<LongSum> parts;

  IntervalSum(Type type, boolean average) {
    this.type = type;
    this.average = average;
    this.parts = Stream.generate(() -> new LongSum(false)).limit(type.hasNanos() ? 2 : 1).toList();
  }

  @Override
  public List<Type> stateTypes() {
    return parts.stream().flatMap(part -> part.stateTypes().stream()).toList();
  }

  @Override
  public void grow(int capacity) {
    parts.forEach(part -> part.grow(capacity));
  }

  @Override
  public long bytes(int groups) {
    return parts.size() * parts.get(0).bytes(groups);
  }

  @Override
  public void add(int[] groups, List<Column> arguments, int rows) {
    if (type.hasNanos()) {
      parts.get(0).add(groups, map(arguments.get(0), rows, Nanos::micros), rows);
      parts.get(1).add(groups, map(arguments.get(0), rows, Nanos::rest), rows);
    } else {
      parts.get(0).add(groups, arguments, rows);
    }
  }

  @Override
  public void merge(int[] groups, List<Column> states, int rows) {
    int width = states.size() / parts.size();
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).merge(groups, states.subList(i * width, (i + 1) * width), rows);
    }
  }

  @Override
  public List<Column> states(int from, int to) {
    return parts.stream().flatMap(part -> part.states(from, to).stream()).toList();
  }

  @Override
  public Column results(int from, int to) {
    ColumnBuilder results = new ColumnBuilder(type, to - from);
    for (int group = from; group < to; group++) {
      if (parts.get(0).count(group) == 0) {
        results.addNull();
      } else {
        results.addLong(result(group));
      }
    }
    return results.build();
  }

  private long result(int group) {
    BigInteger micros = parts.get(0).total(group);
    BigInteger ticks = type.hasNanos() ? Ticks.ofNanos(micros, parts.get(1).total(group)) : micros;
    if (average) {
      BigDecimal count = BigDecimal.valueOf(parts.get(0).count(group));
      ticks = new BigDecimal(ticks).divide(count, 0, RoundingMode.HALF_EVEN).toBigInteger();
    }
    try {
      return Ticks.stored(type, ticks);
    } catch (ArithmeticException e) {
      throw new UserException("a sum of intervals is out of range; sum their epoch() instead", e);
    }
  }

  private static List<Column> map(Column column, int rows, LongUnaryOperator part) {
    long[] values = Arrays.stream(StateColumns.longs(column), 0, rows).map(part).toArray();
    return List.of(new LongColumn(Type.BIGINT, values, rows, column.nulls()));
  }
}
