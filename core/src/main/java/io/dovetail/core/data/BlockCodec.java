package io.dovetail.core.data;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a block, version 2 of {@code StoredFormat.BLOCKS}; version 1 had no Z, M or
 * GEOGRAPHY. All numbers are little-endian.
 *
 * <pre>
 * block   = rows:int32 columns:int32 column*
 * column  = type:int8 hasNulls:int8 [one byte per row, 1 for NULL] (longs | doubles | bytes)
 * longs   = width:int8 (0 | 4 | 8) [base:int64 unless the width is 8] one value per row, less the base
 * doubles = one float64 per row
 * bytes   = one int32 end offset per row, then the values end to end
 * </pre>
 */
public final class BlockCodec {
  /** A type's code is its position here, so only append. */
  private static final List<Type> TYPE_CODES =
      List.of(
          Type.BOOLEAN,
          Type.BIGINT,
          Type.DOUBLE,
          Type.DECIMAL,
          Type.VARCHAR,
          Type.DATE,
          Type.TIME,
          Type.TIMESTAMP,
          Type.GEOMETRY,
          Type.TOKENS,
          Type.TIMESTAMP_NS,
          Type.INTERVAL,
          Type.INTERVAL_NS,
          Type.GEOGRAPHY);

  private static final int COLUMN_HEADER_BYTES = 11;

  private ByteBuffer buffer = ByteBuffer.allocate(0);
  private int[] ints = {};

  /** The encoded block, at the start of a buffer that the next call reuses. */
  public ByteBuffer encode(Block block) {
    int rows = block.rows();
    int bound =
        Math.toIntExact(
            8 + block.bytes() + (long) block.columns().size() * (COLUMN_HEADER_BYTES + rows));
    if (buffer.capacity() < bound) {
      buffer = ByteBuffer.allocate(bound).order(ByteOrder.LITTLE_ENDIAN);
    }
    buffer.clear().putInt(rows).putInt(block.columns().size());
    for (Column column : block.columns()) {
      boolean[] nulls = column.nulls();
      buffer.put((byte) TYPE_CODES.indexOf(column.type())).put((byte) (nulls == null ? 0 : 1));
      for (int row = 0; nulls != null && row < rows; row++) {
        buffer.put((byte) (nulls[row] ? 1 : 0));
      }
      if (column instanceof LongColumn longs) {
        putLongs(longs.values(), rows);
      } else if (column instanceof DoubleColumn doubles) {
        buffer.asDoubleBuffer().put(doubles.values(), 0, rows);
        skip(buffer, rows * Double.BYTES);
      } else {
        putBytes(((BytesColumn) column).flat(), rows);
      }
    }
    return buffer.flip();
  }

  /** Reads a block; it shares nothing with {@code data}. */
  public Block decode(byte[] data, int from, int length) {
    ByteBuffer in = ByteBuffer.wrap(data, from, length).order(ByteOrder.LITTLE_ENDIAN);
    int rows = in.getInt();
    int count = in.getInt();
    List<Column> columns = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      Type type = TYPE_CODES.get(in.get());
      boolean[] nulls = in.get() == 0 ? null : new boolean[rows];
      for (int row = 0; nulls != null && row < rows; row++) {
        nulls[row] = in.get() != 0;
      }
      columns.add(
          switch (type.storage()) {
            case LONGS -> new LongColumn(type, getLongs(in, rows), rows, nulls);
            case DOUBLES -> new DoubleColumn(getDoubles(in, rows), rows, nulls);
            case BYTES -> getBytes(in, type, rows, nulls);
          });
    }
    return new Block(rows, columns);
  }

  private void putLongs(long[] values, int rows) {
    long base = rows == 0 ? 0 : values[0];
    int[] deltas = ints(rows);
    long lost = 0;
    long varying = 0;
    for (int row = 0; row < rows; row++) {
      // The subtraction may wrap around; the addition that undoes it then wraps back.
      long delta = values[row] - base;
      deltas[row] = (int) delta;
      lost |= delta ^ (int) delta;
      varying |= delta;
    }
    if (lost != 0) {
      buffer.put((byte) Long.BYTES).asLongBuffer().put(values, 0, rows);
      skip(buffer, rows * Long.BYTES);
    } else if (varying != 0) {
      buffer.put((byte) Integer.BYTES).putLong(base).asIntBuffer().put(deltas, 0, rows);
      skip(buffer, rows * Integer.BYTES);
    } else {
      buffer.put((byte) 0).putLong(base);
    }
  }

  private long[] getLongs(ByteBuffer in, int rows) {
    long[] values = new long[rows];
    int width = in.get();
    if (width == Long.BYTES) {
      in.asLongBuffer().get(values);
    } else if (width == Integer.BYTES) {
      long base = in.getLong();
      int[] deltas = ints(rows);
      in.asIntBuffer().get(deltas, 0, rows);
      for (int row = 0; row < rows; row++) {
        values[row] = base + deltas[row];
      }
    } else {
      Arrays.fill(values, in.getLong());
    }
    skip(in, rows * width);
    return values;
  }

  private static double[] getDoubles(ByteBuffer in, int rows) {
    double[] values = new double[rows];
    in.asDoubleBuffer().get(values);
    skip(in, rows * Double.BYTES);
    return values;
  }

  private void putBytes(BytesColumn column, int rows) {
    int[] ends = ints(rows);
    for (int row = 0; row < rows; row++) {
      ends[row] = column.end(row);
    }
    buffer.asIntBuffer().put(ends, 0, rows);
    skip(buffer, rows * Integer.BYTES);
    buffer.put(column.data(), 0, column.start(rows));
  }

  private static Column getBytes(ByteBuffer in, Type type, int rows, boolean @Nullable [] nulls) {
    int[] offsets = new int[rows + 1];
    in.asIntBuffer().get(offsets, 1, rows);
    skip(in, rows * Integer.BYTES);
    byte[] data = new byte[offsets[rows]];
    in.get(data);
    return new BytesColumn(type, data, offsets, rows, nulls);
  }

  private int[] ints(int count) {
    if (ints.length < count) {
      ints = new int[count];
    }
    return ints;
  }

  private static void skip(ByteBuffer bytes, int count) {
    bytes.position(bytes.position() + count);
  }
}
