package io.dovetail.formats.parquet;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.ShortBytes;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.schema.PrimitiveType;

/** Numbers and strings in Parquet's plain encoding. */
record PlainValues(ByteBuffer data, PrimitiveType stored) implements PageValues {
  PlainValues {
    data.order(ByteOrder.LITTLE_ENDIAN);
  }

  static boolean decodes(PrimitiveType stored) {
    return switch (stored.getPrimitiveTypeName()) {
      case INT32, INT64, DOUBLE, BINARY -> true;
      default -> false;
    };
  }

  @Override
  public Column read(int count, ColumnBuilder values) throws IOException {
    return switch (stored.getPrimitiveTypeName()) {
      case INT32 -> new StoredValue(stored, values).ofInts(ints(count));
      case INT64 -> new StoredValue(stored, values).ofLongs(longs(count));
      case DOUBLE -> new DoubleColumn(doubles(count), count, null);
      default -> binaries(count, values);
    };
  }

  private int[] ints(int count) {
    int[] numbers = new int[count];
    data.asIntBuffer().get(numbers);
    data.position(data.position() + count * Integer.BYTES);
    return numbers;
  }

  private long[] longs(int count) {
    long[] numbers = new long[count];
    data.asLongBuffer().get(numbers);
    data.position(data.position() + count * Long.BYTES);
    return numbers;
  }

  private double[] doubles(int count) {
    double[] numbers = new double[count];
    data.asDoubleBuffer().get(numbers);
    data.position(data.position() + count * Double.BYTES);
    return numbers;
  }

  private Column binaries(int count, ColumnBuilder values) throws IOException {
    byte[] page = data.array();
    int first = data.arrayOffset() + data.position() + Integer.BYTES;
    int[] ends = new int[count + 1];
    for (int i = 0; i < count; i++) {
      int length = data.getInt();
      if (length < 0 || length > data.remaining()) {
        throw new EOFException("a value is longer than its page");
      }
      data.position(data.position() + length);
      ends[i + 1] = ends[i] + length;
    }
    byte[] bytes = new byte[ends[count]];
    for (int i = 0; i < count; i++) {
      ShortBytes.copy(
          page, first + ends[i] + i * Integer.BYTES, bytes, ends[i], ends[i + 1] - ends[i]);
    }
    return new StoredValue(stored, values).ofBinaries(bytes, ends);
  }
}
