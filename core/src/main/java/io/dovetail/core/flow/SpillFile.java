package io.dovetail.core.flow;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockCodec;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Blocks that do not fit in memory. Write them all, then read them as often as needed. */
public final class SpillFile implements BlockSink, Closeable {
  private static final int BUFFER_BYTES = 1 << 15;

  private final java.nio.file.Path file;
  private final LongConsumer written;
  private final LongConsumer read;
  private BlockCodec codec = new BlockCodec();
  private @Nullable DataOutputStream out;
  private int blocks;
  private long rows;
  private long length;

  /** Takes over an empty file, and tells the size of each write and of each read. */
  public SpillFile(java.nio.file.Path file, LongConsumer written, LongConsumer read) {
    this.read = read;
    this.file = file;
    this.written = written;
  }

  public long rows() {
    return rows;
  }

  @Override
  public void accept(Block block) throws IOException {
    if (out == null) {
      OutputStream stream = Files.newOutputStream(file, java.nio.file.StandardOpenOption.APPEND);
      out = new DataOutputStream(new BufferedOutputStream(stream, BUFFER_BYTES));
    }
    ByteBuffer encoded = codec.encode(block);
    out.writeInt(encoded.limit());
    out.write(encoded.array(), encoded.arrayOffset(), encoded.limit());
    written.accept(encoded.limit());
    length += Integer.BYTES + encoded.limit();
    blocks++;
    rows += block.rows();
  }

  /** Releases the write buffers and the file handle. */
  @Override
  public void finish() throws IOException {
    if (out != null) {
      out.close();
      out = null;
      codec = new BlockCodec();
    }
  }

  /** The blocks in the order they were written. */
  public BlockReader read() throws IOException {
    finish();
    DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES));
    return new BlockReader() {
      private final BlockCodec decoder = new BlockCodec();
      private int remaining = blocks;

      @Override
      public @Nullable Block next() throws IOException {
        if (remaining == 0) {
          return null;
        }
        remaining--;
        byte[] data = new byte[in.readInt()];
        in.readFully(data);
        read.accept(data.length);
        return decoder.decode(data, 0, data.length);
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }

  /** Where the next block will lie, for {@link #readAt}. */
  public long position() {
    return length;
  }

  /** One block. More may be written afterwards. */
  public Block readAt(long position) throws IOException {
    if (out != null) {
      out.flush();
    }
    try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
      in.skipNBytes(position);
      byte[] data = new byte[in.readInt()];
      in.readFully(data);
      read.accept(data.length);
      return codec.decode(data, 0, data.length);
    }
  }

  /** Deletes the file. */
  @Override
  public void close() throws IOException {
    try {
      finish();
    } finally {
      Files.deleteIfExists(file);
    }
  }
}
