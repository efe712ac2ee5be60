package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JSON here is written with single quotes. */
class GeoJsonTest extends FileTest {
  private static final String PLAIN =
      "{'type':'Feature','properties':{'n':1,'z':null,'pad':'"
          + "x".repeat(1000)
          + "'},'geometry':null},";

  @Test
  void readsMembersInAnyOrder() throws IOException {
    Scan scan =
        Scan.of(
            json(
                """
        {'properties':{'of':'the collection'},'features':[
          {'geometry':{'coordinates':[1,2,3],'bbox':[0],'type':'Point'},'id':7,'type':'Feature',
           'properties':{'a':1,'A':true,'Geometry':'x','deep':{'k':[1.10,'s',{}]},'day':'2024-01-31','mix':1.50}},
          {'type':'Feature','properties':{'mix':'12','a':2.5},'geometry':null}
        ],'crs':{'type':'name'},'type':'FeatureCollection'}"""));
    assertThat(scan.columns())
        .isEqualTo(
            "id BIGINT, a DOUBLE, A_2 BOOLEAN, Geometry_2 VARCHAR, deep VARCHAR, day DATE, mix VARCHAR, geometry GEOMETRY");
    assertThat(scan.rows())
        .containsExactly(
            row(
                7L,
                1.0,
                true,
                "x",
                "{\"k\":[1.10,\"s\",{}]}",
                LocalDate.of(2024, 1, 31),
                "1.50",
                wkt("POINT (1 2)")),
            row(null, 2.5, null, null, null, null, "12", null));
  }

  @Test
  void readsEveryKindOfBareGeometry() throws IOException {
    String ring = "[[0,0],[1,0],[1,1],[0,0]]";
    Map<String, String> shapes =
        Map.of(
            "'Point','coordinates':[]",
            "POINT EMPTY",
            "'Polygon','coordinates':[[]]",
            "POLYGON EMPTY",
            "'MultiPoint','coordinates':[[1,2],[3,4]]",
            "MULTIPOINT ((1 2), (3 4))",
            "'MultiLineString','coordinates':[[[1,2],[3,4]]]",
            "MULTILINESTRING ((1 2, 3 4))",
            "'MultiPolygon','coordinates':[[" + ring + "," + ring + "]]",
            "MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0), (0 0, 1 0, 1 1, 0 0)))",
            "'GeometryCollection','geometries':[{'type':'LineString','coordinates':[[1,2],[3,4]]}]",
            "GEOMETRYCOLLECTION (LINESTRING (1 2, 3 4))");
    for (Map.Entry<String, String> shape : shapes.entrySet()) {
      assertThat(Scan.of(json("{'type':" + shape.getKey() + "}")).rows())
          .containsExactly(row(wkt(shape.getValue())));
    }
  }

  @Test
  void learnsLatePropertiesAndTypesInOneRestart() throws IOException {
    Path file =
        collection(
            lines(1200, i -> PLAIN)
                + "{'geometry':null,'properties':{'n':0.5,'y':1}},{'id':'f','geometry':null,'properties':{'z':3,'b':'new'}}");
    Scan scan = Scan.of(file);
    assertThat(scan.columns())
        .isEqualTo(
            "id VARCHAR, n DOUBLE, z BIGINT, pad VARCHAR, y BIGINT, b VARCHAR, geometry GEOMETRY");
    assertThat(scan.lastRow()).isEqualTo(row("f", null, 3L, null, null, "new", null));
    assertThat(scan.restarts()).isEqualTo(1);
    assertThat(Scan.of(Scan.define(file), Scan.WHOLE, List.of()).restarts()).isZero();
  }

  @Test
  void aPropertyNamedIdHidesTheFeaturesId() throws IOException {
    assertThat(
            Scan.of(json("{'type':'Feature','id':1,'properties':{'ID':2},'geometry':null}")).rows())
        .containsExactly(row(2L, null));
  }

