package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvDetectionTest extends FileTest {
  private static final int PAST_SAMPLE = 40_000;

  @Test
  void detectsEachType() throws IOException {
    Scan scan =
        csv(
            """
        \ufeffb,n,x,d,t,ts,g,zip,huge,s\r
        TRUE,-9223372036854775808,1,2024-02-29,13:45,2024-01-01T00:30:00.25+01:00,POINT (1 2),08123,9223372036854775808,""\r
        \r
        false," 7 ",-2.5e3,,23:59:59.1234567,2024-01-02,,10001,1,""");
    assertThat(scan.columns())
        .isEqualTo(
            "b BOOLEAN, n BIGINT, x DOUBLE, d DATE, t TIME, ts TIMESTAMP, g GEOMETRY, zip VARCHAR, huge VARCHAR, s VARCHAR");
    assertThat(scan.rows())
        .containsExactly(
            row(
                true,
                Long.MIN_VALUE,
                1.0,
                LocalDate.of(2024, 2, 29),
                LocalTime.of(13, 45),
                LocalDateTime.parse("2023-12-31T23:30:00.25"),
                wkt("POINT (1 2)"),
                "08123",
                "9223372036854775808",
                ""),
            row(
                false,
                7L,
                -2500.0,
                null,
                LocalTime.parse("23:59:59.123456"),
                LocalDateTime.parse("2024-01-02T00:00"),
                null,
                "10001",
                "1",
                null));
  }

  @Test
  void keepsLookalikesAsText() throws IOException {
    for (String value :
        List.of(
            "2023-02-29",
            "24:01",
            "1e999",
            "1e",
            "3f",
            "-",
            "+4912345",
            "00.5",
            "Point (north)",
            "Polygon")) {
      assertThat(csv("k,v\n1," + value + "\n").rows()).containsExactly(row(1L, value));
    }
  }

  @Test
  void detectsDelimiterAndHeader() throws IOException {
    assertThat(csv("1\tLINESTRING (0 0,1 1,2 2)\n").columns()).isEqualTo("c1 BIGINT, c2 GEOMETRY");
    assertThat(csv("1,a|b,3\n").columns()).isEqualTo("c1 BIGINT, c2 VARCHAR, c3 BIGINT");
    assertThat(csv("a|b\nx,y|z\n").columns()).isEqualTo("a VARCHAR, b VARCHAR");
    assertThat(csv("id,2020\n1,5\n").columns()).isEqualTo("id BIGINT, 2020 BIGINT");
    assertThat(csv("NA,1\n2,3\n").columns()).isEqualTo("c1 BIGINT, c2 BIGINT");
    assertThat(csv("007,x\n12,y\n").rows()).hasSize(2);
    assertThat(csv("a,,A, a_2 \n1,2,3,4\n").columns())
        .isEqualTo("a BIGINT, c2 BIGINT, A_3 BIGINT, a_2 BIGINT");
    assertThat(csv("a:b\n", "delimiter", ":", "header", "false").rows())
        .containsExactly(row("a", "b"));
    assertThat(csv("a,b\n\"x\" y,1\n", "quote", "none").rows()).containsExactly(row("\"x\" y", 1L));
    assertThat(Scan.of(write("n.tbl", "1|a|\n2||\n")).rows())
        .containsExactly(row(1L, "a"), row(2L, null));
  }

  @Test
  void followsDeclaredColumns() throws IOException {
    assertThat(
            csv("007,1.50,yes\n", "columns", "n int, \"unit price\" DECIMAL(9, 2), ok boolean")
                .rows())
        .containsExactly(row(7L, new BigDecimal("1.50"), true));
    assertThat(csv("x,y\n", "columns", "a, b").rows()).containsExactly(row("x", "y"));
    assertThat(csv("a,b\n1,2\n", "columns", "B VARCHAR").rows()).containsExactly(row(1L, "2"));
    assertThat(csv("a,b\n1,2\n", "columns", "x, y DOUBLE").columns())
        .isEqualTo("x BIGINT, y DOUBLE");
    assertThat(csv("", "columns", "x DATE").rows()).isEmpty();
  }

  @Test
  void widensAllColumnsOfASliceInOneRestart() throws IOException {
    Scan scan =
        csv(
            "a,b,c\n"
                + lines(PAST_SAMPLE, i -> i + ",1,2024-01-01")
                + "0.5,1,2024-01-01\n"
                + lines(3000, i -> "1,2.5,2024-01-01")
                + "1,007,2024-01-01 10:00\n");
    assertThat(scan.columns()).isEqualTo("a DOUBLE, b VARCHAR, c TIMESTAMP");
    assertThat(scan.lastRow()).isEqualTo(row(1.0, "007", LocalDateTime.parse("2024-01-01T10:00")));
    assertThat(scan.restarts()).isEqualTo(1);
  }

  @Test
  void typesColumnsThatStartEmpty() throws IOException {
    String blanks = lines(200_000, i -> i + ",");
    Scan atTheEnd = csv("k,v\n" + blanks + "1,5\n");
    assertThat(atTheEnd.columns()).isEqualTo("k BIGINT, v BIGINT");
    assertThat(atTheEnd.restarts()).isZero();
    String before = "k,v\n" + lines(PAST_SAMPLE, i -> "1,");
    Scan number = csv(before + "1,5\n" + blanks);
    assertThat(number.rows().get(PAST_SAMPLE)).isEqualTo(row(1L, 5L));
    assertThat(number.restarts()).isEqualTo(1);
    Scan word = csv(before + "1,word\n" + blanks);
    assertThat(word.restarts()).isEqualTo(1);
    assertThat(word.table().untyped()).isEmpty();
  }

  @Test
  void leavesColumnsWithoutAValueUntyped() throws IOException {
    assertThat(csv("a,b,c\n1,,\n", "columns", "c VARCHAR").table().untyped()).containsExactly(1);
    assertThat(csv("a,b\n").table().untyped()).containsExactlyInAnyOrder(0, 1);
    assertThat(Scan.of(write("t.jsonl", "{\"a\":1,\"b\":null}\n")).table().untyped())
        .containsExactly(1);
  }

  @Test
  void namesThePlaceOfEachFault() throws IOException {
    for (int rows : new int[] {3, PAST_SAMPLE}) {
      String good = "n,g,s\n" + lines(rows, i -> "1,POINT (1 2),\"a\r\nb\"");
      String line = "t.csv, line " + (2 * rows + 2);
      assertFault(good + "1,2\n", List.of(), line, "2 fields", "has 3");
      assertFault(good + "x1,,\n", List.of(0), line, "column n", "x1", "BIGINT");
      assertFault(good + "1,POINT (1 2) x,\n", List.of(1), line, "column g", "bad WKT");
      assertFault(good + "1,nowhere,\n", List.of(1), line, "bad WKT", "nowhere");
      assertFault(good + "1,,\"open\n1,,\n", List.of(), line, "column 3", "unclosed quote");
      assertFault(good + "1,,\"a\"b\n", List.of(), line, "after the closing quote");
    }
  }

  @Test
  void refusesInvalidUtf8OnlyWhereItIsRead() throws IOException {
    Path file =
        Files.write(
            folder.resolve("t.csv"),
            new byte[] {'a', ',', 'b', '\n', '1', ',', (byte) 0xe9, (byte) 0xe9});
    assertThat(Scan.of(Scan.define(file), Scan.WHOLE, List.of(0)).rows()).containsExactly(row(1L));
    assertRefused(() -> Scan.of(file), "line 2", "column b", "UTF-8");
  }

  private void assertFault(String text, List<Integer> columns, String... parts) throws IOException {
    TableDefinition table = Scan.define(write("t.csv", text), "columns", "n BIGINT");
    assertRefused(() -> Scan.of(table, text.length() / 3, columns), parts);
  }
}
