package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.io.WKBWriter;

class GeoPackageTest extends FileTest {
  @Test
  void readsEveryTypeAndKindOfHeader() throws Exception {
    Path file =
        create(
            "CREATE TABLE ponds (fid INTEGER PRIMARY KEY, geom GEOMETRY, \"a \"\"b\" TEXT(9), n MEDIUMINT,"
                + " x FLOAT, ok BOOLEAN, day DATE, at DATETIME, raw BLOB)",
            "INSERT INTO ponds VALUES (1, "
                + blob("LINESTRING (0 0, 1 2)", 0x03, 32)
                + ", '007', 5000000000, 2, 1, '2024-01-31', '2024-01-31T10:00:00.500+01:00', x'0aff')",
            "INSERT INTO ponds (fid, geom) VALUES (2, "
                + blob("POINT EMPTY", 0x11, 0)
                + "), (3, "
                + blob("POINT (1 2)", 0x08, 64)
                + "), (4, NULL)");
    Scan scan = Scan.of(file);
    assertThat(scan.columns())
        .isEqualTo(
            "fid BIGINT, geom GEOMETRY, a \"b VARCHAR, n BIGINT, x DOUBLE, ok BOOLEAN, day DATE, at TIMESTAMP, raw VARCHAR");
    assertThat(scan.rows().get(0))
        .isEqualTo(
            row(
                1L,
                wkt("LINESTRING (0 0, 1 2)"),
                "007",
                5000000000L,
                2.0,
                true,
                LocalDate.of(2024, 1, 31),
                LocalDateTime.parse("2024-01-31T09:00:00.5"),
                "0aff"));
    assertThat(scan.rows().stream().skip(1).map(row -> row.get(1)))
        .containsExactly(wkt("POINT EMPTY"), wkt("POINT (1 2)"), null);
    assertThat(
            Scan.of(zip("a.zip", Map.of("t.gpkg", Files.readAllBytes(file))), "layer", "ponds")
                .rows())
        .isEqualTo(scan.rows());
  }

  @Test
  void readsTheNamedLayerInRanges() throws Exception {
    Path file =
        create(
            "CREATE TABLE ponds (fid INTEGER PRIMARY KEY, n INT)",
            "WITH RECURSIVE i(n) AS (SELECT -50 UNION ALL SELECT n + 1 FROM i WHERE n < 50) INSERT INTO ponds SELECT n * n * n, n FROM i",
            "CREATE VIEW halves AS SELECT n / 2.0 AS half FROM ponds",
            "INSERT INTO gpkg_contents VALUES ('halves', 'attributes'), ('map', 'tiles')");
    assertRefused(() -> Scan.of(file), "\"halves\", \"ponds\"; pick one with the option layer");
    assertThat(Scan.of(Scan.define(file, "layer", "PONDS"), 999, List.of(1)).rows())
        .isEqualTo(LongStream.rangeClosed(-50, 50).mapToObj(n -> row(n)).toList());
    assertThat(Scan.of(Scan.define(file, "layer", "halves"), 999, null).rows())
        .hasSize(101)
        .contains(row(0.5));
  }

  @Test
  void seesWhatAnEditorHasOnlyLogged() throws Exception {
    Path file = create("CREATE TABLE ponds (fid INTEGER PRIMARY KEY)");
    try (Connection editor = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = editor.createStatement()) {
      statement.execute("PRAGMA journal_mode = WAL");
      statement.execute("INSERT INTO ponds VALUES (7)");
      assertThat(Scan.of(folder).rows()).containsExactly(row(7L));
    }
  }

  @Test
  void namesWhatIsWrong() throws Exception {
    Path file =
        create(
            "CREATE TABLE ponds (fid INTEGER PRIMARY KEY, n INT, geom POINT)",
            "INSERT INTO ponds VALUES (8, 'deep', x'4750000100000000')");
    assertRefused(() -> Scan.of(file), "layer ponds, fid 8, column n: \"deep\" is not a BIGINT");
    assertRefused(() -> Scan.of(Scan.define(file), Scan.WHOLE, List.of(2)), "fid 8, column geom");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 5000));
    assertRefused(() -> Scan.of(file), "cannot be read as a GeoPackage");
  }

  private Path create(String... statements) throws SQLException, IOException {
    Path made = folder.resolve("made");
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + made);
        Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE gpkg_contents AS SELECT 'ponds' table_name, 'features' data_type");
      statement.execute(
          "CREATE TABLE gpkg_geometry_columns AS SELECT 'ponds' table_name, 'geom' column_name");
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
    return Files.move(made, folder.resolve("my 100% #1?.gpkg"));
  }

  private static String blob(String text, int flags, int envelopeBytes) {
    return "x'475000%02x00000000%s%s'"
        .formatted(
            flags, "00".repeat(envelopeBytes), WKBWriter.toHex(new WKBWriter().write(wkt(text))));
  }
}
