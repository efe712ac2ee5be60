package io.dovetail.formats.avro;

import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Hex;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import io.dovetail.formats.typed.StoredBytes;
import io.dovetail.formats.typed.StoredTimes;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/** The column type of an Avro schema, and how to read one value of it. */
record FieldDecoder(Type type, Step step) {
  private static final int UUID_BYTES = 16;
  private static final int DURATION_BYTES = 12;

  /** Moves one value from the file to a column. */
  @FunctionalInterface
  interface Step {
    void read(Decoder in, ColumnBuilder values) throws IOException;
  }

  static FieldDecoder of(Schema schema) {
    return switch (schema.getType()) {
      case NULL -> new FieldDecoder(Type.VARCHAR, (in, values) -> values.addNull());
      case BOOLEAN ->
          new FieldDecoder(Type.BOOLEAN, (in, values) -> values.addLong(in.readBoolean() ? 1 : 0));
      case INT, LONG -> whole(String.valueOf(schema.getProp(LogicalType.LOGICAL_TYPE_PROP)));
      case FLOAT -> new FieldDecoder(Type.DOUBLE, (in, values) -> values.addDouble(in.readFloat()));
      case DOUBLE ->
          new FieldDecoder(Type.DOUBLE, (in, values) -> values.addDouble(in.readDouble()));
      case ENUM ->
          new FieldDecoder(
              Type.VARCHAR, (in, values) -> values.add(schema.getEnumSymbols().get(in.readEnum())));
      case STRING -> text(schema);
      case BYTES, FIXED -> binary(schema);
      case UNION -> union(schema);
      case RECORD, ARRAY, MAP -> json(schema);
    };
  }

  static boolean isAlwaysNull(Schema schema) {
    return schema.getType() == Schema.Type.NULL
        || (schema.isUnion() && schema.getTypes().stream().allMatch(FieldDecoder::isAlwaysNull));
  }

  /** Reads one value, boxed. */
  @Nullable Object read(Decoder in) throws IOException {
    ColumnBuilder one = new ColumnBuilder(type, 1);
    step.read(in, one);
    return one.build().get(0);
  }

  /** An int and a long are encoded alike. */
  private static FieldDecoder whole(String logicalType) {
    return switch (logicalType) {
      case "date" ->
          new FieldDecoder(
              Type.DATE, (in, values) -> values.addLong(StoredTimes.date(in.readInt())));
      case "time-millis" -> time(StoredTimes.Unit.MILLIS);
      case "time-micros" -> time(StoredTimes.Unit.MICROS);
      case "timestamp-millis", "local-timestamp-millis" -> timestamp(StoredTimes.Unit.MILLIS);
      case "timestamp-micros", "local-timestamp-micros" -> timestamp(StoredTimes.Unit.MICROS);
      case "timestamp-nanos", "local-timestamp-nanos" -> timestamp(StoredTimes.Unit.NANOS);
      default -> new FieldDecoder(Type.BIGINT, (in, values) -> values.addLong(in.readLong()));
    };
  }

  private static FieldDecoder time(StoredTimes.Unit unit) {
    return new FieldDecoder(
        Type.TIME, (in, values) -> values.addLong(StoredTimes.time(in.readLong(), unit)));
  }

  private static FieldDecoder timestamp(StoredTimes.Unit unit) {
    return new FieldDecoder(
        unit.timestampType(),
        (in, values) -> values.addLong(StoredTimes.timestamp(in.readLong(), unit)));
  }

  private static FieldDecoder text(Schema schema) {
    Type type =
        Stream.of(Type.DECIMAL, Type.INTERVAL, Type.INTERVAL_NS)
            .filter(marked -> isMarked(schema, marked))
            .findFirst()
            .orElse(Type.VARCHAR);
    return new FieldDecoder(
        type,
        (in, values) -> {
          byte[] text = bytes(in);
          if (type.isInterval()) {
            StoredBytes.addInterval(text, 0, text.length, values);
          } else if (type == Type.DECIMAL) {
            StoredBytes.addDecimalText(text, 0, text.length, values);
          } else {
            StoredBytes.addText(text, 0, text.length, values);
          }
        });
  }

