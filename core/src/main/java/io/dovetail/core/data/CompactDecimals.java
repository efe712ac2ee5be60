package io.dovetail.core.data;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.stream.LongStream;

/**
 * Reads DECIMALs whose digits fit a long, without {@link BigDecimal}. A stored value is a scale of
 * four bytes and then the fewest bytes of two's complement, both big-endian.
 */
public final class CompactDecimals {
  /** The powers of ten that a long holds. A double holds each of them exactly, too. */
  private static final long[] POWERS = LongStream.iterate(1, n -> n * 10).limit(19).toArray();

  private static final long EXACT_IN_DOUBLE = 1L << 53;

  private CompactDecimals() {}

  /** Whether {@link #unscaled} holds the value, and {@link #power} its scale. */
  public static boolean isCompact(BytesColumn column, int row) {
    int scale = scale(column, row);
    return column.length(row) <= Integer.BYTES + Long.BYTES && scale >= 0 && scale < POWERS.length;
  }

  public static int scale(BytesColumn column, int row) {
    return (int) ShortBytes.number(column.data(), column.start(row), Integer.BYTES);
  }

  public static long unscaled(BytesColumn column, int row) {
    int length = column.length(row) - Integer.BYTES;
    int unused = Long.SIZE - Byte.SIZE * length;
    return ShortBytes.number(column.data(), column.start(row) + Integer.BYTES, length)
        << unused
        >> unused;
  }

  public static long power(int scale) {
    return POWERS[scale];
  }

  public static BigDecimal get(BytesColumn column, int row) {
    return isCompact(column, row)
        ? BigDecimal.valueOf(unscaled(column, row), scale(column, row))
        : new BigDecimal(
            new BigInteger(
                column.data(),
                column.start(row) + Integer.BYTES,
                column.length(row) - Integer.BYTES),
            scale(column, row));
  }

  public static double toDouble(BytesColumn column, int row) {
    if (isCompact(column, row)) {
      long unscaled = unscaled(column, row);
      if (-EXACT_IN_DOUBLE <= unscaled && unscaled <= EXACT_IN_DOUBLE) {
        // Both operands are exact, so the quotient is the nearest double.
        return (double) unscaled / (double) POWERS[scale(column, row)];
      }
    }
    return get(column, row).doubleValue();
  }

  static int compare(BytesColumn left, int leftRow, BytesColumn right, int rightRow) {
    if (!isCompact(left, leftRow) || !isCompact(right, rightRow)) {
      return get(left, leftRow).compareTo(get(right, rightRow));
    }
    int finer = scale(right, rightRow) - scale(left, leftRow);
    long a = unscaled(left, leftRow);
    long b = unscaled(right, rightRow);
    long aFactor = POWERS[Math.max(0, finer)];
    long bFactor = POWERS[Math.max(0, -finer)];
    int upper = Long.compare(Math.multiplyHigh(a, aFactor), Math.multiplyHigh(b, bFactor));
    return upper != 0 ? upper : Long.compareUnsigned(a * aFactor, b * bFactor);
  }

  /** The same for equal numbers, whatever their scales. */
  static long digest(BytesColumn column, int row) {
    long digits;
    int scale;
    if (isCompact(column, row)) {
      digits = unscaled(column, row);
      for (scale = scale(column, row); digits != 0 && digits % 10 == 0; scale--) {
        digits /= 10;
      }
    } else {
      BigDecimal stripped = get(column, row).stripTrailingZeros();
      digits = stripped.unscaledValue().longValue();
      scale = stripped.scale();
    }
    return digits == 0 ? 0 : digits + scale * 0x9e3779b97f4a7c15L;
  }
}
