package io.dovetail.formats.shapefile;

import io.dovetail.core.UserException;
import io.dovetail.formats.files.InputFile;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The records of a .shp file, in the order of its .shx if it has one. An editor appends a shape
 * that has grown and leaves the old one in place, so only that index tells which are current.
 * Damage is thrown as {@link EOFException} or {@link IllegalArgumentException}.
 */
final class ShapeRecords implements Closeable {
  private static final int HEADER_BYTES = 100;
  private static final int ENTRY_BYTES = 8;
  private static final int MAGIC = 9994;
  private static final int MAX_RECORD_BYTES = 64 << 20;

  private final long length;
  private final FSDataInputStream stored;
  private @Nullable DataInputStream index;
  private DataInputStream shapes;
  private long position;

  ShapeRecords(InputFile file, Configuration configuration) throws IOException {
    length = file.length();
    stored = file.openStored(0, configuration);
    shapes = buffered(stored);
  }

  /** How many records an index lists. */
  static long count(InputFile index) {
    if (index.length() < HEADER_BYTES) {
      throw new UserException(index + " is truncated; copy or export it again");
    }
    return (index.length() - HEADER_BYTES) / ENTRY_BYTES;
  }

  /** Without an index the first record can only be 0. */
  void start(@Nullable InputFile indexFile, long first, Configuration configuration)
      throws IOException {
    require(take(HEADER_BYTES).getInt() == MAGIC, "it is no Shapefile");
    if (indexFile != null) {
      index = buffered(indexFile.openStored(HEADER_BYTES + first * ENTRY_BYTES, configuration));
    }
  }

  /** Whether the file goes on, which tells its end where there is no index. */
  boolean hasMore() {
    return length - position >= ENTRY_BYTES + Integer.BYTES;
  }

  ByteBuffer next() throws IOException {
    if (index != null) {
      long offset = 2 * Integer.toUnsignedLong(index.readInt());
      if (index.readInt() == 0) {
        // A shape that was never written is the null shape.
        return ByteBuffer.allocate(Integer.BYTES);
      }
      require(offset >= HEADER_BYTES && offset < length, "its .shx points outside it");
      moveTo(offset);
    }
    return take(2L * take(ENTRY_BYTES).getInt(Integer.BYTES)).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(stored, index);
  }

  private void moveTo(long offset) throws IOException {
    if (offset != position) {
      stored.seek(offset);
      shapes = buffered(stored);
      position = offset;
    }
  }

  private ByteBuffer take(long count) throws IOException {
    require(count >= 0 && count <= length - position, "it ends early");
    require(count <= MAX_RECORD_BYTES, "a shape has more than " + (MAX_RECORD_BYTES >> 20) + " MB");
    byte[] bytes = new byte[(int) count];
    shapes.readFully(bytes);
    position += count;
    return ByteBuffer.wrap(bytes);
  }

  private static DataInputStream buffered(InputStream in) {
    return new DataInputStream(new BufferedInputStream(in));
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
