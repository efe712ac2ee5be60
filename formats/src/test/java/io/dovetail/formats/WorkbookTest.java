package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Type;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest extends FileTest {
  private static final String STYLES =
      """
      <styleSheet><numFmts><numFmt numFmtId='164' formatCode='[$-409]d\\ mmm\\ yyyy;@'/>
      <numFmt numFmtId='165' formatCode='0.0" days"'/><numFmt numFmtId='166' formatCode='hh:mm:ss.000'/></numFmts>
      <cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='22'/><xf numFmtId='166'/>
      <xf numFmtId='165'/><xf numFmtId='46'/><xf numFmtId='31'/></cellXfs></styleSheet>""";

  private String settings = "";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      <c><v>12.0</v></c>                              | BIGINT    | 12
      <c><v>0.10000000000000001</v></c>               | DOUBLE    | 0.1
      <c s='4'><v>2.5</v></c>                         | DOUBLE    | 2.5
      <c s='1'><v>45322</v></c>                       | DATE      | 2024-01-31
      <c s='6'><v>59</v></c>                          | DATE      | 1900-02-28
      <c s='1'><v>45322.5</v></c>                     | TIMESTAMP | 2024-01-31T12:00
      <c s='2'><v>45322.333333333299</v></c>          | TIMESTAMP | 2024-01-31T08:00
      <c s='3'><v>0.75</v></c>                        | TIME      | 18:00
      <c s='5'><v>1.5</v></c>                         | VARCHAR   | 36:00:00
      <c t="d"><v>2024-01-31T00:00:00</v></c>         | DATE      | 2024-01-31
      <c t='b'><v>1</v></c>                           | BOOLEAN   | true
      <c><f>1+1</f><v>2</v></c>                       | BIGINT    | 2
      <c t='str'><f>A9</f><v>007</v></c>              | VARCHAR   | 007
      <c t='s'><v>0</v></c>                           | VARCHAR   | Zoë
      <c t='inlineStr'><is><t>a t="d"_x0021_</t></is></c> | VARCHAR | a t="d"!
      <c t='e'><f>1/0</f><v>#DIV/0!</v></c>           | VARCHAR   | null
      """)
  void readsCellsByKindAndFormat(String cell, Type type, String value) throws IOException {
    Scan scan = Scan.of(book(cells("v", "k") + "<row>" + cell + "<c><v>1</v></c></row>"));
    assertThat(scan.table().fields().get(0).type()).isEqualTo(type);
    assertThat(String.valueOf(scan.lastRow().get(0))).isEqualTo(value);
    assertThat(scan.table().untyped().contains(0)).isEqualTo(value.equals("null"));
  }

  @Test
  void countsDaysFrom1904IfTheWorkbookDoes() throws IOException {
    settings = "<workbookPr date1904='1'/>";
    assertThat(Scan.of(book("<row><c s='1'><v>1</v></c></row>")).rows())
        .containsExactly(row(LocalDate.of(1904, 1, 2)));
  }

  @Test
  void findsTheHeaderBelowTitles() throws IOException {
    Path file =
        book(
            cells("Ponds")
                + cells("Made by", "Al")
                + cells()
                + cells("name", 2020, 2021, 2022)
                + cells("a", 1, "NA", 3)
                + cells()
                + cells("b", "4", 5, null));
    Scan scan = Scan.of(file, "skip", "3");
    assertThat(scan.columns()).isEqualTo("name VARCHAR, 2020 BIGINT, 2021 BIGINT, 2022 BIGINT");
    assertThat(scan.rows()).containsExactly(row("a", 1L, null, 3L), row("b", 4L, 5L, null));
    assertThat(Scan.of(file).rows()).isEqualTo(scan.rows());
    assertThat(Scan.of(file).table().warnings())
        .anyMatch(warning -> warning.contains("above row 4"));
    assertThat(Scan.of(book(cells(null, "v") + cells(0, 5) + cells(1, 6))).columns())
        .isEqualTo("c1 BIGINT, v BIGINT");
    assertThat(Scan.of(book(cells("a", 1) + cells("b", 2))).rows()).hasSize(2);
    assertThat(Scan.of(book(cells("a") + cells("b")), "header", "false").rows()).hasSize(2);
  }

  @Test
  void widensColumnsFarDownAndNamesTheCell() throws IOException {
    Path file = book(cells("k", "v") + cells(1, 2).repeat(50_001) + cells("ten", 2.5, 7));
    Scan scan = Scan.of(file);
    assertThat(scan.columns()).isEqualTo("k VARCHAR, v DOUBLE, c3 BIGINT");
    assertThat(scan.rows())
        .hasSize(50_002)
        .startsWith(row("1", 2.0, null))
        .endsWith(row("ten", 2.5, 7L));
    assertThat(scan.table().warnings())
        .anyMatch(warning -> warning.contains("cell A50003 holds \"ten\""));
    assertRefused(
        () -> Scan.of(book(cells("k") + cells("ten")), "columns", "k BIGINT"),
        "sheet Data, cell A2, column k: \"ten\"");
  }

  @Test
  void warnsOfWhatMayMislead() throws IOException {
    Scan scan =
        Scan.of(
            book(
                cells("k", "v")
                    + cells("a", "1.200")
                    + "<row><c><f>A2</f><v/></c><c><v>7</v></c></row>"
                    + cells("Total", 1207)));
    assertThat(scan.rows())
        .containsExactly(row("a", "1.200"), row(null, "7"), row("Total", "1207"));
    assertThat(String.join("; ", scan.table().warnings()))
        .contains("cell B2 holds \"1.200\"", "cell A3 is a formula", "row 4 looks like a total");
  }

  @Test
  void picksASheet() throws IOException {
    Path file = book(cells("k") + cells(1));
    assertThat(Scan.of(file, "sheet", "notes").columns()).isEqualTo("note VARCHAR");
    assertThat(Scan.of(file, "sheet", "2").columns()).isEqualTo("k BIGINT");
    assertRefused(() -> Scan.of(file, "sheet", "x"), "\"Notes\", \"Data\"");
    assertThat(Scan.of(Files.copy(file, folder.resolve("download"))).rows())
        .containsExactly(row(1L));
  }

  @Test
  void refusesWhatIsNoSoundWorkbook() throws IOException {
    byte[] old = HexFormat.of().parseHex("d0cf11e0a1b11ae10000");
    assertRefused(() -> Scan.of(Files.write(folder.resolve("a.xls"), old)), "old .xls");
    assertRefused(() -> Scan.of(Files.write(folder.resolve("a.xlsx"), old)), "old .xls");
    assertRefused(() -> Scan.of(book(" ".repeat(40 << 20))), "zip bomb");
    assertRefused(
        () -> Scan.of(book(cells("k") + "<row><c><v>1</c>")), "t.xlsx is truncated or corrupt");
    assertRefused(() -> Scan.of(book("")), "is empty");
    String entity =
        "<!DOCTYPE w [<!ENTITY e SYSTEM '%s'>]><w>&e;</w>"
            .formatted(write("other", "text").toUri());
    assertRefused(
        () -> Scan.of(zip("e.xlsx", Map.of("xl/workbook.xml", entity.getBytes(UTF_8)))),
        "entities");
  }

  private static String cells(Object... values) {
    return Stream.of(values)
        .map(
            value ->
                value == null
                    ? "<c/>"
                    : value instanceof String
                        ? "<c t='inlineStr'><is><t>" + value + "</t></is></c>"
                        : "<c><v>" + value + "</v></c>")
        .collect(Collectors.joining("", "<row>", "</row>"));
  }

  /** A hidden sheet, and then one with the rows. */
  private Path book(String rows) throws IOException {
    String part =
        "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
    String sheet = "<worksheet><sheetData>%s</sheetData></worksheet>";
    Map<String, byte[]> parts = new HashMap<>();
    Map.of(
            "[Content_Types].xml",
            "<Types>"
                + part.formatted("styles", "styles")
                + part.formatted("strings", "sharedStrings")
                + "</Types>",
            "xl/workbook.xml",
            "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                + settings
                + "<sheets><sheet name='Notes' r:id='a' state='hidden'/><sheet name='Data' r:id='b'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Target='worksheets/a.xml'/><Relationship Id='b' Target='worksheets/b.xml'/></Relationships>",
            "xl/styles.xml",
            STYLES,
            "xl/strings.xml",
            "<sst><si><r><t>Zo</t></r><r><t>ë</t></r><rPh><t>x</t></rPh></si></sst>",
            "xl/worksheets/a.xml",
            sheet.formatted(cells("note")),
            "xl/worksheets/b.xml",
            sheet.formatted(rows))
        .forEach((name, xml) -> parts.put(name, xml.getBytes(UTF_8)));
    return zip("t.xlsx", parts);
  }
}
