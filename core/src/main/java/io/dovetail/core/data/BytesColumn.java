package io.dovetail.core.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A column of a type stored as {@link Type.Storage#BYTES}. Its values lie end to end in one array,
 * unless it is coded: then each row names a value of a dictionary, and rows share their bytes.
 */
public final class BytesColumn extends Column {
  private final byte[] data;
  private final int[] offsets;
  private final int @Nullable [] codes;
  private final @Nullable Coding coding;
  private long @Nullable [] digests;

  /** For each row, also a NULL one, a position in a dictionary without NULLs. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Coding(BytesColumn dictionary, int[] codes) {}

  /**
   * Row {@code r} lies from {@code offsets[r]} to {@code offsets[r + 1]}; the first offset is 0.
   */
  public BytesColumn(Type type, byte[] data, int[] offsets, int size, boolean @Nullable [] nulls) {
    super(type, size, nulls);
    this.data = data;
    this.offsets = offsets;
    this.codes = null;
    this.coding = null;
  }

  /** The dictionary must be small, as any of the rows keeps it alive, and not coded itself. */
  public BytesColumn(Coding coding, int size, boolean @Nullable [] nulls) {
    super(coding.dictionary.type(), size, nulls);
    this.data = coding.dictionary.data;
    this.offsets = coding.dictionary.offsets;
    this.codes = coding.codes;
    this.coding = coding;
  }

  public @Nullable Coding coding() {
    return coding;
  }

  public byte[] data() {
    return data;
  }

  public int start(int row) {
    return offsets[entry(row)];
  }

  public int end(int row) {
    return offsets[entry(row) + 1];
  }

  public int length(int row) {
    int entry = entry(row);
    return offsets[entry + 1] - offsets[entry];
  }

  public byte[] copy(int row) {
    return Arrays.copyOfRange(data, start(row), end(row));
  }

  public String string(int row) {
    return new String(data, start(row), length(row), UTF_8);
  }

  @Override
  public BytesColumn gather(int[] rows, int from, int to) {
    if (coding == null) {
      return copyOf(rows, from, to, gatherNulls(rows, from, to));
    }
    int[] gathered = new int[to - from];
    for (int i = 0; i < gathered.length; i++) {
      gathered[i] = coding.codes[rows[from + i]];
    }
    return new BytesColumn(
        new Coding(coding.dictionary, gathered), gathered.length, gatherNulls(rows, from, to));
  }

  /** With the values end to end. */
  public BytesColumn flat() {
    return coding == null ? this : coding.dictionary.copyOf(coding.codes, 0, size(), nulls());
  }

  /** That of all values together. */
  public long length() {
    if (codes == null) {
      return offsets[size()];
    }
    long length = 0;
    for (int row = 0; row < size(); row++) {
      length += offsets[codes[row] + 1] - offsets[codes[row]];
    }
    return length;
  }

  /** As it is once flat, which storing or joining makes it. */
  @Override
  public long bytes() {
    return length() + (long) Integer.BYTES * size();
  }

  /** Values at the same places, as another type. */
  public BytesColumn as(Type type, byte[] values, boolean @Nullable [] nulls) {
    return coding == null
        ? new BytesColumn(type, values, offsets, size(), nulls)
        : new BytesColumn(
            new Coding(coding.dictionary.as(type, values, null), coding.codes), size(), nulls);
  }

  /**
   * True only if all rows have the first one's bytes, as in much of a table that is sorted by them.
   */
  boolean repeatsFirst() {
    int last = size() - 1;
    if (codes != null) {
      return Arrays.equals(codes, 0, last, codes, 1, size());
    }
    int length = offsets[1];
    for (int row = 2; row <= size(); row++) {
      if (offsets[row] != row * length) {
        return false;
      }
    }
    return Arrays.equals(data, 0, offsets[last], data, length, offsets[size()]);
  }

  /** Kept, as a dictionary serves many blocks. */
  long[] digests() {
    if (digests == null) {
      long[] all = new long[size()];
      Arrays.setAll(all, row -> ValueOrder.digest(this, row));
      digests = all;
    }
    return digests;
  }

  private int entry(int row) {
    return codes == null ? row : codes[row];
  }

  private BytesColumn copyOf(int[] rows, int from, int to, boolean @Nullable [] nulls) {
    int count = to - from;
    int[] ends = new int[count + 1];
    for (int i = 0; i < count; i++) {
      int row = rows[from + i];
      ends[i + 1] = Math.addExact(ends[i], offsets[row + 1] - offsets[row]);
    }
    byte[] copied = new byte[ends[count]];
    for (int i = 0; i < count; i++) {
      ShortBytes.copy(data, offsets[rows[from + i]], copied, ends[i], ends[i + 1] - ends[i]);
    }
    return new BytesColumn(type(), copied, ends, count, nulls);
  }
}
