package io.dovetail.formats.orc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.UserException;
import io.dovetail.core.store.FileRange;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.typed.FileColumns;
import io.dovetail.formats.typed.TypedFile;
import io.dovetail.formats.typed.TypedTable;
import io.dovetail.schemas.StoredFormat;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.orc.EncryptionVariant;
import org.apache.orc.OrcConf;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.RecordReader;
import org.apache.orc.StripeInformation;
import org.apache.orc.TypeDescription;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;

/** An open ORC file, with its top-level fields as columns. */
final class OrcReader implements TypedFile {
  /** That of the one column of a file whose rows are not structs. */
  private static final String ONLY_NAME = "value";

  private final InputFile file;
  private final Reader reader;
  private final List<TypeDescription> stored;
  private final FileColumns columns;

  private OrcReader(InputFile file, Reader reader) {
    this.file = file;
    this.reader = reader;
    String key = StoredFormat.RESULT.metadataKey();
    TypedFile.requireKnownVersion(
        file,
        reader.hasMetadataValue(key)
            ? UTF_8.decode(reader.getMetadataValue(key)).toString()
            : null);
    TypeDescription schema = reader.getSchema();
    long rows = 0;
    for (StripeInformation stripe : reader.getStripes()) {
      boolean inFile = stripe.getOffset() >= 0 && stripe.getOffset() < file.length();
      rows += inFile ? stripe.getNumberOfRows() : 0;
    }
    if (rows != reader.getNumberOfRows()) {
      throw new IllegalArgumentException("its stripes do not hold all its rows");
    }
    this.stored = hasStructRows() ? schema.getChildren() : List.of(schema);
    this.columns =
        FileColumns.of(
                hasStructRows() ? schema.getFieldNames() : List.of(ONLY_NAME),
                stored.stream().map(VectorDecoder::typeOf).toList(),
                Set.of())
            .inStated(i -> stored.get(i).getAttributeValue(TypedFile.CRS));
  }

  static Table table(List<InputFile> files, Configuration configuration) throws IOException {
    if (InputFile.totalLength(files) == 0) {
      throw new UserException(
          files.get(0) + " is truncated: it has no bytes; copy or export it again");
    }
    return new TypedTable(
        "orc",
        files,
        OrcReader::open,
        (file, range, wanted, conditions) -> new OrcSlice(file, range, wanted),
        configuration);
  }

  static OrcReader open(InputFile file, Configuration configuration) throws IOException {
    Configuration settings = OrcLibrary.settings();
    Reader reader;
    try {
      reader =
          OrcFile.createReader(
              file.path(),
              OrcFile.readerOptions(settings)
                  .filesystem(OrcLibrary.holding(file, configuration))
                  .maxLength(file.length())
                  .useUTCTimestamp(true)
                  .convertToProlepticGregorian(true));
    } catch (IOException | RuntimeException | LinkageError e) {
      throw unreadable(file, e);
    }
    try {
      // Of the writers that do not name their calendar, only Java's used the Julian before 1582.
      OrcConf.PROLEPTIC_GREGORIAN_DEFAULT.setBoolean(
          settings, reader.getFileTail().getFooter().getWriter() != 0);
      return new OrcReader(file, reader);
    } catch (RuntimeException e) {
      reader.close();
      throw unreadable(file, e);
    }
  }

  static UserException unreadable(InputFile file, Throwable fault) {
    if (fault instanceof UserException refusal) {
      return refusal;
    }
    Throwable cause = Objects.requireNonNullElse(fault.getCause(), fault);
    String reason =
        Excerpt.of(
            Objects.requireNonNullElse(cause.getMessage(), "it ends early")
                .replace(" " + file.location(), ""));
    if (fault instanceof LinkageError || cause instanceof LinkageError) {
      return new UserException(
          file + " needs a codec that is not installed (" + reason + "); write it with zlib",
          fault);
    }
    return new UserException(
        file
            + (fault instanceof OutOfMemoryError
                ? " has a stripe that does not fit in memory, or is corrupt; give Dovetail a larger heap"
                : " is truncated, corrupt or not an ORC file ("
                    + reason
                    + "); copy or export it again"),
        fault);
  }

  @Override
  public FileColumns columns() {
    return columns;
  }

  @Override
  public long estimatedRows() {
    return reader.getNumberOfRows();
  }

  TypeDescription stored(int column) {
    return stored.get(column);
  }

  VectorizedRowBatch newBatch(int rows) {
    return reader.getSchema().createRowBatch(rows);
  }

  /** Some columns of the stripes that start in a range. */
  RecordReader rows(FileRange range, List<Integer> wanted) throws IOException {
    boolean[] included = new boolean[reader.getSchema().getMaximumId() + 1];
    included[0] = true;
    for (int column : wanted) {
      TypeDescription type = stored.get(column);
      Arrays.fill(included, type.getId(), type.getMaximumId() + 1, true);
    }
    for (EncryptionVariant encrypted : reader.getEncryptionVariants()) {
      // Without the key, the library would hand out the masked values.
      if (included[encrypted.getRoot().getId()]) {
        throw new UserException(
            file
                + ", column "
                + Excerpt.visible(encrypted.getRoot().getFullFieldName())
                + " is encrypted; export it without encryption");
      }
    }
    return reader.rows(
        reader
            .options()
            .range(range.start(), range.bytes())
            .include(included)
            .includeAcidColumns(true));
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private boolean hasStructRows() {
    return reader.getSchema().getCategory() == TypeDescription.Category.STRUCT;
  }
}
