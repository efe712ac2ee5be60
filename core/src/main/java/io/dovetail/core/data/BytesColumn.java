package io.dovetail.core.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A column of a type stored as {@link Type.Storage#BYTES}: all values end to end in one array. */
public final class BytesColumn extends Column {
  private final byte[] data;
  private final int[] offsets;

  /**
   * Row {@code r} lies from {@code offsets[r]} to {@code offsets[r + 1]}; the first offset is 0.
   */
  public BytesColumn(Type type, byte[] data, int[] offsets, int size, boolean @Nullable [] nulls) {
    super(type, size, nulls);
    this.data = data;
    this.offsets = offsets;
  }

  public byte[] data() {
    return data;
  }

  public int start(int row) {
    return offsets[row];
  }

  public int end(int row) {
    return offsets[row + 1];
  }

  public int length(int row) {
    return offsets[row + 1] - offsets[row];
  }

  public byte[] copy(int row) {
    return Arrays.copyOfRange(data, start(row), end(row));
  }

  public String string(int row) {
    return new String(data, start(row), length(row), UTF_8);
  }

  @Override
  public BytesColumn gather(int[] rows, int from, int to) {
    int count = to - from;
    int[] ends = new int[count + 1];
    for (int i = 0; i < count; i++) {
      ends[i + 1] = Math.addExact(ends[i], length(rows[from + i]));
    }
    byte[] gathered = new byte[ends[count]];
    for (int i = 0; i < count; i++) {
      System.arraycopy(data, offsets[rows[from + i]], gathered, ends[i], ends[i + 1] - ends[i]);
    }
    return new BytesColumn(type(), gathered, ends, count, gatherNulls(rows, from, to));
  }

  @Override
  public long bytes() {
    return offsets[size()] + (long) Integer.BYTES * size();
  }

  /** Values of the same lengths, as another type. */
  public BytesColumn as(Type type, byte[] values, boolean @Nullable [] nulls) {
    return new BytesColumn(type, values, offsets, size(), nulls);
  }
}
