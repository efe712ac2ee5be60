package io.dovetail.formats.geopackage;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.ForeignWkb;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.PendingBlock;
import io.dovetail.formats.text.ValueParser;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads rows of a layer. SQLite lets any column hold any value, so each is checked. */
final class LayerReader implements BlockReader {
  private static final int HEADER_BYTES = 8;
  private static final int EXTENDED = 0x20;

  /** By the three bits of a geometry's flags that tell which envelope it has. */
  private static final List<Integer> ENVELOPE_BYTES = List.of(0, 32, 48, 48, 64);

  private final InputFile file;
  private final Database database;
  private final Layer layer;
  private final List<Field> columns;
  private final ResultSet rows;
  private final PendingBlock block;
  private final ValueParser parser = new ValueParser(true);
  private long read;

  /** The query gives the layer's key and then the columns. Closing this closes the database. */
  LayerReader(InputFile file, Database database, Layer layer, List<Field> columns, String sql) {
    this.file = file;
    this.database = database;
    this.layer = layer;
    this.columns = columns;
    this.block = new PendingBlock(Field.types(columns));
    try {
      this.rows = database.prepare(sql).executeQuery();
    } catch (SQLException e) {
      throw Database.unreadable(file, e);
    }
  }

  @Override
  public @Nullable Block next() {
    try {
      while (block.room() > 0 && rows.next()) {
        read++;
        for (int i = 0; i < columns.size(); i++) {
          Object value = rows.getObject(i + 2);
          try {
            add(value, block.column(i));
          } catch (IllegalArgumentException misfit) {
            throw error(columns.get(i), value, misfit);
          }
        }
        block.addedRows(1);
      }
      return block.take();
    } catch (SQLException e) {
      throw Database.unreadable(file, e);
    }
  }

  @Override
  public void close() throws IOException {
    database.close();
  }

  private void add(@Nullable Object value, ColumnBuilder column) {
    Type type = column.type();
    if (value == null) {
      column.addNull();
    } else if (type == Type.GEOMETRY && value instanceof byte[] blob) {
      ForeignWkb.add(wellKnown(blob), column);
    } else if (type == Type.DOUBLE && value instanceof Number number) {
      column.addDouble(number.doubleValue());
    } else if (type == Type.BIGINT && (value instanceof Integer || value instanceof Long)) {
      column.addLong(((Number) value).longValue());
    } else if (type == Type.VARCHAR) {
      column.add(text(value));
    } else {
      // Some writers give a date the time of midnight.
      String text = text(value).strip();
      byte[] bytes =
          (type == Type.DATE ? text.replaceFirst("[T ]00:00:00(\\.0+)?Z?$", "") : text)
              .getBytes(UTF_8);
      if (bytes.length == 0) {
        column.addNull();
      } else if (!parser.addOrNull(bytes, 0, bytes.length, column)) {
        throw new IllegalArgumentException();
      }
    }
  }

  private static String text(Object value) {
    if (value instanceof byte[] blob) {
      return HexFormat.of().formatHex(blob);
    }
    return value instanceof Double number ? ValueText.of(number) : value.toString();
  }

  /** What follows the GeoPackage's own header and envelope. */
  private static byte[] wellKnown(byte[] blob) {
    if (blob.length < HEADER_BYTES || blob[0] != 'G' || blob[1] != 'P') {
      throw new IllegalArgumentException("it lacks the header of a GeoPackage geometry");
    }
    int envelope = (blob[3] >> 1) & 7;
    if ((blob[3] & EXTENDED) != 0 || envelope >= ENVELOPE_BYTES.size()) {
      throw new IllegalArgumentException("it is of an extended or unknown kind");
    }
    int start = Math.min(blob.length, HEADER_BYTES + ENVELOPE_BYTES.get(envelope));
    return Arrays.copyOfRange(blob, start, blob.length);
  }

  private UserException error(Field column, Object value, IllegalArgumentException cause)
      throws SQLException {
    return new UserException(
        "%s, layer %s, %s, column %s: %s is not a %s%s; correct the file or export it again%s"
            .formatted(
                file,
                Excerpt.visible(layer.name()),
                layer.key().isEmpty()
                    ? "row " + read
                    : Excerpt.visible(layer.key() + " " + rows.getString(1)),
                Excerpt.visible(column.name()),
                Excerpt.of(text(value)),
                column.type(),
                cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")",
                column.type() == Type.GEOMETRY ? ", with any curves as straight lines" : ""),
        cause);
  }
}
