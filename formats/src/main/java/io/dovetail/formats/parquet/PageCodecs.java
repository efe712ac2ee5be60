package io.dovetail.formats.parquet;

import io.airlift.compress.lz4.Lz4Decompressor;
import io.dovetail.formats.files.Compression;
import io.dovetail.formats.files.HadoopBlocks;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopCodecs;
import org.xerial.snappy.Snappy;

/**
 * The library's codecs, and those that it has only with native code, with needless copies or not at
 * all.
 */
final class PageCodecs implements CompressionCodecFactory {
  private final CompressionCodecFactory library;

  PageCodecs(Configuration configuration) {
    this.library = HadoopCodecs.newFactory(configuration, 0);
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return library.getCompressor(codec);
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return switch (codec) {
      case SNAPPY -> new Pages(PageCodecs::snappy);
      case LZ4, LZ4_RAW -> new Pages((packed, page) -> lz4(copy(packed), page));
      case BROTLI -> new Pages((packed, page) -> fill(page, Compression.BROTLI, copy(packed)));
      case LZO ->
          new Pages(
              (packed, page) ->
                  fill(page, HadoopBlocks.lzo(new ByteArrayInputStream(copy(packed)))));
      default -> library.getDecompressor(codec);
    };
  }

  @Override
  public void release() {
    library.release();
  }

  private static void snappy(ByteBuffer packed, byte[] page) throws IOException {
    int from = packed.arrayOffset() + packed.position();
    // Native code would write as much as the data says.
    if (Snappy.uncompressedLength(packed.array(), from, packed.remaining()) != page.length) {
      throw new IOException("a page is not as long as its header says");
    }
    Snappy.uncompress(packed.array(), from, packed.remaining(), page, 0);
  }

  private static byte[] copy(ByteBuffer packed) {
    byte[] bytes = new byte[packed.remaining()];
    packed.get(bytes);
    return bytes;
  }

  /** Under the name LZ4, writers have used Hadoop's framing, LZ4's own, and none. */
  private static void lz4(byte[] packed, byte[] page) throws IOException {
    if (HadoopBlocks.mayStart(packed, page.length) || Compression.LZ4.marks(packed)) {
      try {
        fill(page, Compression.LZ4, packed);
        return;
      } catch (IOException notFramed) {
        // A bare block may begin as a frame does.
      }
    }
    if (new Lz4Decompressor().decompress(packed, 0, packed.length, page, 0, page.length)
        != page.length) {
      throw new EOFException("a page is shorter than its header says");
    }
  }

  private static void fill(byte[] page, Compression codec, byte[] packed) throws IOException {
    fill(page, codec.unpack(new ByteArrayInputStream(packed)));
  }

  private static void fill(byte[] page, InputStream unpacked) throws IOException {
    try (unpacked) {
      if (unpacked.readNBytes(page, 0, page.length) != page.length || unpacked.read() >= 0) {
        throw new IOException("a page is not as long as its header says");
      }
    }
  }

  private interface Codec {
    void unpack(ByteBuffer packed, byte[] page) throws IOException;
  }

  private record Pages(Codec codec) implements BytesInputDecompressor {
    @Override
    public BytesInput decompress(BytesInput bytes, int size) throws IOException {
      return BytesInput.from(unpack(FlatChunk.bytesOf(bytes), size));
    }

    @Override
    public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size)
        throws IOException {
      byte[] packed = new byte[packedSize];
      input.get(packed);
      output.put(unpack(ByteBuffer.wrap(packed), size));
    }

    @Override
    public void release() {}

    private byte[] unpack(ByteBuffer packed, int size) throws IOException {
      byte[] page = new byte[size];
      if (size > 0) {
        codec.unpack(packed, page);
      }
      return page;
    }
  }
}
