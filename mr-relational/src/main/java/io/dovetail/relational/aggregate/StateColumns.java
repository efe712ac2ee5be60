package io.dovetail.relational.aggregate;

import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import java.util.Arrays;
import java.util.List;

/** Converts between the accumulators' arrays and columns. */
final class StateColumns {
  private StateColumns() {}

  static long[] longs(Column column) {
    return ((LongColumn) column).values();
  }

  static double[] doubles(Column column) {
    return ((DoubleColumn) column).values();
  }

  static Column of(long[] values, int from, int to) {
    return new LongColumn(Type.BIGINT, Arrays.copyOfRange(values, from, to), to - from, null);
  }

  static Column of(double[] values, int from, int to) {
    return new DoubleColumn(Arrays.copyOfRange(values, from, to), to - from, null);
  }

  /** Appends a column of only NULLs for each of the types. */
  static void addNulls(List<Type> types, int rows, List<Column> columns) {
    for (Type type : types) {
      boolean[] nulls = new boolean[rows];
      Arrays.fill(nulls, true);
      columns.add(
          switch (type.storage()) {
            case LONGS -> new LongColumn(type, new long[rows], rows, nulls);
            case DOUBLES -> new DoubleColumn(new double[rows], rows, nulls);
            case BYTES -> new BytesColumn(type, new byte[0], new int[rows + 1], rows, nulls);
          });
    }
  }
}
