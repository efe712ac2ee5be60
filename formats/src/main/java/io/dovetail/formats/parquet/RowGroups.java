package io.dovetail.formats.parquet;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Field;
import io.dovetail.formats.files.PendingBlock;
import io.dovetail.formats.typed.BadValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.parquet.VersionParser;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** Reads a slice's row groups one after another, and only the chunks of its columns. */
final class RowGroups implements BlockReader {
  /** Few enough that a block of long values stays near its size. */
  private static final int BATCH_ROWS = 512;

  private final ParquetSlice slice;
  private final ParquetFile file;
  private final MessageType schema;
  private final List<Field> fields;
  private final PendingBlock block;
  private final List<Filler> fillers = new ArrayList<>();
  private int group;
  private long remaining;

  /** How many rows of the file come before the next one. */
  private long position;

  private interface Filler {
    void read(int rows) throws IOException;
  }

  RowGroups(ParquetSlice slice, ParquetFile file) {
    this.slice = slice;
    this.file = file;
    this.schema =
        new MessageType(
            file.schema().getName(), slice.columns().stream().map(file::readable).toList());
    this.fields = slice.columns().stream().map(file.columns().fields()::get).toList();
    this.block = new PendingBlock(Field.types(fields));
    file.reader.setRequestedSchema(schema);
  }

  @Override
  public @Nullable Block next() {
    try {
      while (block.room() > 0 && (remaining > 0 || nextGroup())) {
        int rows = (int) Math.min(remaining, Math.min(BATCH_ROWS, block.room()));
        for (int column = 0; column < fillers.size(); column++) {
          fill(column, rows);
        }
        position += rows;
        block.addedRows(rows);
        remaining -= rows;
      }
      return block.take();
    } catch (IOException | RuntimeException e) {
      throw ParquetFile.unreadable(slice.file(), e);
    } catch (OutOfMemoryError e) {
      throw ParquetFile.tooLarge(slice.file(), e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private void fill(int column, int rows) throws IOException {
    int before = block.column(column).size();
    try {
      fillers.get(column).read(rows);
    } catch (BadValue bad) {
      long row = position + block.column(column).size() - before + 1;
      throw bad.at(slice.file(), row, fields.get(column).name());
    }
  }

  private boolean nextGroup() throws IOException {
    List<BlockMetaData> groups = file.reader.getRowGroups();
    while (group < groups.size() && isSkipped(groups.get(group))) {
      group++;
    }
    if (group == groups.size()) {
      return false;
    }
    remaining = groups.get(group).getRowCount();
    position = groups.get(group).getRowIndexOffset();
    fillers.clear();
    PageReadStore pages = schema.getFieldCount() == 0 ? null : file.reader.readRowGroup(group);
    for (int i = 0; pages != null && i < schema.getFieldCount(); i++) {
      MessageType one = new MessageType(schema.getName(), schema.getType(i));
      fillers.add(
          ParquetFile.isFlat(one.getType(0))
              ? flat(one.getColumns().get(0), pages, block.column(i))
              : new NestedColumn(one, file.nativeGeometry(one.getType(0)), pages, block.column(i))
                  ::read);
    }
    group++;
    return true;
  }

  private boolean isSkipped(BlockMetaData rows) {
    IntFunction<Optional<ColumnChunkMetaData>> chunks =
        column ->
            rows.getColumns().stream()
                .filter(
                    chunk ->
                        ParquetFile.isFlat(schema.getType(column))
                            && chunk
                                .getPath()
                                .toList()
                                .equals(List.of(schema.getFieldName(column))))
                .filter(this::hasSoundStatistics)
                .findFirst();
    return rows.getRowCount() == 0
        || slice.conditions().stream()
            .anyMatch(condition -> RowGroupFilter.excludes(condition, chunks));
  }

  /** Before it became part of Arrow 4, the C++ writer compared decimals' bytes as signed. */
  private boolean hasSoundStatistics(ColumnChunkMetaData chunk) {
    PrimitiveType stored = chunk.getPrimitiveType();
    return !(stored.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation)
        || !writer().startsWith("parquet-cpp version");
  }

  private String writer() {
    return Objects.requireNonNullElse(file.reader.getFileMetaData().getCreatedBy(), "");
  }

  private Filler flat(ColumnDescriptor column, PageReadStore pages, ColumnBuilder values) {
    ColumnReader reader =
        new ColumnReaderImpl(
            column,
            pages.getPageReader(column),
            new StoredValue(column.getPrimitiveType(), values),
            writerVersion());
    int present = column.getMaxDefinitionLevel();
    return rows -> {
      for (int row = 0; row < rows; row++) {
        if (reader.getCurrentDefinitionLevel() == present) {
          reader.writeCurrentValueToConverter();
        } else {
          values.addNull();
        }
        reader.consume();
      }
    };
  }

  /** The library works around the faults of some old writers. */
  private VersionParser.@Nullable ParsedVersion writerVersion() {
    try {
      return VersionParser.parse(writer());
    } catch (VersionParser.VersionParseException unknownWriter) {
      return null;
    }
  }
}
