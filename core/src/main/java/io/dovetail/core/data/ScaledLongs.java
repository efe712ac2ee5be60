package io.dovetail.core.data;

import org.jspecify.annotations.Nullable;

/**
 * A column of DECIMALs that all have one scale and fit a long, as most do. It is computed with as
 * quickly as BIGINTs are. What it has for a NULL is arbitrary.
 */
@SuppressWarnings("ArrayRecordComponent")
public record ScaledLongs(long[] unscaled, int scale) {
  /** Null if the values are of another kind. */
  public static @Nullable ScaledLongs of(BytesColumn column) {
    ScaledLongs known = column.scaled;
    if (known == null) {
      BytesColumn.Coding coding = column.coding();
      known =
          coding == null
              ? unpack(column)
              : lookUp(of(coding.dictionary()), coding.codes(), column.size());
      column.scaled = known;
    }
    return known;
  }

  public BytesColumn toColumn(boolean @Nullable [] nulls) {
    int[] offsets = new int[unscaled.length + 1];
    long bits = 0;
    for (long value : unscaled) {
      bits |= value ^ (value >> 63);
    }
    byte[] data =
        new byte[unscaled.length * (Integer.BYTES + CompactDecimals.digitBytes(bits)) + Long.BYTES];
    for (int row = 0, at = 0; row < unscaled.length; row++) {
      at = CompactDecimals.put(data, at, unscaled[row], scale);
      offsets[row + 1] = at;
    }
    BytesColumn column = new BytesColumn(Type.DECIMAL, data, offsets, unscaled.length, nulls);
    column.scaled = CompactDecimals.isCompact(scale) ? this : null;
    return column;
  }

  private static @Nullable ScaledLongs unpack(BytesColumn column) {
    long[] unscaled = new long[column.size()];
    int scale = -1;
    for (int row = 0; row < unscaled.length; row++) {
      if (!column.isNull(row)) {
        int own = CompactDecimals.scale(column, row);
        if (column.length(row) > Integer.BYTES + Long.BYTES
            || (own != scale && scale >= 0)
            || !CompactDecimals.isCompact(own)) {
          return null;
        }
        scale = own;
        unscaled[row] = CompactDecimals.unscaled(column, row);
      }
    }
    return new ScaledLongs(unscaled, Math.max(0, scale));
  }

  private static @Nullable ScaledLongs lookUp(
      @Nullable ScaledLongs entries, int[] codes, int rows) {
    if (entries == null) {
      return null;
    }
    long[] unscaled = new long[rows];
    for (int row = 0; row < rows; row++) {
      unscaled[row] = entries.unscaled[codes[row]];
    }
    return new ScaledLongs(unscaled, entries.scale);
  }
}
