package io.dovetail.formats.parquet;

import com.fasterxml.jackson.core.JsonGenerator;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import io.dovetail.formats.nested.JsonFormat;
import io.dovetail.formats.typed.JsonText;
import java.io.IOException;
import java.util.List;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** A list, map or struct of one row group, read as JSON text or as a geometry. */
final class NestedColumn implements Chunk {
  /** What a row is taken to grow to, as its leaves' dictionaries are not looked at. */
  private static final int ASSUMED_BYTES = 2048;

  private int rowsRead;
  private final RecordReader<Group> records;
  private final @Nullable NativeGeometry geometry;
  private final ColumnBuilder values;

  NestedColumn(
      MessageType onlyThisField,
      @Nullable NativeGeometry geometry,
      PageReadStore pages,
      Type type) {
    this.records =
        new ColumnIOFactory()
            .getColumnIO(onlyThisField)
            .getRecordReader(pages, new GroupRecordConverter(onlyThisField));
    this.geometry = geometry;
    this.values = new ColumnBuilder(type, 0);
  }

  @Override
  public int rowsRead() {
    return rowsRead;
  }

  @Override
  public int longestEntry() {
    return ASSUMED_BYTES;
  }

  @Override
  public Column read(int rows) throws IOException {
    for (int row = 0; row < rows; row++, rowsRead++) {
      Cell cell = Cell.of(records.read(), 0);
      if (cell.isNull()) {
        values.addNull();
      } else {
        values.add(geometry != null ? geometry.read(cell) : JsonText.of(out -> write(cell, out)));
      }
    }
    return values.build();
  }

  private static void write(Cell cell, JsonGenerator out) throws IOException {
    if (cell.isNull()) {
      out.writeNull();
    } else if (cell.isPrimitive()) {
      JsonFormat.write(cell.value(), out);
    } else if (cell.isList()) {
      writeArray(cell.items(), out);
    } else if (cell.isMap()) {
      writeMap(cell.items(), out);
    } else {
      out.writeStartObject();
      for (Cell member : cell.members()) {
        out.writeFieldName(member.name());
        write(member, out);
      }
      out.writeEndObject();
    }
  }

  private static void writeArray(List<Cell> items, JsonGenerator out) throws IOException {
    out.writeStartArray();
    for (Cell item : items) {
      write(item, out);
    }
    out.writeEndArray();
  }

  private static void writeMap(List<Cell> entries, JsonGenerator out) throws IOException {
    out.writeStartObject();
    for (Cell entry : entries) {
      List<Cell> pair = entry.members();
      Cell key = pair.get(0);
      out.writeFieldName(
          key.isPrimitive() && !key.isNull()
              ? ValueText.of(key.value())
              : JsonText.of(name -> write(key, name)));
      if (pair.size() > 1) {
        write(pair.get(1), out);
      } else {
        out.writeNull();
      }
    }
    out.writeEndObject();
  }
}
