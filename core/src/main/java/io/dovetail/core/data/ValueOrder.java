package io.dovetail.core.data;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** SQL's order and equality of values of one type, and a hash that agrees with them. */
public final class ValueOrder {
  private static final long NULL_HASH = 0x5bd1e995L;
  private static final VarHandle LONG_AT =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private ValueOrder() {}

  /** Compares two values that are not NULL. Geometries compare by their bytes. */
  public static int compare(Column left, int leftRow, Column right, int rightRow) {
    if (left instanceof LongColumn longs) {
      return Long.compare(longs.values()[leftRow], ((LongColumn) right).values()[rightRow]);
    }
    if (left instanceof DoubleColumn doubles) {
      return Double.compare(
          doubles.values()[leftRow] + 0.0, ((DoubleColumn) right).values()[rightRow] + 0.0);
    }
    if (left.type() == Type.DECIMAL) {
      return CompactDecimals.compare((BytesColumn) left, leftRow, (BytesColumn) right, rightRow);
    }
    BytesColumn a = (BytesColumn) left;
    BytesColumn b = (BytesColumn) right;
    return Arrays.compareUnsigned(
        a.data(), a.start(leftRow), a.end(leftRow), b.data(), b.start(rightRow), b.end(rightRow));
  }

  /** Whether all values of a column without NULLs are equal. */
  public static boolean isConstant(Column column) {
    int last = column.size() - 1;
    if (column instanceof LongColumn longs) {
      return Arrays.equals(longs.values(), 0, last, longs.values(), 1, last + 1);
    }
    if (column instanceof BytesColumn texts && texts.repeatsFirst()) {
      return true;
    }
    return IntStream.range(0, last).allMatch(row -> equal(column, row, column, last));
  }

  /** Whether two values are equal, and so not NULL. */
  public static boolean equal(Column left, int leftRow, Column right, int rightRow) {
    if (left.isNull(leftRow) || right.isNull(rightRow)) {
      return false;
    }
    if (left instanceof BytesColumn a && a.type() != Type.DECIMAL) {
      BytesColumn b = (BytesColumn) right;
      int length = a.length(leftRow);
      return length == b.length(rightRow)
          && ShortBytes.equal(a.data(), a.start(leftRow), b.data(), b.start(rightRow), length);
    }
    return compare(left, leftRow, right, rightRow) == 0;
  }

  /** A well-mixed hash of each row over all the columns, the same in every JVM. */
  public static long[] hashRows(List<Column> columns, int rows) {
    long[] hashes = new long[rows];
    for (Column column : columns) {
      if (column.nulls() == null && column instanceof LongColumn longs) {
        long[] values = longs.values();
        for (int row = 0; row < rows; row++) {
          hashes[row] = mix(hashes[row] + values[row]);
        }
      } else if (rows > 1
          && column.nulls() == null
          && column instanceof BytesColumn texts
          && texts.repeatsFirst()) {
        long digest = digest(column, 0);
        for (int row = 0; row < rows; row++) {
          hashes[row] = mix(hashes[row] + digest);
        }
      } else if (column instanceof BytesColumn texts && texts.coding() != null) {
        addCoded(texts.coding(), column, hashes);
      } else {
        for (int row = 0; row < rows; row++) {
          hashes[row] = mix(hashes[row] + (column.isNull(row) ? NULL_HASH : digest(column, row)));
        }
      }
    }
    return hashes;
  }

  /** Spreads a long over all 64 bits; distinct values stay distinct. */
  public static long mix(long value) {
    long mixed = (value + 0x9e3779b97f4a7c15L) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 31)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 29);
  }

  public static long hash(byte[] data, int from, int to) {
    long hash = mix(to - from);
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      hash = mix(hash ^ (long) LONG_AT.get(data, at));
    }
    return mix(hash ^ ShortBytes.number(data, at, to - at));
  }

  private static void addCoded(BytesColumn.Coding coding, Column column, long[] hashes) {
    long[] digests = coding.dictionary().digests();
    int[] codes = coding.codes();
    for (int row = 0; row < hashes.length; row++) {
      hashes[row] = mix(hashes[row] + (column.isNull(row) ? NULL_HASH : digests[codes[row]]));
    }
  }

  static long digest(Column column, int row) {
    if (column instanceof LongColumn longs) {
      return longs.values()[row];
    }
    if (column instanceof DoubleColumn doubles) {
      return DoubleColumn.sortable(doubles.values()[row]);
    }
    if (column.type() == Type.DECIMAL) {
      return CompactDecimals.digest((BytesColumn) column, row);
    }
    BytesColumn bytes = (BytesColumn) column;
    return hash(bytes.data(), bytes.start(row), bytes.end(row));
  }

  /**
   * A long for each row that never falls as the value grows. For a type stored as bytes, different
   * values may have the same one. Do not change the array.
   */
  public static long[] ranks(Column column) {
    if (column instanceof LongColumn longs) {
      return longs.values();
    }
    long[] ranks = new long[column.size()];
    for (int row = 0; row < ranks.length; row++) {
      if (column instanceof DoubleColumn doubles) {
        ranks[row] = DoubleColumn.sortable(doubles.values()[row]);
      } else if (!column.isNull(row)) {
        ranks[row] =
            column.type() == Type.DECIMAL
                ? DoubleColumn.sortable(CompactDecimals.toDouble((BytesColumn) column, row))
                : firstBytes((BytesColumn) column, row);
      }
    }
    return ranks;
  }

  private static long firstBytes(BytesColumn column, int row) {
    int length = Math.min(Long.BYTES, column.length(row));
    return (ShortBytes.number(column.data(), column.start(row), length)
            << (Long.SIZE - Byte.SIZE * length))
        ^ Long.MIN_VALUE;
  }
}
