package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import java.util.Arrays;
import java.util.List;

/**
 * The least or greatest of longs or doubles. Both are kept as the least of ranks that are longs.
 */
final class NumberExtreme implements Accumulator {
  private final Type type;

  /** All ones for the greatest, since the complement reverses the order. */
  private final long flip;

  private long[] least = {};
  private boolean[] empty = {};
  private long[] scratch = {};

  NumberExtreme(Type type, boolean greatest) {
    this.type = type;
    this.flip = greatest ? -1 : 0;
  }

  @Override
  public List<Type> stateTypes() {
    return List.of(type);
  }

  @Override
  public void grow(int capacity) {
    int before = least.length;
    least = Arrays.copyOf(least, capacity);
    empty = Arrays.copyOf(empty, capacity);
    Arrays.fill(least, before, capacity, Long.MAX_VALUE);
    Arrays.fill(empty, before, capacity, true);
  }

  @Override
  public long bytes(int groups) {
    return 9L * groups;
  }

  @Override
  public void add(int[] groups, List<Column> arguments, int rows) {
    Column column = arguments.get(0);
    boolean[] nulls = column.nulls();
    long[] ranks = ranks(column, rows);
    for (int row = 0; row < rows; row++) {
      long rank = ranks[row] ^ flip;
      if ((nulls == null || !nulls[row]) && rank <= least[groups[row]]) {
        least[groups[row]] = rank;
        empty[groups[row]] = false;
      }
    }
  }

  @Override
  public void merge(int[] groups, List<Column> states, int rows) {
    add(groups, states, rows);
  }

  @Override
  public List<Column> states(int from, int to) {
    return List.of(results(from, to));
  }

  @Override
  public Column results(int from, int to) {
    ColumnBuilder results = new ColumnBuilder(type, to - from);
    for (int group = from; group < to; group++) {
      if (empty[group]) {
        results.addNull();
      } else if (type == Type.DOUBLE) {
        results.addDouble(Double.longBitsToDouble(reflectNegatives(least[group] ^ flip)));
      } else {
        results.addLong(least[group] ^ flip);
      }
    }
    return results.build();
  }

  private long[] ranks(Column column, int rows) {
    if (column instanceof LongColumn longs) {
      return longs.values();
    }
    if (scratch.length < rows) {
      scratch = new long[rows];
    }
    double[] values = StateColumns.doubles(column);
    for (int row = 0; row < rows; row++) {
      scratch[row] = reflectNegatives(Double.doubleToLongBits(values[row]));
    }
    return scratch;
  }

  /** Turns a double's bits into a long of the same order, and back. */
  private static long reflectNegatives(long bits) {
    return bits ^ ((bits >> 63) & Long.MAX_VALUE);
  }
}
