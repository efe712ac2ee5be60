package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.ValueText;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values that look like another type, or stand alone among one. */
class OddValuesTest extends FileTest {
  @Test
  void takesACommaForThousandsOnlyOnEvidence() throws IOException {
    Scan lists = csv("k,v\n1,7\n2,\"101,102\"\n3,\"201,305,410\"\n");
    assertThat(lists.lastRow()).isEqualTo(row(3L, "201,305,410"));
    assertThat(lists.table().doubts().get(1).message()).contains("t.csv, line 4", "list");
    assertThat(csv("k,v\n1,\"101,102\"\n", "decimal", "point").lastRow())
        .isEqualTo(row(1L, 101102L));
    for (String proof : List.of("1,234,567", "250,000", "12,34,567")) {
      assertThat(csv("k,v\n1,\"" + proof + "\"\n2,\"101,102\"\n").lastRow())
          .isEqualTo(row(2L, 101102L));
    }
  }

  @Test
  void keepsAddressesAndVersionsAsText() throws IOException {
    assertThat(csv("ip;app_version;n;x\n192.168.100.200;1.10;1.234.567;0,5\n").rows())
        .containsExactly(row("192.168.100.200", "1.10", 1234567L, 0.5));
  }

  @Test
  void readsInfinityAmongDatesAndAmongNumbers() throws IOException {
    String types = "d DATE, t TIMESTAMP, x DOUBLE";
    Scan scan =
        csv(
            "d,t,x\nInfinity,-infinity,infinity\n,,\n31/01/2024,2024-01-31 24:00,1\n+INFINITY,NA,2\n");
    assertThat(scan.columns()).isEqualTo(types);
    assertThat(scan.rows().get(0))
        .isEqualTo(row(LocalDate.MAX, LocalDateTime.MIN, Double.POSITIVE_INFINITY));
    assertThat(scan.rows())
        .contains(row(LocalDate.of(2024, 1, 31), LocalDateTime.parse("2024-02-01T00:00"), 1.0));
    Path json =
        write(
            "t.jsonl",
            "{\"d\":\"infinity\",\"t\":\"-Infinity\",\"x\":\"infinity\"}\n{\"d\":\"2024-01-31\",\"t\":\"2024-01-31T10:00\",\"x\":1}\n");
    assertThat(Scan.of(json).columns()).isEqualTo(types);
  }

  @Test
  void letsALaterValueTypeAColumnOfInfinities() throws IOException {
    for (String word : List.of("infinity", "Infinity")) {
      String start = "k,v\n" + lines(40_000, i -> "1," + word);
      assertThat(csv(start + "1,2024-01-31\n").columns()).endsWith("DATE");
      assertThat(csv(start + "1,2.5\n").columns()).endsWith("DOUBLE");
    }
  }

  @Test
  void keepsWordsForNullAsTextUntilAQueryNeedsAnotherType() throws IOException {
    TableDefinition definition = Scan.define(write("t.csv", "k,v\n1,NA\n"));
    Table table = Scan.of(definition, Scan.WHOLE, null).table();
    assertThat(table.untyped()).isEmpty();
    Scan retyped = Scan.of(definition.with(table.retypings().get(1)), Scan.WHOLE, null);
    assertThat(retyped.table().untyped()).containsExactly(1);
    String blanks = lines(100_000, i -> i + ",");
    assertThat(csv("k,v\n" + blanks + "1,NA\n" + blanks + blanks).table().untyped()).isEmpty();
  }

  @Test
  void namesTheCellThatMakesAColumnText() throws IOException {
    for (int before : new int[] {1, 5, 40_000}) {
      String csv =
          "k,day\n"
              + lines(before, i -> "1,2024-01-31")
              + "1,soon\n"
              + lines(9, i -> "1,2024-01-31");
      assertThat(Scan.of(Scan.define(write("t.csv", csv)), 100_000, null).table().warnings())
          .singleElement()
          .asString()
          .contains("t.csv, line " + (before + 2) + ", column day: \"soon\"", "DATE", "t.null=");
      String json =
          lines(5 * before, i -> "{\"n\":1}") + "{\"n\":\"1x\"}\n" + lines(9, i -> "{\"n\":1}");
      assertThat(Scan.of(Scan.define(write("t.jsonl", json)), 400_000, null).table().warnings())
          .singleElement()
          .asString()
          .contains("t.jsonl, line " + (5 * before + 1) + ", column n: \"1x\"", "BIGINT");
    }
    assertThat(csv("zip,s\n10001,1\n10002,a\n08123,b\n").table().warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "POINT(1 2 3 4), POINT ZM (1 2 3 4)",
    "SRID=4326;POINT(1 2 3), POINT Z (1 2 3)",
    "POINTM(1 2 3), POINT M (1 2 3)",
    "point m(1 2 3), POINT M (1 2 3)"
  })
  void keepsFurtherOrdinates(String text, String expected) throws IOException {
    assertThat(ValueText.of(csv("k,g\n1," + text + "\n").lastRow().get(1))).isEqualTo(expected);
  }

  @Test
  void readsFourOrdinatesInAnyShapeButNotALostComma() throws IOException {
    assertThat(
            csv("g\n\"GEOMETRYCOLLECTION(MULTIPOINT(1 2 3 4,5 6 7 8),POINT(0 0 1 1))\"\n").rows())
        .containsExactly(row(wkt("GEOMETRYCOLLECTION (MULTIPOINT (1 2, 5 6), POINT (0 0))")));
    assertRefused(() -> csv("g\n\"LINESTRING(0 0,1 1 2 2,3 3)\"\n"), "line 2");
  }
}