  private static FieldDecoder binary(Schema schema) {
    if (isMarked(schema, Type.GEOMETRY)) {
      return new FieldDecoder(
          Type.GEOMETRY,
          (in, values) -> {
            byte[] wkb = bytes(in, schema);
            values.addBytes(wkb, 0, wkb.length);
          });
    }
    if (LogicalTypes.fromSchemaIgnoreInvalid(schema) instanceof LogicalTypes.Decimal decimal) {
      return new FieldDecoder(
          Type.DECIMAL,
          (in, values) -> StoredBytes.addDecimal(bytes(in, schema), decimal.getScale(), values));
    }
    if ("big-decimal".equals(schema.getProp(LogicalType.LOGICAL_TYPE_PROP))) {
      return new FieldDecoder(
          Type.DECIMAL,
          (in, values) -> {
            Decoder inner = DecoderFactory.get().binaryDecoder(bytes(in, schema), null);
            StoredBytes.addDecimal(bytes(inner), inner.readInt(), values);
          });
    }
    if (isFixed(schema, "uuid", UUID_BYTES)) {
      return new FieldDecoder(
          Type.VARCHAR, (in, values) -> StoredBytes.addUuid(bytes(in, schema), values));
    }
    if (isFixed(schema, "duration", DURATION_BYTES)) {
      return new FieldDecoder(
          Type.VARCHAR, (in, values) -> values.add(StoredTimes.duration(bytes(in, schema))));
    }
    return new FieldDecoder(
        Type.VARCHAR,
        (in, values) -> {
          byte[] bytes = bytes(in, schema);
          Hex.LOWER.add(bytes, 0, bytes.length, values);
        });
  }

  /** Branches of one column type give that type; any other mix is text. */
  private static FieldDecoder union(Schema schema) {
    List<FieldDecoder> branches = schema.getTypes().stream().map(FieldDecoder::of).toList();
    Set<Type> types = EnumSet.noneOf(Type.class);
    for (int i = 0; i < branches.size(); i++) {
      if (schema.getTypes().get(i).getType() != Schema.Type.NULL) {
        types.add(branches.get(i).type());
      }
    }
    if (types.size() == 1) {
      return new FieldDecoder(
          types.iterator().next(),
          (in, values) -> branches.get(in.readIndex()).step().read(in, values));
    }
    if (types.equals(EnumSet.of(Type.TIMESTAMP, Type.TIMESTAMP_NS))) {
      return new FieldDecoder(
          Type.TIMESTAMP_NS, (in, values) -> values.add(branches.get(in.readIndex()).read(in)));
    }
    boolean numbers = types.equals(EnumSet.of(Type.BIGINT, Type.DOUBLE));
    return new FieldDecoder(
        numbers ? Type.DOUBLE : Type.VARCHAR,
        (in, values) -> {
          Object value = branches.get(in.readIndex()).read(in);
          if (value == null) {
            values.addNull();
          } else if (numbers) {
            values.addDouble(((Number) value).doubleValue());
          } else {
            values.add(ValueText.of(value));
          }
        });
  }

  private static FieldDecoder json(Schema schema) {
    NestedValue nested = new NestedValue();
    return new FieldDecoder(Type.VARCHAR, (in, values) -> values.add(nested.json(schema, in)));
  }

  private static boolean isFixed(Schema schema, String logicalType, int size) {
    return schema.getType() == Schema.Type.FIXED
        && schema.getFixedSize() == size
        && logicalType.equals(schema.getProp(LogicalType.LOGICAL_TYPE_PROP));
  }

  private static boolean isMarked(Schema schema, Type type) {
    return type.name().equals(schema.getProp(RowSchema.TYPE));
  }

  private static byte[] bytes(Decoder in, Schema schema) throws IOException {
    return schema.getType() == Schema.Type.FIXED ? bytes(in, schema.getFixedSize()) : bytes(in);
  }

  static byte[] bytes(Decoder in) throws IOException {
    return bytes(in, in.readLong());
  }

  private static byte[] bytes(Decoder in, long length) throws IOException {
    // A damaged length must not be allocated. The decoder holds one block, in memory.
    if (length < 0 || length > ((BinaryDecoder) in).inputStream().available()) {
      throw new AvroRuntimeException("a value is longer than its block");
    }
    byte[] bytes = new byte[(int) length];
    in.readFixed(bytes);
    return bytes;
  }
}
