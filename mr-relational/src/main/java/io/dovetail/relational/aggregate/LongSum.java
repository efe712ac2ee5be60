package io.dovetail.relational.aggregate;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The sum or average of BIGINTs. A group's exact total is {@code low + carry * 2^64}, so only a
 * final total can overflow, whatever the order of the rows.
 */
final class LongSum implements Accumulator {
  private static final long EXACT_IN_DOUBLE = 1L << 53;

  private final boolean average;
  private long[] counts = {};
  private long[] lows = {};
  private long[] carries = {};

  LongSum(boolean average) {
    this.average = average;
  }

  @Override
  public List<Type> stateTypes() {
    return List.of(Type.BIGINT, Type.BIGINT, Type.BIGINT);
  }

  @Override
  public void grow(int capacity) {
    counts = Arrays.copyOf(counts, capacity);
    lows = Arrays.copyOf(lows, capacity);
    carries = Arrays.copyOf(carries, capacity);
  }

  @Override
  public long bytes(int groups) {
    return 24L * groups;
  }

  @Override
  public void add(int[] groups, List<Column> arguments, int rows) {
    Column column = arguments.get(0);
    boolean[] nulls = column.nulls();
    long[] values = StateColumns.longs(column);
    for (int row = 0; row < rows; row++) {
      if (nulls == null || !nulls[row]) {
        counts[groups[row]]++;
        addTo(groups[row], values[row]);
      }
    }
  }

  @Override
  public void addToOnlyGroup(int[] zeros, List<Column> arguments, int rows) {
    Column column = arguments.get(0);
    boolean[] nulls = column.nulls();
    long[] values = StateColumns.longs(column);
    // A block's upper halves cannot overflow; with the wrapped sum they give the exact one.
    long wrapped = 0;
    long upperHalves = 0;
    int count = rows;
    if (nulls == null) {
      for (int row = 0; row < rows; row++) {
        wrapped += values[row];
        upperHalves += values[row] >> 32;
      }
    } else {
      for (int row = 0; row < rows; row++) {
        long value = nulls[row] ? 0 : values[row];
        count -= nulls[row] ? 1 : 0;
        wrapped += value;
        upperHalves += value >> 32;
      }
    }
    long shifted = upperHalves << 32;
    counts[0] += count;
    carries[0] += (upperHalves >> 32) + (shifted < 0 ? 1 : 0);
    addTo(0, shifted);
    addTo(0, wrapped - shifted);
  }

  @Override
  public void merge(int[] groups, List<Column> states, int rows) {
    Column first = states.get(0);
    long[] otherCounts = StateColumns.longs(first);
    long[] otherLows = StateColumns.longs(states.get(1));
    long[] otherCarries = StateColumns.longs(states.get(2));
    for (int row = 0; row < rows; row++) {
      if (!first.isNull(row)) {
        counts[groups[row]] += otherCounts[row];
        carries[groups[row]] += otherCarries[row];
        addTo(groups[row], otherLows[row]);
      }
    }
  }

  @Override
  public List<Column> states(int from, int to) {
    return List.of(
        StateColumns.of(counts, from, to),
        StateColumns.of(lows, from, to),
        StateColumns.of(carries, from, to));
  }

  @Override
  public Column results(int from, int to) {
    ColumnBuilder results = new ColumnBuilder(average ? Type.DOUBLE : Type.BIGINT, to - from);
    for (int group = from; group < to; group++) {
      if (counts[group] == 0) {
        results.addNull();
      } else if (average) {
        results.addDouble(mean(group));
      } else if (carries[group] == 0) {
        results.addLong(lows[group]);
      } else {
        throw new UserException(
            "integer overflow: the sum "
                + total(group)
                + " does not fit a BIGINT; cast the argument of sum to DECIMAL or DOUBLE");
      }
    }
    return results.build();
  }

  /** The state of one group. */
  static List<Column> state(long count, BigInteger total) {
    long low = total.longValue();
    long carry = total.subtract(BigInteger.valueOf(low)).shiftRight(Long.SIZE).longValueExact();
    return LongStream.of(count, low, carry)
        .mapToObj(value -> StateColumns.of(new long[] {value}, 0, 1))
        .toList();
  }

  private void addTo(int group, long value) {
    long before = lows[group];
    long after = before + value;
    lows[group] = after;
    if (((before ^ after) & (value ^ after)) < 0) {
      carries[group] += value < 0 ? -1 : 1;
    }
  }

  private double mean(int group) {
    long low = lows[group];
    if (carries[group] == 0 && -EXACT_IN_DOUBLE <= low && low <= EXACT_IN_DOUBLE) {
      return (double) low / (double) counts[group];
    }
    return new BigDecimal(total(group))
        .divide(BigDecimal.valueOf(counts[group]), MathContext.DECIMAL128)
        .doubleValue();
  }

  long count(int group) {
    return counts[group];
  }

  BigInteger total(int group) {
    return BigInteger.valueOf(carries[group]).shiftLeft(64).add(BigInteger.valueOf(lows[group]));
  }
}
