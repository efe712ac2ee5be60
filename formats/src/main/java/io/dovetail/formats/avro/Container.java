package io.dovetail.formats.avro;

import io.dovetail.core.UserException;
import io.dovetail.core.store.SeekableFile;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.PendingBlock;
import io.dovetail.formats.typed.BadValue;
import io.dovetail.formats.typed.FileColumns;
import io.dovetail.formats.typed.TypedFile;
import io.dovetail.formats.typed.TypedTable;
import io.dovetail.schemas.StoredFormat;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.Decoder;
import org.apache.hadoop.conf.Configuration;

/** An open Avro file that is known to be whole. It decodes records straight into columns. */
final class Container implements TypedFile {
  private final InputFile file;
  private final RecordReader records = new RecordReader();
  private final DataFileReader<PendingBlock> reader;
  private final List<FieldDecoder> decoders = new ArrayList<>();
  private final FileColumns columns;

  /** For each field, its column in the block, or -1. */
  private int[] targets = {};

  /** Where the selected blocks start, and how many records have been read from there. */
  private long firstBlock;

  private long recordsRead;

  private Container(InputFile file, SeekableFile in, Configuration configuration)
      throws IOException {
    this.file = file;
    this.reader = new DataFileReader<>(in, records);
    TypedFile.requireKnownVersion(file, reader.getMetaString(StoredFormat.RESULT.metadataKey()));
    // Avro's reader takes a cut-off block for the end of the file.
    if (!Arrays.equals(
        markerBefore(reader.previousSync(), configuration),
        markerBefore(file.length(), configuration))) {
      throw new UserException(
          file + " is truncated: its last block is incomplete; copy or export it again");
    }
    if (reader.getSchema().getType() != Schema.Type.RECORD) {
      throw new UserException(
          file
              + " holds values of type "
              + reader.getSchema().getType().getName()
              + "; only Avro files of records are tables");
    }
    List<String> names = new ArrayList<>();
    Set<Integer> untyped = new HashSet<>();
    for (Schema.Field member : reader.getSchema().getFields()) {
      if (FieldDecoder.isAlwaysNull(member.schema())) {
        untyped.add(names.size());
      }
      names.add(Objects.requireNonNullElse(member.getProp(RowSchema.NAME), member.name()));
      decoders.add(FieldDecoder.of(member.schema()));
    }
    columns =
        FileColumns.of(names, decoders.stream().map(FieldDecoder::type).toList(), untyped)
            .inStated(i -> reader.getSchema().getFields().get(i).getProp(TypedFile.CRS));
  }

  static Table table(List<InputFile> files, Configuration configuration) throws IOException {
    return new TypedTable(
        "avro",
        files,
        Container::open,
        (file, range, wanted, conditions) -> new AvroSlice(file, range, wanted),
        configuration);
  }

  static Container open(InputFile file, Configuration configuration) throws IOException {
    SeekableFile in = new SeekableFile(file.openStored(0, configuration), file.length());
    try {
      return new Container(file, in, configuration);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw unreadable(file, e);
    }
  }

  @Override
  public FileColumns columns() {
    return columns;
  }

  /** Judged by the first block. */
  @Override
  public long estimatedRows() {
    try {
      if (!reader.hasNext()) {
        return 0;
      }
      long rows = reader.getBlockCount();
      long start = reader.previousSync();
      reader.sync(start);
      long end = reader.previousSync();
      return Math.round((double) rows * (file.length() - start) / Math.max(1, end - start));
    } catch (IOException | RuntimeException | LinkageError e) {
      throw unreadable(file, e);
    }
  }

  /** Moves to the first block whose marker starts at or after an offset. */
  void select(long start, List<Integer> wanted) throws IOException {
    targets = IntStream.range(0, decoders.size()).map(wanted::indexOf).toArray();
    reader.sync(start);
    firstBlock = reader.previousSync();
  }

  /** Adds records, of blocks whose markers start before {@code end}, until the block is full. */
  void fill(PendingBlock block, long end) {
    try {
      while (block.room() > 0 && !reader.pastSync(end)) {
        if (reader.hasNext()) {
          reader.next(block);
        } else {
          passEmptyBlock();
        }
      }
    } catch (IOException | RuntimeException | LinkageError e) {
      throw unreadable(file, e);
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  /** Avro's reader also stops at a block of no records, and at one that claims too many bytes. */
  private void passEmptyBlock() throws IOException {
    if (reader.getBlockCount() != 0 || reader.getBlockSize() > Long.BYTES * 4) {
      throw new EOFException("a block is incomplete");
    }
    reader.sync(reader.previousSync());
  }

  /** Counted from 1. It reads the blocks before the selected ones, so it is for errors. */
  private long currentRow() throws IOException {
    long row = recordsRead + 1;
    for (reader.sync(0); reader.previousSync() < firstBlock; reader.sync(reader.previousSync())) {
      row += reader.hasNext() ? reader.getBlockCount() : 0;
    }
    return row;
  }

  private byte[] markerBefore(long offset, Configuration configuration) throws IOException {
    try (InputStream in = file.openStored(offset - DataFileConstants.SYNC_SIZE, configuration)) {
      return in.readNBytes(DataFileConstants.SYNC_SIZE);
    }
  }

  private static UserException unreadable(InputFile file, Throwable cause) {
    if (cause instanceof UserException refusal) {
      return refusal;
    }
    String reason =
        Excerpt.visible(Objects.requireNonNullElse(cause.getMessage(), "it ends early"));
    if (cause instanceof LinkageError || reason.startsWith("Unrecognized codec")) {
      return new UserException(
          file
              + " is compressed with a codec that is not installed ("
              + reason
              + "); write it with deflate",
          cause);
    }
    return new UserException(
        file
            + " is truncated, damaged or not an Avro file ("
            + reason
            + "); copy or export it again",
        cause);
  }

  private final class RecordReader implements DatumReader<PendingBlock> {
    private List<Schema.Field> members = List.of();

    @Override
    public void setSchema(Schema schema) {
      members = schema.getType() == Schema.Type.RECORD ? schema.getFields() : List.of();
    }

    @Override
    public PendingBlock read(PendingBlock block, Decoder in) throws IOException {
      for (int i = 0; i < targets.length; i++) {
        if (targets[i] < 0) {
          GenericDatumReader.skip(members.get(i).schema(), in);
        } else {
          try {
            decoders.get(i).step().read(in, block.column(targets[i]));
          } catch (BadValue bad) {
            throw bad.at(file, currentRow(), columns.fields().get(i).name());
          }
        }
      }
      recordsRead++;
      block.addedRows(1);
      return block;
    }
  }
}
