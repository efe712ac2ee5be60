package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.airlift.compress.Compressor;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.apache.commons.compress.compressors.snappy.FramedSnappyCompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class PackedTextTest extends FileTest {
  private static final byte[] FIRST = ("k,s\n" + lines(40, i -> i + ",Zoë")).getBytes(UTF_8);
  private static final byte[] SECOND = lines(40, i -> (40 + i) + ",x").getBytes(UTF_8);

  @ParameterizedTest
  @ValueSource(
      strings = {"gz", "xz", "deflate", "bare.deflate", "snappy", "sz", "lz4", "hadoop.lz4"})
  void readsEveryMemberAndNoticesACut(String ending) throws IOException {
    byte[] first = pack(ending, FIRST);
    byte[] second = pack(ending, SECOND);
    byte[] both = ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
    Path file = Files.write(folder.resolve("t." + ending), both);
    assertThat(Scan.of(Scan.define(file), 50, null).rows())
        .hasSize(80)
        .contains(row(39L, "Zoë"), row(79L, "x"));
    for (int length :
        new int[] {
          first.length - 1, first.length + 2, first.length + 7, both.length - 9, both.length - 1
        }) {
      Files.write(file, Arrays.copyOf(both, length));
      assertRefused(() -> Scan.of(file), "t." + ending, "truncated");
    }
  }

  @Test
  void readsBrotliAndNoticesACut() throws IOException {
    // One stored block, whose header holds its length less one, and an empty last block.
    int header = (FIRST.length - 1) << 4 | 1 << 20;
    byte[] packed =
        ByteBuffer.allocate(FIRST.length + 4)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putShort((short) header)
            .put((byte) (header >> 16))
            .put(FIRST)
            .put((byte) 3)
            .array();
    Path file = Files.write(folder.resolve("t.csv.br"), packed);
    assertThat(Scan.of(file).lastRow()).isEqualTo(row(39L, "Zoë"));
    for (int length : new int[] {20, packed.length - 9, packed.length - 1}) {
      Files.write(file, Arrays.copyOf(packed, length));
      assertRefused(() -> Scan.of(file), "t.csv.br", "truncated");
    }
    Files.write(file, ByteBuffer.allocate(2 * packed.length).put(packed).put(packed).array());
    assertRefused(() -> Scan.of(file), "t.csv.br");
  }

  @ParameterizedTest
  @ValueSource(strings = {"xz", "deflate", "sz", "lz4"})
  void tellsThePackingByItsContent(String ending) throws IOException {
    assertThat(Scan.of(Files.write(folder.resolve("t.csv"), pack(ending, FIRST))).rows())
        .hasSize(40);
  }

  /** Of two chunks. */
  static byte[] hadoopBlock(Compressor codec, byte[] bytes) {
    byte[] first = chunk(codec, Arrays.copyOf(bytes, bytes.length / 2));
    byte[] second = chunk(codec, Arrays.copyOfRange(bytes, bytes.length / 2, bytes.length));
    return ByteBuffer.allocate(3 * Integer.BYTES + first.length + second.length)
        .putInt(bytes.length)
        .putInt(first.length)
        .put(first)
        .putInt(second.length)
        .put(second)
        .array();
  }

  static byte[] chunk(Compressor codec, byte[] bytes) {
    byte[] packed = new byte[codec.maxCompressedLength(bytes.length)];
    return Arrays.copyOf(packed, codec.compress(bytes, 0, bytes.length, packed, 0, packed.length));
  }

  private static byte[] pack(String ending, byte[] text) throws IOException {
    if (ending.equals("snappy") || ending.equals("hadoop.lz4")) {
      return hadoopBlock(
          ending.equals("snappy") ? new SnappyCompressor() : new Lz4Compressor(), text);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (ending) {
          case "gz" -> new GZIPOutputStream(bytes);
          case "xz" -> new XZOutputStream(bytes, new LZMA2Options(0));
          case "deflate" -> new DeflaterOutputStream(bytes);
          case "bare.deflate" -> new DeflaterOutputStream(bytes, new Deflater(6, true));
          case "sz" -> new FramedSnappyCompressorOutputStream(bytes);
          default -> new FramedLZ4CompressorOutputStream(bytes);
        }) {
      out.write(text);
    }
    return bytes.toByteArray();
  }
}
