package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Boxing;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Nanos;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.formats.registry.ResultFormats;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for Parquet, Avro and ORC alike. */
class TypedFilesTest extends FileTest {
  @ParameterizedTest
  @ValueSource(strings = {"parquet", "avro", "orc"})
  void unitesTheColumnsOfAllFiles(String format) throws IOException {
    store(
        "a." + format,
        "id BIGINT, day DATE, old VARCHAR, n BIGINT",
        row(1L, LocalDate.of(2024, 1, 31), "x", 7L));
    LocalDateTime noon = LocalDateTime.parse("2024-02-01T12:00");
    store(
        "b." + format,
        "N DECIMAL, added BOOLEAN, DAY TIMESTAMP, ID DOUBLE",
        row(new BigDecimal("0.5"), true, noon, 2.5));
    Scan scan = Scan.of(folder);
    assertThat(scan.columns())
        .isEqualTo("id DOUBLE, day TIMESTAMP, old VARCHAR, n DECIMAL, added BOOLEAN");
    assertThat(scan.rows())
        .containsExactly(
            row(1.0, LocalDateTime.parse("2024-01-31T00:00"), "x", new BigDecimal("7"), null),
            row(2.5, noon, null, new BigDecimal("0.5"), true));
    assertThat(Scan.of(Scan.define(folder), 100, List.of(4)).rows())
        .containsExactly(row((Object) null), row(true));
    Expr isOne = Comparison.EQUAL.of(new ColumnRef(1, Type.DOUBLE), new Literal(Type.DOUBLE, 1.0));
    assertThat(Scan.rows(scan.table().scan(List.of(4, 0), List.of(isOne))))
        .contains(row(null, 1.0));
  }

  @Test
  void warnsOfTextBesideNumbersAndRefusesWhatHasNothingInCommon() throws IOException {
    store("a.parquet", "k BIGINT, v BIGINT", row(1L, 1L));
    store("b.parquet", "k VARCHAR, v BOOLEAN", row("A1", true));
    Scan keys = Scan.of(Scan.define(folder), Scan.WHOLE, List.of(0));
    assertThat(keys.rows()).containsExactly(row("1"), row("A1"));
    assertThat(keys.table().warnings())
        .singleElement()
        .asString()
        .contains("b.parquet (k VARCHAR)");
    assertRefused(() -> Scan.of(folder), "a.parquet (v BIGINT)", "b.parquet (v BOOLEAN)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "avro", "orc"})
  void keepsTheEndsOfTime(String format) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    rows.add(row(LocalDate.MAX, LocalDateTime.MAX, LocalTime.MAX));
    rows.add(row(LocalDate.MIN, LocalDateTime.MIN, LocalTime.MIN));
    rows.add(row(LocalDate.of(1582, 10, 10), LocalDateTime.parse("0001-01-01T00:00"), null));
    for (long micros : new long[] {-1_000_001, -1_000_000, -999_999, -500_000, -1001, -1, 0, 1}) {
      rows.add(row(null, Boxing.toTimestamp(micros), null));
    }
    assertThat(Scan.of(storeAll("t." + format, "d DATE, ts TIMESTAMP, t TIME", rows)).rows())
        .isEqualTo(rows);
    assertRefused(
        () -> store("far." + format, "d DATE", row(LocalDate.of(9_000_000, 1, 1))), "9000000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "avro", "orc", "csv", "jsonl"})
  void keepsNanoseconds(String format) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    for (long nanos :
        new long[] {
          -1_000_000_001,
          -1_000_000_000,
          -999_999_999,
          -1_000_001,
          -1,
          0,
          1,
          1_714_642_200_000_001_200L
        }) {
      rows.add(row(Nanos.toTimestamp(nanos), LocalDateTime.parse("9999-12-31T23:59:59.999999")));
    }
    rows.add(row(LocalDateTime.MAX, LocalDateTime.MIN));
    rows.add(row(null, null));
    Scan scan = Scan.of(storeAll("t." + format, "fine TIMESTAMP_NS, far TIMESTAMP_NS", rows));
    assertThat(scan.rows()).isEqualTo(rows);
    assertThat(scan.columns())
        .isEqualTo(
            "fine TIMESTAMP_NS, far " + (format.equals("orc") ? "TIMESTAMP_NS" : "TIMESTAMP"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "avro"})
  void writesMicrosecondsWhereNanosecondsEnd(String format) throws IOException {
    LocalDateTime fine = LocalDateTime.parse("2024-01-01T00:00:00.000001002");
    LocalDateTime far = LocalDateTime.parse("2263-01-01T00:00");
    storeAll("a." + format, "t TIMESTAMP_NS", List.of(row(fine), row(far)));
    store("b." + format, "t TIMESTAMP_NS", row(fine));
    assertThat(Scan.of(folder).rows())
        .containsExactly(row(fine.minusNanos(2)), row(far), row(fine));
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "avro", "orc", "csv", "jsonl"})
  void writesIntervalsAsText(String format) throws IOException {
    List<Object> lengths = row(Duration.ofHours(-26), Duration.ofDays(1).plusNanos(1));
    assertThat(
            Scan.of(storeAll("t." + format, "a INTERVAL, b INTERVAL_NS", List.of(lengths))).rows())
        .containsExactly(
            format.equals("avro") || format.equals("orc")
                ? lengths
                : row("-1 days -02:00:00", "1 day 00:00:00.000000001"));
  }

  private void store(String name, String columns, List<Object> row) throws IOException {
    storeAll(name, columns, List.of(row));
  }

  private Path storeAll(String name, String columns, List<List<Object>> rows) throws IOException {
    List<Field> fields =
        Stream.of(columns.split(", "))
            .map(column -> column.split(" ", -1))
            .map(words -> new Field(words[0], Type.valueOf(words[1])))
            .toList();
    return Files.write(
        folder.resolve(name),
        ResultFormatsTest.bytes(ResultFormats.forFileName(name).orElseThrow(), fields, rows));
  }
}
