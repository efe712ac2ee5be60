package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Field;
import io.dovetail.formats.registry.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NestedTest extends FileTest {
  private static final String JSON =
      """
      {"root": [
        {"results": [{"id": 1, "at": {"city": "Oslo", "geo": {"x": 1.5}}, "tags": ["a", 2]}, null, {"id": 2}], "meta": {"n": 7}},
        {"meta": {"n": 8}, "other": [{"id": 9}]},
        {"meta": {"n": 9}, "results": {"id": 3, "day": "2024-01-31"}}
      ], "source": "last"}
      """;
  private static final String XML =
      """
      <!DOCTYPE all [<!ENTITY o "Oslo">]>
      <n:all xmlns:n="urn:x" source="last">
        <set><data id="1"><at><city>&o;</city></at><price cur="EUR"> 5 </price><tag>a</tag><tag><![CDATA[<b>]]></tag></data>
          <data id="2"><price>6</price><tag/></data><n>7</n></set>
        <set><n>8</n></set>
        <set><n>9</n><data id="3"/></set>
      </n:all>
      """;

  @Test
  void reachesIntoAndAroundJsonRecords() throws IOException {
    TableDefinition table = Scan.define(write("t.json", JSON), "path", "$.root[*].results[*]");
    assertThat(
            select(table, "id", "at.geo.x", "tags", "day", "parent.meta.n", "parent.parent.source"))
        .containsExactly(
            row(1L, 1.5, "[\"a\",2]", null, 7L, "last"),
            row(2L, null, null, null, 7L, "last"),
            row(3L, null, null, LocalDate.of(2024, 1, 31), 9L, "last"));
    assertThat(select(table.with(Map.of("path", "root.results.tags")), "value", "parent.id"))
        .containsExactly(row("a", 1L), row("2", 1L));
    assertRefused(
        () -> Scan.of(folder.resolve("t.json"), "path", "$.Root[*]"), "no records", "$.Root[*]");
    assertRefused(() -> Scan.of(folder.resolve("t.json"), "path", "$.root[?(@.a)]"), "option path");
  }

  @Test
  void reachesIntoAndAroundXmlRecords() throws IOException {
    TableDefinition table = Scan.define(write("t.xml", XML), "path", "/all/set/data");
    assertThat(
            select(
                table,
                "id",
                "at.city",
                "price",
                "price.cur",
                "tag",
                "parent.n",
                "parent.parent.source"))
        .containsExactly(
            row(1L, "Oslo", 5L, "EUR", "[\"a\",\"<b>\"]", 7L, "last"),
            row(2L, null, 6L, null, null, 7L, "last"),
            row(3L, null, null, null, null, 9L, "last"));
    assertThat(select(table.with(Map.of("path", "//n")), "value"))
        .containsExactly(row(7L), row(8L), row(9L));
  }

  @Test
  void neverOpensAnExternalEntityOrDtd() throws IOException {
    String other = write("other.txt", "outside").toUri().toString();
    assertRefused(
        () ->
            Scan.of(
                write(
                    "a.xml",
                    "<!DOCTYPE r [<!ENTITY e SYSTEM '" + other + "'>]><r><d><v>&e;</v></d></r>")),
        "a.xml",
        "external entity");
    String dtd = write("other.dtd", "<!ATTLIST d from CDATA 'outside'>").toUri().toString();
    assertThat(
            Scan.of(write("b.xml", "<!DOCTYPE r SYSTEM '" + dtd + "'><r><d v='1'/></r>")).columns())
        .startsWith("v BIGINT")
        .doesNotContain("from");
    assertRefused(
        () ->
            Scan.of(
                write(
                    "c.xml",
                    "<!DOCTYPE r [<!ENTITY % p SYSTEM '" + dtd + "'>%p;]><r><d v='1'/></r>")),
        "c.xml");
    String laughs =
        lines(12, i -> "<!ENTITY e" + (i + 1) + " '" + ("&e" + i + ";").repeat(10) + "'>");
    assertRefused(
        () ->
            Scan.of(
                write(
                    "d.xml", "<!DOCTYPE r [<!ENTITY e0 'ha'>" + laughs + "]><r><d>&e12;</d></r>")),
        "d.xml");
  }

  @Test
  void cutsJsonLinesAndWidensFarDown() throws IOException {
    Path file =
        write(
            "t.jsonl",
            lines(70_000, i -> "{\"k\":" + i + ",\"v\":null}")
                + "{\"k\":0.5,\"v\":\"2024-01-31\",\"late\":true}");
    Scan scan = Scan.of(Scan.define(file), 100_000, null);
    assertThat(scan.table().scan(List.of()).slices(Scan.CONFIGURATION, 100_000))
        .hasSizeGreaterThan(10);
    assertThat(scan.columns()).isEqualTo("k DOUBLE, v DATE, late BOOLEAN");
    assertThat(scan.rows())
        .extracting(values -> values.get(0))
        .startsWith(IntStream.range(0, 70_000).mapToObj(i -> (double) i).toArray())
        .hasSize(70_001);
  }

  @Test
  void namesTheLineOfAFaultOrSkipsIt() throws IOException {
    Path file =
        write(
            "t.jsonl",
            lines(
                100_000,
                i ->
                    i == 90_000
                        ? "{\"k\": oops}"
                        : i == 95_000 ? "{\"k\":\"x\"}" : "{\"k\":" + i + "}"));
    assertRefused(() -> Scan.of(Scan.define(file), 100_000, List.of()), "t.jsonl, line 90001");
    TableDefinition skipping = Scan.define(file, "on-error", "skip", "columns", "k BIGINT");
    assertThat(Scan.of(skipping, 100_000, List.of()).rows()).hasSize(99_998);
    assertThat(Scan.rejects(skipping))
        .extracting(reject -> reject.get(1))
        .containsExactly(90_001L, 95_001L);
    assertRefused(
        () -> Scan.of(write("cut.json", JSON.substring(0, 90)), "path", "root.results"),
        "cut.json, line 2");
    assertRefused(() -> Scan.of(write("cut.xml", XML.substring(0, 150))), "cut.xml, line 3");
  }

  @Test
  void tellsGeoJsonFromJsonWithAGeometryInside() throws IOException {
    assertThat(
            Scan.of(
                    write(
                        "a.json",
                        "{\"features\":[{\"properties\":{},\"geometry\":null}],\"type\":\"FeatureCollection\"}"))
                .table()
                .format())
        .isEqualTo("geojson");
    assertThat(
            Scan.of(write("b.json", "{\"id\":1,\"at\":{\"type\":\"Point\",\"coordinates\":[1,2]}}"))
                .table()
                .format())
        .isEqualTo("json");
    assertThat(Scan.of(write("c.jsonl", "[\n{\"k\":1},\n{\"k\":2}\n]\n")).rows())
        .containsExactly(row(1L), row(2L));
  }

  private static List<List<Object>> select(TableDefinition table, String... columns)
      throws IOException {
    List<String> names =
        Tables.open(table, Scan.CONFIGURATION).fields().stream().map(Field::name).toList();
    assertThat(names).contains(columns);
    return Scan.of(table, Scan.WHOLE, Stream.of(columns).map(names::indexOf).toList()).rows();
  }
}
