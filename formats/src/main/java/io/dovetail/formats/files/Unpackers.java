package io.dovetail.formats.files;

import com.github.luben.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.FramedSnappyCompressorInputStream;
import org.brotli.dec.BrotliInputStream;
import org.tukaani.xz.XZInputStream;

/** Each packing's stream. Its library is loaded only when a file needs it. */
final class Unpackers {
  private static final int BUFFER_BYTES = 1 << 16;

  private Unpackers() {}

  static InputStream open(Compression packing, InputStream packed) throws IOException {
    BufferedInputStream in = new BufferedInputStream(packed, BUFFER_BYTES);
    in.mark(Compression.HEAD_BYTES);
    byte[] head = in.readNBytes(Compression.HEAD_BYTES);
    in.reset();
    return switch (packing) {
      case NONE -> in;
      case GZIP -> new GzipMembers(in);
      case BZIP2 -> stream(new BZip2CompressorInputStream(in, true));
      case ZSTD -> stream(new ZstdInputStream(in));
      case XZ -> stream(new XZInputStream(in, halfTheHeapInKilobytes()));
      case DEFLATE -> new DeflateMembers(in, head);
      case BROTLI -> stream(new BrotliInputStream(in));
      case SNAPPY ->
          packing.marks(head)
              ? stream(new FramedSnappyCompressorInputStream(in))
              : HadoopBlocks.snappy(in);
      case LZ4 ->
          packing.marks(head)
              ? stream(new FramedLZ4CompressorInputStream(in, true))
              : HadoopBlocks.lz4(in);
    };
  }

  /** Without the cast, the verifier would load every library's class to see that it is a stream. */
  private static InputStream stream(Object unpacker) {
    return (InputStream) unpacker;
  }

  private static int halfTheHeapInKilobytes() {
    return (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() >> 11);
  }
}
