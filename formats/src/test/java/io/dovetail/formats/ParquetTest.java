package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.expr.Selection;
import io.dovetail.formats.registry.ResultFormats;
import io.dovetail.formats.registry.Tables;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against DuckDB, whose Parquet code is its own. */
class ParquetTest extends FileTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "COMPRESSION snappy",
        "COMPRESSION zstd, PARQUET_VERSION V2",
        "COMPRESSION gzip",
        "COMPRESSION brotli",
        "COMPRESSION lz4_raw"
      })
  void readsWhatDuckDbWrites(String options) throws IOException, SQLException {
    Path file =
        copy(
            """
        SELECT true b, 4000000000::UINTEGER u, 18446744073709551615::UBIGINT ul, 1.5::FLOAT f, -1.25::DECIMAL(4,2) d, 1.5::DECIMAL(30,3) wide, 'Zoë' s,
          DATE '1969-12-31' dt, TIME '01:02:03' t, '2024-01-31 13:45:00.123'::TIMESTAMP_MS ms, '1969-12-31 23:59:59.999999'::TIMESTAMP_NS ns,
          '00000000-0000-0000-0000-000000000001'::UUID id, [1, NULL] list, {'a': ['x'], 'n': NULL::INT} struct, MAP {'k': 2} map, NULL::INT[] none
        """,
            options);
    assertThat(Scan.of(file).rows())
        .containsExactly(
            row(
                true,
                4_000_000_000L,
                new BigDecimal("18446744073709551615"),
                1.5,
                new BigDecimal("-1.25"),
                new BigDecimal("1.500"),
                "Zoë",
                LocalDate.of(1969, 12, 31),
                LocalTime.of(1, 2, 3),
                LocalDateTime.parse("2024-01-31T13:45:00.123"),
                LocalDateTime.parse("1969-12-31T23:59:59.999999"),
                "00000000-0000-0000-0000-000000000001",
                "[1,null]",
                "{\"a\":[\"x\"],\"n\":null}",
                "{\"k\":2}",
                null));
  }

  @Test
  void duckDbReadsWhatWeWrite() throws IOException, SQLException {
    List<List<Object>> rows = new ArrayList<>(ResultFormatsTest.SAMPLE);
    rows.add(row(null, null, null, new BigDecimal("123.456"), null, null, null, null, null));
    Path file =
        Files.write(
            folder.resolve("t.parquet"),
            ResultFormatsTest.bytes(
                ResultFormats.named("parquet"), ResultFormatsTest.FIELDS, rows));
    assertThat(DuckDb.run("SELECT concat_ws('|', *COLUMNS(*)) FROM '" + file + "'"))
        .containsExactly(
            "true|-9223372036854775808|0.1|-1.500|Zoë|1969-12-31|01:02:03|2024-01-31 13:45:00.000001|POINT (1 2)",
            "",
            "123.456");
  }

  @Test
  void skipsOnlyRowGroupsThatCannotMatch() throws IOException, SQLException {
    Path file =
        copy(
            "SELECT i k, CASE WHEN i = 5 THEN 'NaN'::DOUBLE ELSE i END x, 'v' || (100000 + i) s FROM range(20480) t(i)",
            "ROW_GROUP_SIZE 2048");
    Table table = Tables.open(Scan.define(file), Scan.CONFIGURATION);
    assertThat(Scan.of(Scan.define(file), 20_000, List.of(0)).rows())
        .isEqualTo(LongStream.range(0, 20_480).mapToObj(i -> row(i)).toList());
    Block all = Block.of(Field.types(table.fields()), Scan.of(file).rows());
    for (Comparison comparison : Comparison.values()) {
      for (long border : new long[] {-1, 2047, 2048, 20_479}) {
        List<Literal> constants =
            List.of(
                new Literal(Type.BIGINT, border),
                new Literal(Type.DOUBLE, (double) border),
                new Literal(Type.VARCHAR, "v" + (100_000 + border)));
        for (int column = 0; column < constants.size(); column++) {
          List<Expr> condition =
              List.of(
                  comparison.of(
                      new ColumnRef(column, constants.get(column).type()), constants.get(column)));
          Block read = Block.of(all.types(), Scan.rows(table.scan(List.of(0, 1, 2), condition)));
          assertThat(Selection.passing(condition, read))
              .hasSameSizeAs(Selection.passing(condition, all));
          if (comparison == Comparison.EQUAL && column != 1) {
            assertThat(read.rows()).isLessThanOrEqualTo(2048);
          }
        }
      }
    }
  }

  @Test
  void readsDuckDbsInfinitiesAndLogicalTypesInsideLists() throws IOException, SQLException {
    Path file =
        copy(
            """
        SELECT 'infinity'::DATE, '-infinity'::DATE, 'infinity'::TIMESTAMP, '-infinity'::TIMESTAMP_MS, 'infinity'::TIMESTAMP_NS, TIME '24:00:00',
          INTERVAL '1 month 2 days 3.5 seconds', [{'d': DATE '2024-01-31', 'n': 12.50, 'end': 'infinity'::DATE}], MAP {[1]: [[2], []]}
        """,
            "COMPRESSION snappy");
    assertThat(Scan.of(file).rows())
        .containsExactly(
            row(
                LocalDate.MAX,
                LocalDate.MIN,
                LocalDateTime.MAX,
                LocalDateTime.MIN,
                LocalDateTime.MAX,
                LocalTime.MAX,
                "P1M2DT3.5S",
                "[{\"d\":\"2024-01-31\",\"n\":12.50,\"end\":\"infinity\"}]",
                "{\"[1]\":[[2],[]]}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "point | {x: 1.5, y: 2.0, z: 9.0} | POINT (1.5 2)",
        "point | [1.5, 2, 9, 9] | POINT (1.5 2)",
        "point | {x: 0/0, y: 0/0} | POINT EMPTY",
        "linestring | [{x: 0.0, y: 0.0}, {x: 1.0, y: 2.0}] | LINESTRING (0 0, 1 2)",
        "multipoint | [[0.0, 0], [1, 2]] | MULTIPOINT (0 0, 1 2)",
        "polygon | [[[0.0, 0], [4, 0], [0, 4], [0, 0]], [[1, 1], [2, 1], [1, 2], [1, 1]]] | POLYGON ((0 0, 4 0, 0 4, 0 0), (1 1, 2 1, 1 2, 1 1))",
        "multilinestring | [[[0.0, 0], [1, 2]], []] | MULTILINESTRING ((0 0, 1 2), EMPTY)",
        "multipolygon | [[[[0.0, 0], [4, 0], [0, 4], [0, 0]]]] | MULTIPOLYGON (((0 0, 4 0, 0 4, 0 0)))"
      })
  void readsNativeGeometry(String encoding, String stored, String expected)
      throws IOException, SQLException {
    assertThat(Scan.of(nativeGeometry(encoding, "(" + stored + "), (NULL)")).rows())
        .containsExactly(row(wkt(expected)), row((Object) null));
  }

  @Test
  void namesTheRowOfABadValueInAnySlice() throws SQLException {
    Path open = nativeGeometry("polygon", "(NULL), ([[[0.0, 0], [4, 0], [0, 4], [1, 1]]])");
    assertRefused(() -> Scan.of(open), "duck.parquet, row 2, column g", "closed");
    Path file =
        copy(
            "SELECT CASE WHEN i = 7000 THEN 'oops'::BLOB END g, i FROM range(8192) t(i)",
            "ROW_GROUP_SIZE 2048, " + geo("WKB"));
    assertRefused(() -> Scan.of(Scan.define(file), 5000, null), "row 7001, column g", "6f6f7073");
  }

  @Test
  void namesACutFile() throws IOException, SQLException {
    byte[] whole = Files.readAllBytes(copy("FROM range(1000)", "COMPRESSION snappy"));
    assertRefused(
        () ->
            Scan.of(
                Files.write(folder.resolve("cut.parquet"), Arrays.copyOf(whole, whole.length / 2))),
        "cut.parquet",
        "truncated");
  }

  private Path nativeGeometry(String encoding, String rows) throws SQLException {
    return copy("FROM (VALUES " + rows + ") t(g)", geo(encoding));
  }

  private static String geo(String encoding) {
    return "KV_METADATA {geo: '{\"columns\": {\"g\": {\"encoding\": \"" + encoding + "\"}}}'}";
  }

  private Path copy(String query, String options) throws SQLException {
    return DuckDb.copy(query, folder.resolve("duck.parquet"), options);
  }
}
