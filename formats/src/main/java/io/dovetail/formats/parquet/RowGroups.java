package io.dovetail.formats.parquet;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.formats.typed.BadValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** Reads a slice's row groups one after another, and only the chunks of its columns. */
final class RowGroups implements BlockReader {

  private static final int MIN_BLOCK_ROWS = 16;

  private final ParquetSlice slice;
  private final ParquetFile file;
  private final MessageType schema;
  private final List<Field> fields;
  private final List<Chunk> chunks = new ArrayList<>();
  private int blockRows;
  private int group;
  private long remaining;

  /** How many rows of the file come before the row group. */
  private long position;

  RowGroups(ParquetSlice slice, ParquetFile file) {
    this.slice = slice;
    this.file = file;
    this.schema =
        new MessageType(
            file.schema().getName(), slice.columns().stream().map(file::readable).toList());
    this.fields = slice.columns().stream().map(file.columns().fields()::get).toList();

    file.reader.setRequestedSchema(schema);
  }

  @Override
  public @Nullable Block next() {
    try {
      if (remaining == 0 && !nextGroup()) {
        return null;
      }
      int rows = (int) Math.min(remaining, blockRows);
      List<Column> columns = new ArrayList<>(chunks.size());
      while (columns.size() < chunks.size()) {
        columns.add(read(columns.size(), rows));
      }
      remaining -= rows;
      return new Block(rows, columns);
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

  private Column read(int column, int rows) throws IOException {
    try {
      return chunks.get(column).read(rows);
    } catch (BadValue bad) {
      throw bad.at(
          slice.file(), position + chunks.get(column).rowsRead() + 1, fields.get(column).name());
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
    chunks.clear();
    PageReadStore pages = schema.getFieldCount() == 0 ? null : file.reader.readRowGroup(group);
    for (int i = 0; pages != null && i < schema.getFieldCount(); i++) {
      MessageType one = new MessageType(schema.getName(), schema.getType(i));
      Type type = fields.get(i).type();
      ColumnDescriptor leaf = one.getColumns().get(0);
      chunks.add(
          ParquetFile.isFlat(one.getType(0))
              ? new FlatChunk(leaf, pages.getPageReader(leaf), type, writer())
              : new NestedColumn(one, file.nativeGeometry(one.getType(0)), pages, type));
    }
    blockRows = blockRows(groups.get(group++));
    return true;
  }

  /** So few that a block of long values stays near its size. */
  private int blockRows(BlockMetaData rows) {
    long rowBytes = 1;
    for (ColumnChunkMetaData chunk : rows.getColumns()) {
      rowBytes +=
          schema.containsField(chunk.getPath().toArray()[0])
              ? chunk.getTotalUncompressedSize() / rows.getRowCount()
              : 0;
    }
    for (Chunk chunk : chunks) {
      rowBytes += chunk.longestEntry();
    }
    return (int)
        Math.max(
            MIN_BLOCK_ROWS,
            Math.min(Block.TARGET_ROWS, Block.TARGET_BYTES / Math.max(1, rowBytes)));
  }

  private boolean isSkipped(BlockMetaData rows) {
    IntFunction<Optional<ColumnChunkMetaData>> stated =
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
    return rows.getRowCount() <= 0
        || slice.conditions().stream()
            .anyMatch(condition -> RowGroupFilter.excludes(condition, stated));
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
}
