package io.dovetail.formats.parquet;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.dovetail.core.UserException;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Type;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.nested.JsonSyntax;
import io.dovetail.formats.typed.FileColumns;
import io.dovetail.formats.typed.TypedFile;
import io.dovetail.formats.typed.TypedTable;
import io.dovetail.schemas.StoredFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.conf.HadoopParquetConfiguration;
import org.apache.parquet.crypto.ParquetCryptoRuntimeException;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation.UnknownLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.VariantLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** An open Parquet file, with its top-level fields as columns. */
final class ParquetFile implements TypedFile {
  static final String GEO = "geo";

  final ParquetFileReader reader;
  private final InputFile file;
  private final FileColumns columns;

  /** What GeoParquet's metadata gives for each of its columns. */
  private final Map<String, String> encodings;

  private ParquetFile(InputFile file, ParquetFileReader reader) throws IOException {
    this.file = file;
    this.reader = reader;
    Map<String, String> metadata = reader.getFileMetaData().getKeyValueMetaData();
    TypedFile.requireKnownVersion(file, metadata.get(StoredFormat.RESULT.metadataKey()));
    this.encodings = encodings(Objects.requireNonNullElse(metadata.get(GEO), "{}"));
    List<String> names = new ArrayList<>();
    List<Type> types = new ArrayList<>();
    List<ReferenceSystem> systems = new ArrayList<>();
    Set<Integer> untyped = new HashSet<>();
    for (org.apache.parquet.schema.Type stored : schema().getFields()) {
      if (isFlat(stored)
          && stored.getLogicalTypeAnnotation() instanceof UnknownLogicalTypeAnnotation) {
        untyped.add(names.size());
      }
      types.add(untyped.contains(names.size()) ? Type.VARCHAR : typeOf(stored));
      systems.add(
          types.get(names.size()).isSpatial()
              ? GeoSystems.of(stored, metadata)
              : ReferenceSystem.UNKNOWN);
      names.add(stored.getName());
    }
    this.columns = FileColumns.of(names, types, untyped).in(systems::get);
  }

  static Table table(List<InputFile> files, Configuration configuration) throws IOException {
    return new TypedTable(
        "parquet",
        files,
        (file, unused) -> open(file, 0, Long.MAX_VALUE, configuration),
        ParquetSlice::new,
        configuration);
  }

  /** With the row groups whose middles lie in a range. */
  static ParquetFile open(InputFile file, long start, long end, Configuration configuration)
      throws IOException {
    SeekableInputStream in = HadoopStreams.wrap(file.openStored(0, configuration));
    org.apache.parquet.io.InputFile source =
        new org.apache.parquet.io.InputFile() {
          @Override
          public long getLength() {
            return file.length();
          }

          @Override
          public SeekableInputStream newStream() {
            return in;
          }

          @Override
          public String toString() {
            return "it";
          }
        };
    try {
      return new ParquetFile(
          file,
          ParquetFileReader.open(
              source,
              ParquetReadOptions.builder(new HadoopParquetConfiguration(configuration))
                  .withRange(start, end)
                  .withCodecFactory(new PageCodecs(configuration))
                  .usePageChecksumVerification()
                  .withUseHadoopVectoredIo(false)
                  .build()));
    } catch (IOException | RuntimeException e) {
      in.close();
      throw unreadable(file, e);
    }
  }

  static boolean isFlat(org.apache.parquet.schema.Type stored) {
    return stored.isPrimitive()
        && !stored.isRepetition(org.apache.parquet.schema.Type.Repetition.REPEATED);
  }

  static UserException unreadable(InputFile file, Throwable cause) {
    if (cause instanceof UserException refusal) {
      return refusal;
    }
    if (cause instanceof ParquetCryptoRuntimeException) {
      return new UserException(file + " is encrypted; export it without encryption", cause);
    }
    String reason = Excerpt.of(Objects.requireNonNullElse(cause.getMessage(), "it ends early"));
    return new UserException(
        file
            + " is truncated, corrupt or not a Parquet file ("
            + reason
            + "); copy or export it again",
        cause);
  }

  static UserException tooLarge(InputFile file, OutOfMemoryError cause) {
    return new UserException(
        file
            + " has a page or row group that does not fit in memory, or is corrupt;"
            + " give Dovetail a larger heap, or write the file with smaller row groups",
        cause);
  }

  MessageType schema() {
    return reader.getFileMetaData().getSchema();
  }

  @Override
  public FileColumns columns() {
    return columns;
  }

  @Override
  public long estimatedRows() {
    return reader.getRecordCount();
  }

  /** A top-level field, unless its values would be misread. */
  org.apache.parquet.schema.Type readable(int column) {
    org.apache.parquet.schema.Type stored = schema().getType(column);
    String subject = file + ", column " + Excerpt.visible(stored.getName());
    if (hasVariant(stored)) {
      throw new UserException(subject + ": VARIANT values cannot be read; export them as JSON");
    }
    if (schema().getFields().stream()
            .filter(field -> field.getName().equals(stored.getName()))
            .count()
        > 1) {
      throw new UserException(subject + ": two columns have this name; export it with one renamed");
    }
    return stored;
  }

  @Nullable NativeGeometry nativeGeometry(org.apache.parquet.schema.Type stored) {
    return NativeGeometry.named(encodings.getOrDefault(stored.getName(), ""));
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private Type typeOf(org.apache.parquet.schema.Type stored) {
    if (!isFlat(stored)) {
      return nativeGeometry(stored) == null ? Type.VARCHAR : Type.GEOMETRY;
    }
    return StoredValue.typeOf(
        stored.asPrimitiveType(), "WKB".equalsIgnoreCase(encodings.get(stored.getName())));
  }

  private static boolean hasVariant(org.apache.parquet.schema.Type stored) {
    return !stored.isPrimitive()
        && (stored.getLogicalTypeAnnotation() instanceof VariantLogicalTypeAnnotation
            || stored.asGroupType().getFields().stream().anyMatch(ParquetFile::hasVariant));
  }

  private static Map<String, String> encodings(String geo) throws IOException {
    Map<String, String> encodings = new HashMap<>();
    try (JsonParser parser = JsonSyntax.FACTORY.createParser(geo)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.VALUE_STRING && "encoding".equals(parser.currentName())) {
          encodings.put(parser.getParsingContext().getParent().getCurrentName(), parser.getText());
        }
      }
    } catch (JsonProcessingException e) {
      throw new IOException("its geo metadata is not JSON", e);
    }
    return encodings;
  }
}
