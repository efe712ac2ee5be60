package io.dovetail.relational.aggregate;

import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.ShortBytes;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueOrder;
import java.util.Arrays;

/** One key's value for each group of a table, in arrays that grow. */
final class KeyColumn {
  private final Type type;
  private long[] longs = {};
  private double[] doubles = {};
  private byte[] data = {};
  private int[] offsets = {0};
  private boolean[] nulls = {};
  private boolean anyNull;
  private int size;

  KeyColumn(Type type) {
    this.type = type;
  }

  long bytes() {
    return type.storage() == Type.Storage.BYTES ? offsets[size] + 5L * size : 9L * size;
  }

  /** Appends the first {@code count} of {@code rows} as new groups. */
  void append(Column source, int[] rows, int count) {
    reserve(size + count);
    if (source.nulls() == null && source instanceof LongColumn column) {
      for (int i = 0; i < count; i++) {
        longs[size + i] = column.values()[rows[i]];
      }
      size += count;
      return;
    }
    for (int i = 0; i < count; i++, size++) {
      int row = rows[i];
      nulls[size] = source.isNull(row);
      anyNull |= nulls[size];
      if (source instanceof LongColumn column) {
        longs[size] = column.values()[row];
      } else if (source instanceof DoubleColumn column) {
        // Which of 0 and -0 names the group must not depend on the order of the rows.
        doubles[size] = column.values()[row] + 0.0;
      } else {
        appendBytes((BytesColumn) source, row);
      }
    }
  }

  /** Marks the rows whose value is not their group's, and tells whether there is one. */
  boolean markDifferent(Column source, int[] groups, int rows, boolean[] different) {
    boolean any = false;
    if (!anyNull && source.nulls() == null && source instanceof LongColumn column) {
      long[] values = column.values();
      for (int row = 0; row < rows; row++) {
        if (values[row] != longs[groups[row]]) {
          different[row] = true;
          any = true;
        }
      }
      return any;
    }
    for (int row = 0; row < rows; row++) {
      if (!matches(groups[row], source, row)) {
        different[row] = true;
        any = true;
      }
    }
    return any;
  }

  boolean matches(int group, Column source, int row) {
    if (nulls[group] || source.isNull(row)) {
      return nulls[group] && source.isNull(row);
    }
    if (source instanceof BytesColumn bytes) {
      int length = bytes.length(row);
      return (length == offsets[group + 1] - offsets[group]
              && ShortBytes.equal(data, offsets[group], bytes.data(), bytes.start(row), length))
          || (type == Type.DECIMAL && ValueOrder.compare(view(), group, source, row) == 0);
    }
    if (source instanceof LongColumn column) {
      return longs[group] == column.values()[row];
    }
    return Double.compare(doubles[group], ((DoubleColumn) source).values()[row] + 0.0) == 0;
  }

  /** The values so far, without a copy. */
  Column view() {
    boolean[] flags = anyNull ? nulls : null;
    return switch (type.storage()) {
      case LONGS -> new LongColumn(type, longs, size, flags);
      case DOUBLES -> new DoubleColumn(doubles, size, flags);
      case BYTES -> new BytesColumn(type, data, offsets, size, flags);
    };
  }

  private void appendBytes(BytesColumn source, int row) {
    int length = source.isNull(row) ? 0 : source.length(row);
    int end = Math.addExact(offsets[size], length);
    if (end > data.length) {
      data = Arrays.copyOf(data, Math.max(end, data.length * 2));
    }
    System.arraycopy(source.data(), source.start(row), data, offsets[size], length);
    offsets[size + 1] = end;
  }

  private void reserve(int groups) {
    if (groups > nulls.length) {
      int capacity = Math.max(groups, nulls.length * 2);
      nulls = Arrays.copyOf(nulls, capacity);
      switch (type.storage()) {
        case LONGS -> longs = Arrays.copyOf(longs, capacity);
        case DOUBLES -> doubles = Arrays.copyOf(doubles, capacity);
        case BYTES -> offsets = Arrays.copyOf(offsets, capacity + 1);
      }
    }
  }
}
