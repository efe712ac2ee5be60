package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.ForeignWkb;
import io.dovetail.core.data.GeneralWkt;
import io.dovetail.core.data.Ordinates;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import io.dovetail.core.data.Wkb;
import io.dovetail.formats.registry.ResultFormats;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

/** Z and M through the formats. Geometries are compared as text, as JTS's equality ignores both. */
class OrdinatesTest extends FileTest {
  private static final List<Field> FIELDS = List.of(new Field("g", Type.GEOMETRY));

  /** Each letter is a vertex, and # is the tag. */
  private static final List<String> SHAPES =
      List.of(
          "POINT#(a)",
          "LINESTRING#(a, b, c)",
          "POLYGON#((a, b, c, a), (d, e, f, d))",
          "MULTIPOINT#((a), (b))",
          "MULTILINESTRING#((a, b), EMPTY, (c, d))",
          "MULTIPOLYGON#(((a, b, c, a)), ((d, e, f, d)))",
          "GEOMETRYCOLLECTION#(POINT#EMPTY, GEOMETRYCOLLECTION#(LINESTRING#(a, b)), POINT#(c))");

  private final Random random = new Random(3);

  @ParameterizedTest
  @ValueSource(strings = {"csv", "avro", "parquet", "orc", "geojson"})
  void surviveARoundTrip(String format) throws IOException {
    List<String> texts = Stream.generate(this::shape).limit(500).toList();
    Ordinates kept = format.equals("geojson") ? Ordinates.XYZ : Ordinates.XYZM;
    assertThat(texts(result("t." + format, format, texts)))
        .isEqualTo(
            kept.hasM()
                ? texts
                : texts.stream().map(text -> ValueText.of(kept.keep(parse(text)))).toList());
  }

  @Test
  void damagedWkbIsNeverReadOtherwiseThanByJts() {
    int accepted = 0;
    for (int i = 0; i < 20_000; i++) {
      byte[] wkb = GeneralWkt.toWkb(shape());
      wkb[random.nextInt(wkb.length)] = (byte) (random.nextInt(10) - 2);
      wkb = Arrays.copyOf(wkb, wkb.length + (i % 9 == 0 ? random.nextInt(-9, 9) : 0));
      ColumnBuilder column = new ColumnBuilder(Type.GEOMETRY, 1);
      try {
        ForeignWkb.add(wkb, column);
      } catch (IllegalArgumentException refused) {
        continue;
      }
      accepted++;
      assertThat(((BytesColumn) column.build()).copy(0)).isEqualTo(Wkb.write(ForeignWkb.read(wkb)));
    }
    assertThat(accepted).isBetween(5000, 19_000);
  }

  @Test
  void geoParquetListsTheTypesOfAllParts() throws IOException, SQLException {
    List<org.apache.hadoop.fs.Path> parts = new ArrayList<>();
    for (List<String> texts :
        List.of(
            List.of("POINT Z (1 2 3)", "LINESTRING (1 2, 3 4)"),
            List.<String>of(),
            List.of("POINT (1 2)", "POINT Z (4 5 6)"))) {
      parts.add(
          new org.apache.hadoop.fs.Path(result("p" + parts.size(), "parquet", texts).toUri()));
    }
    Path whole = folder.resolve("whole.parquet");
    try (OutputStream out = Files.newOutputStream(whole)) {
      ResultFormats.named("parquet").join(FIELDS, parts, out, Scan.CONFIGURATION);
    }
    assertThat(
            DuckDb.run(
                "SELECT decode(value) FROM parquet_kv_metadata('" + whole + "') WHERE key = 'geo'"))
        .singleElement()
        .asString()
        .contains("\"geometry_types\":[\"LineString\",\"Point\",\"Point Z\"]");
    assertThat(DuckDb.run("SELECT g::VARCHAR FROM '" + whole + "'")).startsWith("POINT Z (1 2 3)");
  }

