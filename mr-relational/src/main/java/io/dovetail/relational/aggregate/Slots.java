package io.dovetail.relational.aggregate;

import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueOrder;
import java.util.Arrays;

/** A replaceable value of any type for each group, bit for bit as it was given. NULL at first. */
final class Slots {
  private static final int ARRAY_OVERHEAD = 24;

  private final Type type;
  private boolean[] filled = {};
  private long[] longs = {};
  private double[] doubles = {};
  private byte[][] arrays = {};
  private long arrayBytes;

  Slots(Type type) {
    this.type = type;
  }

  Type type() {
    return type;
  }

  void grow(int capacity) {
    filled = Arrays.copyOf(filled, capacity);
    switch (type.storage()) {
      case LONGS -> longs = Arrays.copyOf(longs, capacity);
      case DOUBLES -> doubles = Arrays.copyOf(doubles, capacity);
      case BYTES -> arrays = Arrays.copyOf(arrays, capacity);
    }
  }

  long bytes(int groups) {
    return 9L * groups + arrayBytes;
  }

  boolean isNull(int group) {
    return !filled[group];
  }

  long getLong(int group) {
    return longs[group];
  }

  void setLong(int group, long value) {
    longs[group] = value;
    filled[group] = true;
  }

  /** Copies a value that is not NULL. */
  void set(int group, Column source, int row) {
    if (source instanceof LongColumn column) {
      longs[group] = column.values()[row];
    } else if (source instanceof DoubleColumn column) {
      doubles[group] = column.values()[row];
    } else {
      byte[] value = ((BytesColumn) source).copy(row);
      arrayBytes += value.length + (filled[group] ? -arrays[group].length : ARRAY_OVERHEAD);
      arrays[group] = value;
    }
    filled[group] = true;
  }

  /** Whether a value that is not NULL is the group's first, or a new greatest or least. */
  boolean isBeaten(int group, Column other, int row, boolean greatest) {
    if (!filled[group]) {
      return true;
    }
    int order = compare(group, other, row);
    return greatest ? order < 0 : order > 0;
  }

  private int compare(int group, Column other, int row) {
    if (other instanceof LongColumn column) {
      return Long.compare(longs[group], column.values()[row]);
    }
    if (other instanceof DoubleColumn column) {
      return Double.compare(doubles[group] + 0.0, column.values()[row] + 0.0);
    }
    byte[] value = arrays[group];
    if (type == Type.DECIMAL) {
      return ValueOrder.compare(
          new BytesColumn(type, value, new int[] {0, value.length}, 1, null), 0, other, row);
    }
    BytesColumn bytes = (BytesColumn) other;
    return Arrays.compareUnsigned(
        value, 0, value.length, bytes.data(), bytes.start(row), bytes.end(row));
  }

  Column column(int from, int to) {
    ColumnBuilder values = new ColumnBuilder(type, to - from);
    for (int group = from; group < to; group++) {
      if (!filled[group]) {
        values.addNull();
        continue;
      }
      switch (type.storage()) {
        case LONGS -> values.addLong(longs[group]);
        case DOUBLES -> values.addDouble(doubles[group]);
        case BYTES -> values.addBytes(arrays[group], 0, arrays[group].length);
      }
    }
    return values.build();
  }
}
