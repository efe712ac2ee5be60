package io.dovetail.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.UserException;
import io.dovetail.formats.registry.ResultFormats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A damaged file is read or refused by name. It never crashes a reader, and cutting it into slices
 * changes nothing.
 */
class FuzzTest extends FileTest {
  private static final byte[] TELLING = "\"\n\r,;\t{}[]<>/&:.-0 9e\\\0".getBytes(UTF_8);
  private static final Map<String, String> SEEDS =
      Map.of(
          "t.csv",
              "A title\n\nk;x;d;g;s\n1;1.234,5;31.03.2024 1:30 PM CET;SRID=1;\"a\n\"\"b\"\n2;7,25;2 Jan 2024;0101000000000000000000F03F0000000000000040;c\n",
          "w.csv",
              "k,g\n1,\"POLYGON ((0 0, 1 0, 1 1, 0 0))\"\n2,SRID=4326;POINT(1 2)\n3,0101000000000000000000F03F0000000000000040\n",
          "t.bed", "track x\nchr1\t1\t5\ta\t.\t+\nchr2\t3\t4\tb\t7\t-\n",
          "t.json",
              "{\"n\":1,\"r\":[{\"a\":{\"b\":[1,2]},\"d\":\"2024-01-31\"},{\"a\":2.5e3,\"s\":\"\\u00e9\"},[1],3]}",
          "t.jsonl", "{\"a\":1,\"b\":{\"c\":true}}\n{\"a\":\"x\"}\n{\"d\":\"03/04/2024\"}\n",
          "t.geojson",
              "{\"type\":\"Feature\",\"properties\":{\"a\":1},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[1,0],[1,1],[0,0]]]}}",
          "t.xml",
              "<!DOCTYPE r [<!ENTITY e 'x'>]><r n='1'><d a='1'><b>&e;</b><b c='2'>3</b></d><d>&#65;<![CDATA[y]]></d></r>");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t.csv",
        "w.csv",
        "t.bed",
        "t.json",
        "t.jsonl",
        "t.geojson",
        "t.xml",
        "t.shp",
        "t.dbf",
        "t.parquet"
      })
  void survivesDamage(String name) throws IOException {
    Files.write(folder.resolve("t.shp"), ShapefileTest.shapes());
    Files.write(folder.resolve("t.dbf"), ShapefileTest.attributes());
    byte[] seed =
        SEEDS.containsKey(name)
            ? SEEDS.get(name).getBytes(UTF_8)
            : name.equals("t.parquet")
                ? ResultFormatsTest.bytes(
                    ResultFormats.named("parquet"),
                    ResultFormatsTest.FIELDS,
                    ResultFormatsTest.SAMPLE)
                : Files.readAllBytes(folder.resolve(name));
    Path table = folder.resolve(name.replace("dbf", "shp"));
    Random random = new Random(name.hashCode());
    int read = 0;
    for (int round = 0; round < 400; round++) {
      byte[] damaged = damage(seed, random);
      Files.write(folder.resolve(name), damaged);
      TableDefinition definition =
          name.equals("t.json") ? Scan.define(table, "path", "r") : Scan.define(table);
      try {
        List<List<Object>> rows = Scan.of(definition, Scan.WHOLE, null).rows();
        read++;
        assertThat(Scan.of(definition, name.endsWith("parquet") ? 900 : 23, null).rows())
            .as("round %d", round)
            .isEqualTo(rows);
      } catch (UserException refusal) {
        assertThat(refusal.getMessage()).as("round %d", round).contains(folder.toString());
      }
    }
    assertThat(read).isBetween(1, 399);
  }

  private static byte[] damage(byte[] seed, Random random) {
    byte[] bytes =
        random.nextInt(8) == 0
            ? Arrays.copyOf(seed, 1 + random.nextInt(seed.length))
            : seed.clone();
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean() ? TELLING[random.nextInt(TELLING.length)] : (byte) random.nextInt();
    }
    return bytes;
  }
}
