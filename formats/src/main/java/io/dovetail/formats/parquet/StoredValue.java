package io.dovetail.formats.parquet;

import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Nanos;
import io.dovetail.core.data.Type;
import io.dovetail.formats.text.Utf8;
import io.dovetail.formats.typed.StoredBytes;
import io.dovetail.formats.typed.StoredTimes;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.GeographyLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.GeometryLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntervalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** Takes Parquet's values of one column, and adds them as the column's type. */
final class StoredValue extends PrimitiveConverter {
  private static final long MICROS_PER_DAY = 86_400_000_000L;
  private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;

  private final @Nullable LogicalTypeAnnotation logical;
  private final ColumnBuilder values;
  private final boolean unsigned;
  private final int scale;
  private final StoredTimes.Unit unit;

  StoredValue(PrimitiveType stored, ColumnBuilder values) {
    this.logical = stored.getLogicalTypeAnnotation();
    this.values = values;
    this.unsigned = logical instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    this.scale = logical instanceof DecimalLogicalTypeAnnotation decimal ? decimal.getScale() : 0;
    LogicalTypeAnnotation.TimeUnit counted =
        logical instanceof TimestampLogicalTypeAnnotation moment
            ? moment.getUnit()
            : logical instanceof TimeLogicalTypeAnnotation time
                ? time.getUnit()
                : LogicalTypeAnnotation.TimeUnit.MICROS;
    this.unit = StoredTimes.Unit.valueOf(counted.name());
  }

  static Type typeOf(PrimitiveType stored, boolean isWkb) {
    LogicalTypeAnnotation logical = stored.getLogicalTypeAnnotation();
    if (logical instanceof DecimalLogicalTypeAnnotation
        || (logical instanceof IntLogicalTypeAnnotation whole
            && !whole.isSigned()
            && whole.getBitWidth() == Long.SIZE)) {
      return Type.DECIMAL;
    }
    if (logical instanceof Float16LogicalTypeAnnotation) {
      return Type.DOUBLE;
    }
    return switch (stored.getPrimitiveTypeName()) {
      case BOOLEAN -> Type.BOOLEAN;
      case FLOAT, DOUBLE -> Type.DOUBLE;
      case INT96 -> Type.TIMESTAMP_NS;
      case INT32, INT64 ->
          logical instanceof DateLogicalTypeAnnotation
              ? Type.DATE
              : logical instanceof TimeLogicalTypeAnnotation
                  ? Type.TIME
                  : logical instanceof TimestampLogicalTypeAnnotation moment
                      ? StoredTimes.Unit.valueOf(moment.getUnit().name()).timestampType()
                      : Type.BIGINT;
      case BINARY, FIXED_LEN_BYTE_ARRAY ->
          isWkb
                  || logical instanceof GeometryLogicalTypeAnnotation
                  || logical instanceof GeographyLogicalTypeAnnotation
              ? Type.GEOMETRY
              : Type.VARCHAR;
    };
  }

  @Override
  public void addBoolean(boolean value) {
    values.addLong(value ? 1 : 0);
  }

  @Override
  public void addFloat(float value) {
    values.addDouble(value);
  }

  @Override
  public void addDouble(double value) {
    values.addDouble(value);
  }

  @Override
  public void addInt(int value) {
    addLong(unsigned ? Integer.toUnsignedLong(value) : value);
  }

  @Override
  public void addLong(long value) {
    switch (values.type()) {
      case DECIMAL -> {
        if (unsigned && value < 0) {
          values.add(new BigDecimal(Long.toUnsignedString(value)));
        } else {
          values.addDecimal(value, scale);
        }
      }
      case DATE -> values.addLong(StoredTimes.date(value));
      case TIME -> values.addLong(StoredTimes.time(value, unit));
      case TIMESTAMP, TIMESTAMP_NS -> values.addLong(StoredTimes.timestamp(value, unit));
      default -> values.addLong(value);
    }
  }

  @Override
  public void addBinary(Binary value) {
    byte[] bytes = value.getBytesUnsafe();
    switch (values.type()) {
      case DECIMAL -> StoredBytes.addDecimal(bytes, scale, values);
      case DOUBLE -> values.addDouble(halfPrecision((bytes[1] & 0xff) << 8 | (bytes[0] & 0xff)));
      case GEOMETRY -> StoredBytes.addGeometry(bytes, values);
      case TIMESTAMP_NS -> {
        // Spark's far years overflow as it writes them, and come right by overflowing back.
        ByteBuffer nanosAndDay = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        long nanos = nanosAndDay.getLong();
        long micros =
            Math.floorDiv(nanos, 1000L)
                + (nanosAndDay.getInt() - JULIAN_DAY_OF_EPOCH) * MICROS_PER_DAY;
        values.addLong(Nanos.of(micros, Math.floorMod(nanos, 1000)));
      }
      default -> addText(bytes);
    }
  }

  Column ofInts(int[] stored) {
    long[] widened = new long[stored.length];
    long mask = unsigned ? 0xffffffffL : -1;
    for (int i = 0; i < stored.length; i++) {
      widened[i] = stored[i] & mask;
    }
    return ofLongs(widened);
  }

  Column ofLongs(long[] stored) {
    if (values.type() == Type.BIGINT) {
      return new LongColumn(Type.BIGINT, stored, stored.length, null);
    }
    for (long value : stored) {
      addLong(value);
    }
    return values.build();
  }

  /** Of values that lie end to end. */
  Column ofBinaries(byte[] bytes, int[] offsets) {
    int count = offsets.length - 1;
    if (values.type() == Type.VARCHAR && Utf8.isAscii(bytes)) {
      return new BytesColumn(Type.VARCHAR, bytes, offsets, count, null);
    }
    for (int i = 0; i < count; i++) {
      if (values.type() == Type.VARCHAR && logical instanceof StringLogicalTypeAnnotation) {
        StoredBytes.addText(bytes, offsets[i], offsets[i + 1], values);
      } else {
        addBinary(Binary.fromConstantByteArray(bytes, offsets[i], offsets[i + 1] - offsets[i]));
      }
    }
    return values.build();
  }

  private void addText(byte[] bytes) {
    if (logical instanceof StringLogicalTypeAnnotation) {
      StoredBytes.addText(bytes, 0, bytes.length, values);
    } else if (logical instanceof UUIDLogicalTypeAnnotation) {
      StoredBytes.addUuid(bytes, values);
    } else if (logical instanceof IntervalLogicalTypeAnnotation) {
      values.add(StoredTimes.duration(bytes));
    } else {
      StoredBytes.addTextOrHex(bytes, 0, bytes.length, values);
    }
  }

  /** A sign, five bits of exponent and ten of fraction. */
  private static double halfPrecision(int bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    if (exponent == 0x1f && fraction != 0) {
      return Double.NaN;
    }
    double size =
        exponent == 0x1f
            ? Double.POSITIVE_INFINITY
            : Math.scalb(
                (double) (exponent == 0 ? fraction : fraction | 0x400), Math.max(exponent, 1) - 25);
    return bits >= 0x8000 ? -size : size;
  }
}
