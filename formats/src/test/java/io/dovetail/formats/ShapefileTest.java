package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapefileTest extends FileTest {
  private static final List<List<Object>> EDITED =
      List.of(row("Zoë", wkt("POINT (5 6)")), row(null, null), row("b", wkt("POINT (1 2)")));

  /**
   * A polygon whose hole comes after another outline, a null shape, a deleted row and a point with
   * Z.
   */
  static byte[] shapes() {
    ByteBuffer file = ByteBuffer.allocate(1024).putInt(9994).position(100);
    double[][] rings = {
      {0, 0, 0, 9, 9, 9, 9, 0, 0, 0},
      {20, 0, 20, 1, 21, 1, 21, 0, 20, 0},
      {1, 1, 2, 1, 2, 2, 1, 2, 1, 1}
    };
    add(
        file,
        record -> {
          record.putInt(5).put(new byte[32]).putInt(3).putInt(15).putInt(0).putInt(5).putInt(10);
          Stream.of(rings).flatMapToDouble(DoubleStream::of).forEach(record::putDouble);
        });
    add(file, record -> record.putInt(0));
    add(file, record -> record.putInt(1).putDouble(7).putDouble(7));
    add(file, record -> record.putInt(11).putDouble(1).putDouble(2).putDouble(3).putDouble(4));
    return Arrays.copyOf(file.array(), file.position());
  }

  static byte[] attributes() {
    ByteBuffer file =
        ByteBuffer.allocate(32 * 4 + 1 + 4 * 16)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(3)
            .putInt(4)
            .putChar((char) 129)
            .putChar((char) 16)
            .position(32);
    for (String member : List.of("NAME C 4", "POP N 3", "SINCE D 8")) {
      String[] parts = member.split(" ", -1);
      file.put(Arrays.copyOf(parts[0].getBytes(UTF_8), 11))
          .put((byte) parts[1].charAt(0))
          .putInt(0)
          .put(Byte.parseByte(parts[2]))
          .put(new byte[15]);
    }
    return file.put(
            ("\r"
                    + " Zoë  1220240131"
                    + "     ***        "
                    + "*gone  120240131"
                    + " b    -500000000")
                .getBytes(ISO_8859_1))
        .array();
  }

  @Test
  void readsShapesWithTheirAttributes() throws IOException {
    Files.write(folder.resolve("t.shp"), shapes());
    Scan bare = Scan.of(folder);
    assertThat(bare.columns()).isEqualTo("geometry GEOMETRY");
    assertThat(bare.rows()).hasSize(4);
    assertThat(bare.table().warnings()).singleElement().asString().contains("t.shp", ".dbf");
    Files.write(folder.resolve("t.DBF"), attributes());
    write("t.prj", "GEOGCS[]");
    Scan scan = Scan.of(folder);
    assertThat(scan.columns()).isEqualTo("NAME VARCHAR, POP BIGINT, SINCE DATE, geometry GEOMETRY");
    assertThat(scan.rows())
        .containsExactly(
            row(
                "Zoë",
                12L,
                LocalDate.of(2024, 1, 31),
                wkt(
                    "MULTIPOLYGON (((0 0, 0 9, 9 9, 9 0, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1)), ((20 0, 20 1, 21 1, 21 0, 20 0)))")),
            row(null, null, null, null),
            row("b", -5L, null, wkt("POINT (1 2)")));
    write("t.cpg", "1251");
    assertThat(Scan.of(folder).rows().get(0).get(0)).isEqualTo("Zoл");
    Files.write(folder.resolve("t.shp"), Arrays.copyOf(shapes(), 420));
    assertRefused(() -> Scan.of(folder), "t.shp", "truncated");
  }

  @Test
  void followsTheIndexOfAFileEditedInPlace() throws IOException {
    for (Map.Entry<String, byte[]> part : edited("T.").entrySet()) {
      Files.write(folder.resolve(part.getKey().toUpperCase(Locale.ROOT)), part.getValue());
    }
    for (String side : List.of("T.qml", "T.qix", "T.shp.xml", "T.xml", "style.sld", "README")) {
      write(side, "<a/>");
    }
    for (long sliceBytes : List.of(Scan.WHOLE, 200L, 7L)) {
      assertThat(Scan.of(Scan.define(folder), sliceBytes, List.of(0, 3)).rows()).isEqualTo(EDITED);
    }
    Files.write(folder.resolve("T.SHX"), new byte[108]);
    assertRefused(() -> Scan.of(folder), "T.SHX lists 1 shapes", "T.DBF has 4 rows");
    Files.delete(folder.resolve("T.SHX"));
    assertRefused(() -> Scan.of(folder), "more shapes", ".shx");
  }

  @Test
  void readsALayerOfAnArchive() throws IOException {
    Map<String, byte[]> members = new HashMap<>(edited("data/roads."));
    members.put("__MACOSX/data/._roads.shp", new byte[9]);
    members.put("notes.txt", new byte[9]);
    assertThat(Scan.of(Scan.define(zip("a.zip", members)), 50, List.of(0, 3)).rows())
        .isEqualTo(EDITED);
    members.put("data/wells.shp", shapes());
    Path both = zip("b.zip", members);
    assertRefused(() -> Scan.of(both), "\"roads\", \"wells\"", "option layer");
    assertRefused(() -> Scan.of(both, "layer", "x"), "\"roads\", \"wells\"");
    assertThat(Scan.of(both, "layer", "Wells").columns()).isEqualTo("geometry GEOMETRY");
    assertThat(Scan.of(both, "layer", "data/roads.shp").rows()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({
    "0x64, , IBM852, Łódź",
    "0x26, , IBM866, Омск",
    "0x7b, , windows-31j, 第①",
    "0xcb, , windows-1253, Χίος",
    "0x57, , UTF-8, Zoë",
    "0x64, UTF8, UTF-8, Zoë",
    "0, 932, windows-31j, 第①",
    "0, SJIS, windows-31j, 第①",
    "0, GB2312, GBK, 镕基",
    "0, 949, x-windows-949, 똠",
    "0, ANSI 1251, windows-1251, Омск",
    "0, OEM 852, IBM852, Łódź",
    "0, 88592, ISO-8859-2, Łódź",
    "0, ISO 8859_15, ISO-8859-15, 5 €",
    "0, 28595, ISO-8859-5, Омск",
    "0xc9, System, windows-1251, Омск"
  })
  void decodesTextByItsCodePage(int driver, String cpg, String charset, String text)
      throws IOException {
    assertThat(withName(driver, cpg, text.getBytes(charset)).rows().get(0).get(0)).isEqualTo(text);
  }

  @Test
  void saysWhenTextDoesNotFitItsCodePage() throws IOException {
    byte[] western = "Zoëy".getBytes(ISO_8859_1);
    assertThat(withName(0, null, western).table().warnings())
        .singleElement()
        .asString()
        .contains("windows-1252");
    assertThat(withName(0, "UTF-8", "Zoeë".getBytes(UTF_8)).rows().get(0).get(0)).isEqualTo("Zoe");
    assertRefused(() -> withName(0, "UTF-8", western), "t.dbf, record 1, column NAME", "encoding");
    assertRefused(() -> withName(0, "Klingon", western), "t.cpg", "Klingon");
  }

  /** The name is cut to the field's four bytes. */
  private Scan withName(int driver, String cpg, byte[] name) throws IOException {
    byte[] table = attributes();
    table[29] = (byte) driver;
    System.arraycopy(Arrays.copyOf(name, 4), 0, table, 130, 4);
    Files.write(folder.resolve("t.dbf"), table);
    write("t.cpg", cpg == null ? "" : cpg + "\r\n");
    return Scan.of(Files.write(folder.resolve("t.shp"), shapes()));
  }

  /** The first shape has been replaced by one at the end of the file. */
  private static Map<String, byte[]> edited(String stem) {
    ByteBuffer file = ByteBuffer.allocate(1024).put(shapes());
    add(file, record -> record.putInt(1).putDouble(5).putDouble(6));
    ByteBuffer index = ByteBuffer.allocate(132).putInt(9994).position(100);
    for (int at = 100, record = 0;
        at < file.position();
        at += 8 + 2 * file.getInt(at + 4), record++) {
      index.position(100 + 8 * (record % 4)).putInt(at / 2).putInt(file.getInt(at + 4));
    }
    return Map.of(
        stem + "shp",
        Arrays.copyOf(file.array(), file.position()),
        stem + "shx",
        index.array(),
        stem + "dbf",
        attributes());
  }

  private static void add(ByteBuffer file, Consumer<ByteBuffer> content) {
    ByteBuffer record = ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN);
    content.accept(record);
    file.putInt(0).putInt(record.position() / 2).put(record.flip());
  }
}