  @Test
  void namesTheLineOfEachFault() {
    String feature = PLAIN + "\n{'type':'Feature','geometry':{'type':";
    assertRefused(
        () ->
            Scan.of(collection(feature + "'Polygon','coordinates':[[[0,0],[1,0],[1,1],[0,1]]]}}")),
        "t.geojson, line 2",
        "not closed");
    assertRefused(
        () -> Scan.of(collection(feature + "'Polygon','coordinates':[[0,0]]}}")),
        "line 2",
        "nested");
    assertRefused(() -> Scan.of(collection(feature + "'Circle'}}")), "line 2", "Circle");
    assertRefused(
        () -> Scan.of(collection(feature + "'Point','coordinates':[1]}}")),
        "line 2",
        "two finite numbers");
    assertRefused(() -> Scan.of(collection(feature + "Point}}")), "line 2", "Point");
  }

  @Test
  void refusesEveryTruncation() {
    String whole =
        "{'features':[{'properties':{'a':[1,null]},'geometry':{'type':'Point','coordinates':[1,2]}}],'type':'FeatureCollection'}";
    for (int length = 0; length < whole.length(); length++) {
      String cut = whole.substring(0, length);
      assertRefused(() -> Scan.of(json(cut)), "t.geojson");
    }
  }

  private Path collection(String features) throws IOException {
    return json("{'type':'FeatureCollection','features':[" + features + "]}");
  }

  @Test
  void readsSequencesInRanges() throws IOException {
    String feature =
        "{'type':'Feature','properties':{'n':%d,'none':null},%s'geometry':null}".replace('\'', '"');
    List<List<Object>> expected =
        LongStream.range(0, 40).mapToObj(n -> row(n, null, null)).toList();
    List<Path> files =
        List.of(
            write("a.geojsonl", lines(40, n -> feature.formatted(n, ""))),
            write("b.geojsons", lines(40, n -> "\u001e" + feature.formatted(n, "\n"))),
            write("c", lines(40, n -> "\u001e" + feature.formatted(n, ""))),
            write(
                "d.ndjson", lines(40, n -> feature.formatted(n, n == 30 ? "\n".repeat(300) : ""))));
    for (Path file : files) {
      for (long bytes : List.of(13L, 71L, 250L)) {
        Scan scan = Scan.of(Scan.define(file), bytes, null);
        assertThat(scan.rows()).isEqualTo(expected);
        assertThat(scan.restarts()).isEqualTo(file.endsWith("d.ndjson") ? 1 : 0);
        assertThat(scan.table().untyped()).containsExactly(1);
      }
    }
    Table table = Scan.of(files.get(0)).table();
    assertThat(table.scan(List.of()).slices(Scan.CONFIGURATION, 250)).hasSizeGreaterThan(5);
    Path bad =
        write(
            "e.geojsonl",
            lines(
                40,
                n -> "{\"type\":\"Point\",\"coordinates\":" + (n == 30 ? "[[1,2]]}" : "[1,2]}")));
    assertRefused(
        () -> Scan.of(Scan.define(bad), 100, null), "line 31", "column geometry", "feature 31");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      false | {'stop':'a','type':'Point','coordinates':[1,2]}
      false | {'type':'Point','coordinates':[1,2],'riders':5}
      false | {'type':'Point','coordinates':[1,2]} {'type':'Point','coordinates':[1,2],'n':5}
      false | {'type':'feature','geometry':'round'}
      false | {'type':'Feature','geometry':{'type':'Point','coordinates':[1,2]},'name':'a'}
      false | {'sku':1,'geometry':{'w':1},'properties':{'a':1}}
      false | {'user':1,'features':[{'type':'Feature','geometry':null,'properties':{}}]}
      true  | {'type':'Feature','geometry':null,'properties':{},'links':[]}
      true  | {'count':0,'features':[],'type':'FeatureCollection'}
      true  | {'coordinates':[1,2],'type':'Point'}
      """)
  void tellsFeaturesFromRecordsWithTheSameWords(boolean features, String text) throws IOException {
    String format = Scan.of(write("t.json", text.replace('\'', '"'))).table().format();
    assertThat(format.equals("geojson")).isEqualTo(features);
  }

  private Path json(String text) throws IOException {
    return write("t.geojson", text.replace('\'', '"'));
  }
}
