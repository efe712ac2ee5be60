package io.dovetail.formats.files;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.lzo.LzoDecompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * Hadoop's framing of Snappy, LZ4 and LZO: each block's length, then its chunks, each with its
 * packed length. Hadoop's own stream takes a cut-off block for the end of the file.
 */
public final class HadoopBlocks extends InputStream {
  /** A damaged length must not be allocated. */
  private static final int MAX_BLOCK_BYTES =
      (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 4);

  private final InputStream packed;
  private final Decompressor codec;
  private byte[] block = {};
  private int position;
  private int size;

  private HadoopBlocks(InputStream packed, Decompressor codec) {
    this.packed = packed;
    this.codec = codec;
  }

  static InputStream snappy(InputStream packed) {
    return new HadoopBlocks(packed, new SnappyDecompressor());
  }

  static InputStream lz4(InputStream packed) {
    return new HadoopBlocks(packed, new Lz4Decompressor());
  }

  public static InputStream lzo(InputStream packed) {
    return new HadoopBlocks(packed, new LzoDecompressor());
  }

  /** Whether bytes that unpack to so many could begin with a block. */
  public static boolean mayStart(byte[] packed, int unpackedSize) {
    return packed.length >= 2 * Integer.BYTES
        && Integer.compareUnsigned(ByteBuffer.wrap(packed).getInt(), unpackedSize) <= 0;
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? block[position++] & 0xff : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (length > 0 && !hasMore()) {
      return -1;
    }
    int count = Math.min(length, size - position);
    System.arraycopy(block, position, buffer, offset, count);
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    packed.close();
  }

  private boolean hasMore() throws IOException {
    while (position == size) {
      byte[] header = packed.readNBytes(Integer.BYTES);
      if (header.length == 0) {
        return false;
      }
      readBlock(length(header));
    }
    return true;
  }

  private void readBlock(int length) throws IOException {
    block = length > block.length ? new byte[length] : block;
    position = 0;
    size = 0;
    while (size < length) {
      int chunkLength = length(packed.readNBytes(Integer.BYTES));
      byte[] chunk = packed.readNBytes(chunkLength);
      if (chunk.length < chunkLength) {
        throw new EOFException("a block is incomplete");
      }
      try {
        size += codec.decompress(chunk, 0, chunkLength, block, size, length - size);
      } catch (RuntimeException e) {
        throw new IOException("a block does not unpack", e);
      }
    }
  }

  private static int length(byte[] header) throws IOException {
    if (header.length < Integer.BYTES) {
      throw new EOFException("a block is incomplete");
    }
    int length = ByteBuffer.wrap(header).getInt();
    if (length < 0 || length > MAX_BLOCK_BYTES) {
      throw new IOException("a block claims " + Integer.toUnsignedString(length) + " bytes");
    }
    return length;
  }
}
