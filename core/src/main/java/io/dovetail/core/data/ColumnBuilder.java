package io.dovetail.core.data;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Collects values into a column. {@link #build()} hands them over and starts afresh. */
public final class ColumnBuilder {
  private static final long[] NO_LONGS = {};
  private static final double[] NO_DOUBLES = {};
  private static final byte[] NO_BYTES = {};
  private static final int[] NO_OFFSETS = {0};

  private final Type type;
  private int expectedRows;
  private int capacity;
  private int size;
  private long[] longs = NO_LONGS;
  private double[] doubles = NO_DOUBLES;
  private byte[] data = NO_BYTES;
  private int[] offsets = NO_OFFSETS;
  private boolean @Nullable [] nulls;

  public ColumnBuilder(Type type, int expectedRows) {
    this.type = type;
    this.expectedRows = expectedRows;
  }

  public Type type() {
    return type;
  }

  public int size() {
    return size;
  }

  /** As {@link Column#bytes()}. */
  public long bytes() {
    return type.storage() == Type.Storage.BYTES ? offsets[size] + 4L * size : 8L * size;
  }

  public void addLong(long value) {
    reserve(1);
    longs[size++] = value;
  }

  public void addLongs(long[] values, int count) {
    reserve(count);
    System.arraycopy(values, 0, longs, size, count);
    size += count;
  }

  public void addDouble(double value) {
    reserve(1);
    doubles[size++] = value;
  }

  public void addBytes(byte[] source, int from, int to) {
    reserve(1);
    int start = offsets[size];
    reserveData(to - from);
    ShortBytes.copy(source, from, data, start, to - from);
    offsets[++size] = start + (to - from);
  }

  /** In the layout of {@link CompactDecimals}. */
  public void addDecimal(long unscaled, int scale) {
    reserve(1);
    reserveData(Integer.BYTES + Long.BYTES);
    int spare = (Long.numberOfLeadingZeros(unscaled ^ (unscaled >> 63)) - 1) / Byte.SIZE;
    int start = offsets[size];
    ShortBytes.putWord(data, start, (long) scale << Integer.SIZE);
    ShortBytes.putWord(data, start + Integer.BYTES, unscaled << (Byte.SIZE * spare));
    offsets[++size] = start + Integer.BYTES + Long.BYTES - spare;
  }

  public void addNull() {
    reserve(1);
    markNull(size);
    switch (type.storage()) {
      case LONGS -> longs[size] = 0;
      case DOUBLES -> doubles[size] = 0;
      case BYTES -> offsets[size + 1] = offsets[size];
    }
    size++;
  }

  /** Adds a boxed value; see {@link Type}. */
  public void add(@Nullable Object value) {
    if (value == null) {
      addNull();
    } else {
      Boxing.unbox(value, this);
    }
  }

  public void addRow(Column source, int row) {
    if (source.isNull(row)) {
      addNull();
    } else if (source instanceof LongColumn column) {
      addLong(column.values()[row]);
    } else if (source instanceof DoubleColumn column) {
      addDouble(column.values()[row]);
    } else {
      BytesColumn column = (BytesColumn) source;
      addBytes(column.data(), column.start(row), column.end(row));
    }
  }

  /** Adds the rows {@code rows[from]} to {@code rows[to - 1]}. */
  public void addRows(Column source, int[] rows, int from, int to) {
    int count = to - from;
    reserve(count);
    if (source instanceof LongColumn column) {
      long[] values = column.values();
      long[] target = longs;
      for (int i = from, at = size; i < to; i++) {
        target[at++] = values[rows[i]];
      }
      markNulls(source.nulls(), rows, from, to);
      size += count;
    } else if (source instanceof DoubleColumn column) {
      double[] values = column.values();
      double[] target = doubles;
      for (int i = from, at = size; i < to; i++) {
        target[at++] = values[rows[i]];
      }
      markNulls(source.nulls(), rows, from, to);
      size += count;
    } else if (source.nulls() == null && source instanceof BytesColumn column) {
      for (int i = from; i < to; i++) {
        addBytes(column.data(), column.start(rows[i]), column.end(rows[i]));
      }
    } else {
      for (int i = from; i < to; i++) {
        addRow(source, rows[i]);
      }
    }
  }

  public void addAll(Column source) {
    addRange(source, 0, source.size());
  }

  /** Adds the rows from {@code from} up to {@code to}. */
  public void addRange(Column source, int from, int to) {
    int count = to - from;
    reserve(count);
    if (source instanceof LongColumn column) {
      System.arraycopy(column.values(), from, longs, size, count);
    } else if (source instanceof DoubleColumn column) {
      System.arraycopy(column.values(), from, doubles, size, count);
    } else if (count > 0) {
      copyBytes((BytesColumn) source, from, to);
    }
    for (int row = from; source.nulls() != null && row < to; row++) {
      if (source.isNull(row)) {
        markNull(size + row - from);
      }
    }
    size += count;
  }

  private void copyBytes(BytesColumn column, int from, int to) {
    int length = 0;
    for (int row = from; row < to; row++) {
      length = Math.addExact(length, column.length(row));
      offsets[size + row - from + 1] = offsets[size] + length;
    }
    reserveData(length);
    if (column.coding() == null) {
      System.arraycopy(column.data(), column.start(from), data, offsets[size], length);
      return;
    }
    for (int row = from; row < to; row++) {
      ShortBytes.copy(
          column.data(), column.start(row), data, offsets[size + row - from], column.length(row));
    }
  }

  public Column build() {
    Column column = view();
    expectedRows = size + size / 8;
    capacity = 0;
    size = 0;
    longs = NO_LONGS;
    doubles = NO_DOUBLES;
    data = NO_BYTES;
    offsets = NO_OFFSETS;
    nulls = null;
    return column;
  }

  /** The values so far, valid until {@link #clear}. */
  Column view() {
    return switch (type.storage()) {
      case LONGS -> new LongColumn(type, longs, size, nulls);
      case DOUBLES -> new DoubleColumn(doubles, size, nulls);
      case BYTES -> new BytesColumn(type, data, offsets, size, nulls);
    };
  }

  /** Starts afresh in the same arrays. */
  void clear() {
    size = 0;
    nulls = null;
  }

  private void markNulls(boolean @Nullable [] flags, int[] rows, int from, int to) {
    for (int i = from; flags != null && i < to; i++) {
      if (flags[rows[i]]) {
        markNull(size + i - from);
      }
    }
  }

  private void markNull(int row) {
    if (nulls == null) {
      nulls = new boolean[capacity];
    }
    nulls[row] = true;
  }

  private void reserve(int rows) {
    if (size + rows > capacity) {
      grow(size + rows);
    }
  }

  private void grow(int needed) {
    capacity = Math.max(Math.max(needed, expectedRows), capacity * 2);
    switch (type.storage()) {
      case LONGS -> longs = Arrays.copyOf(longs, capacity);
      case DOUBLES -> doubles = Arrays.copyOf(doubles, capacity);
      case BYTES -> offsets = Arrays.copyOf(offsets, capacity + 1);
    }
    if (nulls != null) {
      nulls = Arrays.copyOf(nulls, capacity);
    }
  }

  private void reserveData(int bytes) {
    int needed = Math.addExact(offsets[size], bytes);
    if (needed > data.length) {
      data =
          Arrays.copyOf(
              data, Math.max(needed, Math.max(Math.max(256, 4 * capacity), data.length * 2)));
    }
  }
}
