package io.dovetail.formats.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;

/** How a text file is packed. A packed file is read by one task. */
public enum Compression {
  NONE,
  GZIP,
  BZIP2,
  ZSTD,
  XZ,
  /** With zlib's header, as Hadoop's default codec writes it, or bare. */
  DEFLATE,
  BROTLI,
  /** In Snappy's own frames, or Hadoop's. */
  SNAPPY,
  /** In LZ4's own frames, or Hadoop's. */
  LZ4;

  /** Enough to tell them apart. */
  static final int HEAD_BYTES = 16;

  static Compression ofExtension(String extension) {
    return switch (extension) {
      case "gz", "gzip", "bgz" -> GZIP;
      case "bz2" -> BZIP2;
      case "zst", "zstd" -> ZSTD;
      case "xz" -> XZ;
      case "deflate", "zlib", "zz" -> DEFLATE;
      case "br" -> BROTLI;
      case "snappy", "sz" -> SNAPPY;
      case "lz4" -> LZ4;
      default -> NONE;
    };
  }

  /**
   * By a file's first bytes. Where those say nothing, its name counts if the packing that it claims
   * may have no mark.
   */
  static Compression of(byte[] head, Compression claimed) {
    for (Compression packing : values()) {
      if (packing.marks(head)) {
        return packing;
      }
    }
    String text = new String(head, ISO_8859_1);
    // Such files are often named after the codec of their pages.
    boolean hasPages =
        text.startsWith("PAR1") || text.startsWith("ORC") || text.startsWith("Obj\1");
    return switch (claimed) {
      case DEFLATE, BROTLI, SNAPPY, LZ4 -> hasPages || head.length == 0 ? NONE : claimed;
      default -> NONE;
    };
  }

  /** Whether bytes that begin so are surely packed this way. */
  public boolean marks(byte[] bytes) {
    String head = new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), ISO_8859_1);
    return switch (this) {
      case NONE, BROTLI -> false;
      case GZIP -> head.startsWith("\u001f\u008b");
      case BZIP2 ->
          head.startsWith("BZh")
              && (head.startsWith("1AY&SY", 4) || head.startsWith("\u0017rE8P", 4));
      case ZSTD -> head.startsWith("(\u00b5/\u00fd");
      case XZ -> head.startsWith("\u00fd7zXZ");
      case DEFLATE -> head.startsWith("x\u009c");
      case SNAPPY -> head.startsWith("\u00ff\6\0\0sNaPpY");
      case LZ4 -> head.startsWith("\4\"M\u0018");
    };
  }

  /** Reads all members, as bgzip and parallel packers write many. */
  public InputStream unpack(InputStream packed) throws IOException {
    return this == NONE ? packed : Unpackers.open(this, packed);
  }
}
