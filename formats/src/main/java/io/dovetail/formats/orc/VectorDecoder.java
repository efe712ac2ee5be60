package io.dovetail.formats.orc;

import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Nanos;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import io.dovetail.formats.typed.BadValue;
import io.dovetail.formats.typed.StoredBytes;
import io.dovetail.formats.typed.StoredTimes;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.apache.orc.TypeDescription;
import org.apache.orc.storage.ql.exec.vector.BytesColumnVector;
import org.apache.orc.storage.ql.exec.vector.ColumnVector;
import org.apache.orc.storage.ql.exec.vector.DecimalColumnVector;
import org.apache.orc.storage.ql.exec.vector.DoubleColumnVector;
import org.apache.orc.storage.ql.exec.vector.LongColumnVector;
import org.apache.orc.storage.ql.exec.vector.TimestampColumnVector;
import org.apache.orc.storage.ql.exec.vector.UnionColumnVector;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The column type of an ORC type, and how to take one value of it from a vector. */
record VectorDecoder(Type type, Step step) {
  /** The attribute that marks what ORC has no type for. */
  static final String MARK = "dovetail.type";

  private static final long MAX_MILLIS = Long.MAX_VALUE / 1000 + 1;

  /** Moves a value that is not NULL to a column. */
  @FunctionalInterface
  interface Step {
    void read(ColumnVector vector, int row, ColumnBuilder values) throws IOException;
  }

  private interface BytesStep {
    void read(byte[] bytes, int from, int to, ColumnBuilder values);
  }

  static Type typeOf(TypeDescription stored) {
    return of(stored).type();
  }

  static VectorDecoder of(TypeDescription stored) {
    return switch (stored.getCategory()) {
      case BOOLEAN -> longs(Type.BOOLEAN, value -> value);
      case BYTE, SHORT, INT, LONG ->
          isMarked(stored, Type.TIME)
                  || "TIME".equals(stored.getAttributeValue("iceberg.long-type"))
              ? longs(Type.TIME, micros -> StoredTimes.time(micros, StoredTimes.Unit.MICROS))
              : longs(Type.BIGINT, value -> value);
      case DATE -> longs(Type.DATE, StoredTimes::date);
      case FLOAT, DOUBLE ->
          new VectorDecoder(
              Type.DOUBLE,
              (vector, row, values) -> values.addDouble(((DoubleColumnVector) vector).vector[row]));
      case TIMESTAMP, TIMESTAMP_INSTANT ->
          timestamp(isMarked(stored, Type.TIMESTAMP) ? Type.TIMESTAMP : Type.TIMESTAMP_NS);
      case DECIMAL -> decimal(stored.getScale());
      case STRING, VARCHAR, CHAR -> text(stored);
      case BINARY -> binary(stored);
      case Geometry, Geography -> geometry();
      case UNION -> union(stored.getChildren().stream().map(VectorDecoder::of).toList());
      case STRUCT, LIST, MAP -> {
        NestedVector nested = new NestedVector(stored);
        yield new VectorDecoder(
            Type.VARCHAR, (vector, row, values) -> values.add(nested.json(vector, row)));
      }
    };
  }

  /** Where a vector keeps a row's value, or -1 if that is NULL. */
  static int placeOf(ColumnVector vector, int row) {
    int place = vector.isRepeating ? 0 : row;
    return vector.noNulls || !vector.isNull[place] ? place : -1;
  }

  void add(ColumnVector vector, int row, ColumnBuilder values) throws IOException {
    int place = placeOf(vector, row);
    if (place < 0) {
      values.addNull();
    } else {
      step.read(vector, place, values);
    }
  }

  @Nullable Object boxed(ColumnVector vector, int row) throws IOException {
    ColumnBuilder one = new ColumnBuilder(type, 1);
    add(vector, row, one);
    return one.build().get(0);
  }

  private static boolean isMarked(TypeDescription stored, Type type) {
    return type.name().equals(stored.getAttributeValue(MARK));
  }

  private static VectorDecoder longs(Type type, LongUnaryOperator conversion) {
    return new VectorDecoder(
        type,
        (vector, row, values) ->
            values.addLong(conversion.applyAsLong(((LongColumnVector) vector).vector[row])));
  }

  private static VectorDecoder bytes(Type type, BytesStep step) {
    return new VectorDecoder(
        type,
        (vector, row, values) -> {
          BytesColumnVector bytes = (BytesColumnVector) vector;
          int length = bytes.length[row];
          int from = length == 0 ? 0 : bytes.start[row];
          step.read(length == 0 ? new byte[0] : bytes.vector[row], from, from + length, values);
        });
  }

  private static VectorDecoder timestamp(Type type) {
    return new VectorDecoder(
        type,
        (vector, row, values) -> {
          TimestampColumnVector times = (TimestampColumnVector) vector;
          long micros = micros(times, row);
          values.addLong(
              type.hasNanos() ? Nanos.of(micros, Math.floorMod(times.nanos[row], 1000)) : micros);
        });
  }

  private static VectorDecoder text(TypeDescription stored) {
    for (Type interval : List.of(Type.INTERVAL, Type.INTERVAL_NS)) {
      if (isMarked(stored, interval)) {
        return bytes(interval, StoredBytes::addInterval);
      }
    }
    return isMarked(stored, Type.DECIMAL)
        ? bytes(Type.DECIMAL, StoredBytes::addDecimalText)
        : bytes(Type.VARCHAR, StoredBytes::addText);
  }

  private static VectorDecoder binary(TypeDescription stored) {
    if ("UUID".equals(stored.getAttributeValue("iceberg.binary-type"))) {
      return bytes(
          Type.VARCHAR,
          (bytes, from, to, values) ->
              StoredBytes.addUuid(Arrays.copyOfRange(bytes, from, to), values));
    }
    return isMarked(stored, Type.GEOMETRY)
        ? geometry()
        : bytes(Type.VARCHAR, StoredBytes::addTextOrHex);
  }

  private static VectorDecoder geometry() {
    return bytes(
        Type.GEOMETRY,
        (bytes, from, to, values) ->
            StoredBytes.addGeometry(Arrays.copyOfRange(bytes, from, to), values));
  }

  /** The library drops the zeros at the end. */
  private static VectorDecoder decimal(int scale) {
    return new VectorDecoder(
        Type.DECIMAL,
        (vector, row, values) -> {
          BigDecimal value =
              ((DecimalColumnVector) vector).vector[row].getHiveDecimal().bigDecimalValue();
          values.add(value.setScale(Math.max(scale, value.scale())));
        });
  }

  /** Branches of one column type give that type; any other mix is text. */
  private static VectorDecoder union(List<VectorDecoder> branches) {
    Type first = branches.get(0).type();
    boolean alike = branches.stream().allMatch(branch -> branch.type() == first);
    return new VectorDecoder(
        alike ? first : Type.VARCHAR,
        (vector, row, values) -> {
          UnionColumnVector union = (UnionColumnVector) vector;
          Object value = branches.get(union.tags[row]).boxed(union.fields[union.tags[row]], row);
          values.add(alike || value == null ? value : ValueText.of(value));
        });
  }

  /** The vector has the milliseconds twice: in the time, and in the nanoseconds. */
  private static long micros(TimestampColumnVector vector, int row) {
    long millis = vector.time[row];
    if (millis > MAX_MILLIS || millis < -MAX_MILLIS) {
      throw new BadValue("the timestamp of " + millis + " milliseconds is out of range");
    }
    return millis * 1000 + Math.floorDiv(vector.nanos[row] % 1_000_000, 1000);
  }
}
