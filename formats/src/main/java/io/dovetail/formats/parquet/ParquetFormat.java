package io.dovetail.formats.parquet;

import com.fasterxml.jackson.core.JsonGenerator;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.formats.ResultFormat;
import io.dovetail.formats.files.ColumnNames;
import io.dovetail.formats.nested.JsonSyntax;
import io.dovetail.formats.typed.Digits;
import io.dovetail.formats.typed.NanoColumns;
import io.dovetail.schemas.StoredFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;

/**
 * Results as Parquet, and as GeoParquet if they have a geometry.
 *
 * @param decimals the digits of each DECIMAL column, which Parquet has to know before the first row
 * @param nanos the timestamps that are written in nanoseconds
 */
public record ParquetFormat(Map<Integer, Digits> decimals, NanoColumns nanos)
    implements ResultFormat {
  public ParquetFormat() {
    this(Map.of(), NanoColumns.NONE);
  }

  @Override
  public String extension() {
    return ".parquet";
  }

  @Override
  public boolean needsRows(List<Field> fields) {
    return Field.types(fields).contains(Type.DECIMAL)
        || Field.types(fields).contains(Type.TIMESTAMP_NS);
  }

  @Override
  public ResultFormat fittedTo(BlockReader rows) throws IOException {
    NanoColumns.Survey survey = new NanoColumns.Survey();
    Map<Integer, Digits> digits = Digits.of(rows, survey::add);
    return new ParquetFormat(digits, survey.result());
  }

  @Override
  public BlockSink open(List<Field> fields, OutputStream out) throws IOException {
    return nanos.counting(
        new RowGroupWriter(schema(fields), types -> metadata(fields, types), out));
  }

  @Override
  public boolean joinsParts() {
    return true;
  }

  /** Copies the row groups as they are. */
  @Override
  public void join(
      List<Field> fields, List<Path> parts, OutputStream out, Configuration configuration)
      throws IOException {
    ParquetFileWriter writer = RowGroupWriter.start(schema(fields), out);
    GeometryTypes types = new GeometryTypes();
    for (Path part : parts) {
      try (ParquetFileReader reader =
          ParquetFileReader.open(HadoopInputFile.fromPath(part, configuration))) {
        reader.appendTo(writer);
        types.addListed(reader.getFileMetaData().getKeyValueMetaData().get(ParquetFile.GEO));
      }
    }
    writer.end(metadata(fields, types));
  }

  private MessageType schema(List<Field> fields) {
    List<String> names = names(fields);
    List<Field> declared = nanos.declared(fields);
    Types.MessageTypeBuilder schema = Types.buildMessage();
    for (int i = 0; i < fields.size(); i++) {
      schema.addField(
          stored(declared.get(i).type(), decimals.getOrDefault(i, Digits.LEAST))
              .named(names.get(i)));
    }
    return schema.named("row");
  }

  private static Types.PrimitiveBuilder<PrimitiveType> stored(Type type, Digits digits) {
    return switch (type) {
      case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN);
      case BIGINT -> Types.optional(PrimitiveTypeName.INT64);
      case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
      case DECIMAL ->
          Types.optional(PrimitiveTypeName.BINARY)
              .as(
                  LogicalTypeAnnotation.decimalType(
                      digits.scale(), Math.max(Digits.USUAL_PRECISION, digits.precision())));
      // Parquet's own interval has neither a sign nor microseconds.
      case VARCHAR, INTERVAL, INTERVAL_NS ->
          Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
      case DATE -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
      case TIME ->
          Types.optional(PrimitiveTypeName.INT64)
              .as(LogicalTypeAnnotation.timeType(false, LogicalTypeAnnotation.TimeUnit.MICROS));
      case TIMESTAMP ->
          Types.optional(PrimitiveTypeName.INT64)
              .as(
                  LogicalTypeAnnotation.timestampType(
                      false, LogicalTypeAnnotation.TimeUnit.MICROS));
      case TIMESTAMP_NS ->
          Types.optional(PrimitiveTypeName.INT64)
              .as(LogicalTypeAnnotation.timestampType(false, LogicalTypeAnnotation.TimeUnit.NANOS));
      case GEOMETRY, GEOGRAPHY, TOKENS -> Types.optional(PrimitiveTypeName.BINARY);
    };
  }

  private static List<String> names(List<Field> fields) {
    return ColumnNames.unique(fields.stream().map(Field::name).toList());
  }

  private static Map<String, String> metadata(List<Field> fields, GeometryTypes types)
      throws IOException {
    Map<String, String> metadata =
        new TreeMap<>(
            Map.of(
                StoredFormat.RESULT.metadataKey(), String.valueOf(StoredFormat.RESULT.version())));
    List<String> shapes =
        IntStream.range(0, fields.size())
            .filter(i -> fields.get(i).type() == Type.GEOMETRY)
            .mapToObj(names(fields)::get)
            .toList();
    if (shapes.isEmpty()) {
      return metadata;
    }
    StringWriter geo = new StringWriter();
    try (JsonGenerator out = JsonSyntax.FACTORY.createGenerator(geo)) {
      out.writeStartObject();
      out.writeStringField("version", "1.1.0");
      out.writeStringField("primary_column", shapes.get(0));
      out.writeObjectFieldStart("columns");
      for (String name : shapes) {
        out.writeObjectFieldStart(name);
        out.writeStringField("encoding", "WKB");
        out.writeArrayFieldStart(GeometryTypes.KEY);
        for (String type : types.of(name)) {
          out.writeString(type);
        }
        out.writeEndArray();
        out.writeFieldName("crs");
        out.writeRawValue(ProjJson.write(fields.get(names(fields).indexOf(name)).system()));
        out.writeEndObject();
      }
      out.writeEndObject();
      out.writeEndObject();
    }
    metadata.put(ParquetFile.GEO, geo.toString());
    return metadata;
  }
}
