package io.dovetail.formats.shapefile;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.store.FileRange;
import io.dovetail.core.store.RangeSlice;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.PendingBlock;
import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The share of a Shapefile's records that a range is of its bytes; without an index, all of them.
 *
 * @param all the attributes of the table's first file
 * @param columns indexes into those; the geometry comes after them
 */
record ShapefileSlice(Parts parts, FileRange range, List<Field> all, List<Integer> columns)
    implements RangeSlice {
  private static final long UNKNOWN = -1;

  @Override
  public BlockReader open(Configuration configuration) throws IOException {
    Attributes attributes = parts.openAttributes(configuration);
    try {
      if (!(attributes == null ? List.<Field>of() : attributes.fields()).equals(all)) {
        throw new UserException(
            "the columns of "
                + parts.shapes()
                + " differ from those of the table's first file; the files of one table need the same columns in the same order");
      }
      return new Reader(attributes, count(attributes), configuration);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeQuietly(attributes);
      throw e;
    }
  }

  private long count(@Nullable Attributes attributes) {
    InputFile index = parts.index();
    if (index == null) {
      return attributes == null ? UNKNOWN : attributes.rows();
    }
    long shapes = ShapeRecords.count(index);
    if (attributes != null && attributes.rows() != shapes) {
      throw new UserException(
          "%s lists %s shapes but %s has %s rows; copy or export the Shapefile again"
              .formatted(index, shapes, parts.attributes(), attributes.rows()));
    }
    return shapes;
  }

  private final class Reader implements BlockReader {
    private final @Nullable Attributes attributes;
    private final Configuration configuration;
    private final ShapeRecords shapes;
    private final PendingBlock block =
        new PendingBlock(
            columns.stream()
                .map(column -> column < all.size() ? all.get(column).type() : Type.GEOMETRY)
                .toList());
    private final long end;
    private long record;
    private boolean started;

    Reader(@Nullable Attributes attributes, long count, Configuration configuration)
        throws IOException {
      this.attributes = attributes;
      this.configuration = configuration;
      this.record = share(count, range.start());
      this.end = share(count, range.end());
      this.shapes = new ShapeRecords(parts.shapes(), configuration);
    }

    @Override
    public @Nullable Block next() throws IOException {
      try {
        if (!started) {
          start();
        }
        while (block.room() > 0 && (end == UNKNOWN ? shapes.hasMore() : record < end)) {
          record++;
          add(shapes.next());
        }
        ShapeRecords.require(
            parts.index() != null || record != end || !shapes.hasMore(),
            "it has more shapes than its .dbf has rows, and no .shx to tell which count");
        return block.take();
      } catch (EOFException | BufferUnderflowException | IllegalArgumentException e) {
        throw new UserException(
            parts.shapes()
                + " is truncated or corrupt at record "
                + record
                + " ("
                + Objects.requireNonNullElse(e.getMessage(), "it ends early")
                + "); copy or export it again",
            e);
      }
    }

    @Override
    public void close() throws IOException {
      IOUtils.close(shapes, attributes);
    }

    private long share(long count, long offset) {
      return (long) (count * ((double) offset / range.fileLength()));
    }

    private void start() throws IOException {
      started = true;
      shapes.start(parts.index(), record, configuration);
      if (attributes != null) {
        attributes.skip(record);
      }
    }

    private void add(ByteBuffer shape) throws IOException {
      if (attributes != null && !attributes.next()) {
        return;
      }
      for (int i = 0; i < columns.size(); i++) {
        if (attributes != null && columns.get(i) < all.size()) {
          attributes.addValue(columns.get(i), block.column(i));
        } else {
          block.column(i).add(Shapes.read(shape));
        }
      }
      block.addedRows(1);
    }
  }
}