  /** After the type come the counts, and then the numbers. */
  @ParameterizedTest
  @CsvSource({
    "11, , 1 2 3 4, POINT ZM (1 2 3 4)",
    "11, , 1 2 3, POINT Z (1 2 3)",
    "11, , 1 2 3 -1e39, POINT Z (1 2 3)",
    "21, , 1 2 4, POINT M (1 2 4)",
    "28, 2, 1 2 3 4 0 0 5 6, 'MULTIPOINT M ((1 2 5), (3 4 6))'",
    "13, 2 4 0 2, 1 1 2 2 3 3 4 4 0 0 5 6 7 8, 'MULTILINESTRING Z ((1 1 5, 2 2 6), (3 3 7, 4 4 8))'",
    "15, 1 4 0, 0 0 0 1 1 0 0 0 0 0 5 6 7 5 0 0 1 2 3 4, 'POLYGON ZM ((0 0 5 1, 0 1 6 2, 1 0 7 3, 0 0 5 4))'"
  })
  void areReadFromShapefiles(int type, String counts, String numbers, String expected)
      throws IOException {
    ByteBuffer record = ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN).putInt(type);
    if (counts != null) {
      record.put(new byte[32]);
      Stream.of(counts.split(" ", -1)).map(Integer::parseInt).forEach(record::putInt);
    }
    Stream.of(numbers.split(" ", -1)).map(Double::parseDouble).forEach(record::putDouble);
    ByteBuffer file = ByteBuffer.allocate(108 + record.position()).putInt(9994).position(104);
    file.putInt(record.position() / 2).put(record.flip());
    assertThat(texts(Files.write(folder.resolve("t.shp"), file.array()))).containsExactly(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "point | {x: 1.0, y: 2.0, z: 3.0} | POINT Z (1 2 3)",
        "point | {x: 1.0, y: 2.0, m: 4.0} | POINT M (1 2 4)",
        "point | [1.0, 2, 3, 4] | POINT ZM (1 2 3 4)",
        "linestring | [[1.0, 2, 3], [4, 5, 6]] | LINESTRING Z (1 2 3, 4 5 6)"
      })
  void areReadFromNativeGeoParquet(String encoding, String stored, String expected)
      throws IOException, SQLException {
    String geo = "KV_METADATA {geo: '{\"columns\": {\"g\": {\"encoding\": \"%s\"}}}'}";
    Path file =
        DuckDb.copy(
            "SELECT " + stored + " g", folder.resolve("t.parquet"), geo.formatted(encoding));
    assertThat(texts(file)).containsExactly(expected);
  }

  @Test
  void opensTheResultOfVersion2() throws IOException {
    Path file = folder.resolve("sample");
    try (InputStream in = getClass().getResourceAsStream("result-v2.avro")) {
      Files.copy(in, file);
    }
    assertThat(texts(file)).containsExactly("POINT ZM (1 2 3 4)");
  }

  private Path result(String name, String format, List<String> texts) throws IOException {
    List<List<Object>> rows = texts.stream().map(text -> row(parse(text))).toList();
    return Files.write(
        folder.resolve(name), ResultFormatsTest.bytes(ResultFormats.named(format), FIELDS, rows));
  }

  private static Geometry parse(String text) {
    return Wkb.read(GeneralWkt.toWkb(text));
  }

  private static List<String> texts(Path file) throws IOException {
    return Scan.of(file).rows().stream().map(row -> ValueText.of(row.get(0))).toList();
  }

  private String shape() {
    Ordinates ordinates = Ordinates.of(random.nextBoolean(), random.nextBoolean());
    List<String> vertices = Stream.generate(() -> vertex(ordinates)).limit(6).toList();
    return Pattern.compile("[a-f]")
        .matcher(SHAPES.get(random.nextInt(SHAPES.size())))
        .replaceAll(letter -> vertices.get(letter.group().charAt(0) - 'a'))
        .replace("#", (" " + ordinates.tag()).stripTrailing() + " ");
  }

  private String vertex(Ordinates ordinates) {
    return random
        .ints(ordinates.count(), -99, 99)
        .mapToObj(number -> number + ".5")
        .collect(Collectors.joining(" "));
  }
}
