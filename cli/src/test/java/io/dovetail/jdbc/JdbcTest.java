package io.dovetail.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class JdbcTest {
  private static final String ENDLESS =
      "SELECT count(*) FROM generate_series(1, 3000000) a(n), generate_series(1, 3000000) b(m) WHERE n % m = n - m * 7";

  @TempDir Path folder;
  @TempDir Path scratch;

  @BeforeEach
  void writeTable() throws IOException {
    Files.writeString(
        folder.resolve("people.csv"), "id,name,born\n1,Ann,2001-02-03\n2,O'Neil; --,\n");
    Files.writeString(folder.resolve("notes.md"), "no table");
  }

  @Test
  void parametersStayValues() throws SQLException {
    try (Connection connection = connect();
        PreparedStatement query =
            connection.prepareStatement(
                "SELECT id, born, ? AS price, '?' FROM people WHERE name = ? OR born = ? ORDER BY id - ? LIMIT ?")) {
      query.setBigDecimal(1, new BigDecimal("1.50"));
      query.setString(2, "O'Neil; --");
      query.setDate(3, java.sql.Date.valueOf("2001-02-03"));
      query.setInt(4, -1);
      assertThatThrownBy(query::executeQuery).hasMessageContaining("parameter 5");
      query.setLong(5, 5);
      ResultSet rows = query.executeQuery();
      assertThat(rows.getMetaData().getColumnType(2)).isEqualTo(Types.DATE);
      assertThat(rows.next()).isTrue();
      assertThat(
              List.of(
                  rows.getInt("ID"),
                  rows.getObject(2, LocalDate.class),
                  rows.getObject("price"),
                  rows.getString(4)))
          .containsExactly(1, LocalDate.of(2001, 2, 3), new BigDecimal("1.50"), "?");
      assertThat(rows.next()).isTrue();
      assertThat(rows.getDate("born")).isNull();
      assertThat(rows.wasNull()).isTrue();
      assertThatThrownBy(() -> rows.getInt(4))
          .isInstanceOf(SQLException.class)
          .hasMessageContaining("cannot be read as int");
      assertThat(rows.next()).isFalse();
    }
  }

  @Test
  void definitionsLastAndChangedFilesAreReadAnew() throws Exception {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      assertThat(
              statement.execute(
                  "CREATE TABLE kept AS FROM people; CREATE VIEW names(n) AS SELECT name FROM people"))
          .isFalse();
      assertThat(column(connection.getMetaData().getTables(null, null, "%", null), "TABLE_NAME"))
          .containsExactly("kept", "people", "names");
      assertThat(
              column(connection.getMetaData().getColumns(null, null, "PEO_LE", "%"), "TYPE_NAME"))
          .containsExactly("BIGINT", "VARCHAR", "DATE");
      assertThatThrownBy(() -> statement.execute("SELECT nothing FROM people"))
          .isInstanceOfSatisfying(
              SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("42000"));
      Files.writeString(folder.resolve("people.csv"), "name,id\nBea,x\n");
      assertThat(column(statement.executeQuery("FROM names; SELECT count(*) AS n FROM kept"), "n"))
          .containsExactly("Bea");
      assertThat(statement.getMoreResults()).isTrue();
      assertThat(column(statement.getResultSet(), "n")).containsExactly("2");
    }
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void cancelEndsOneQueryWhileOtherConnectionsWork() throws Exception {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      CompletableFuture<Throwable> endless =
          CompletableFuture.supplyAsync(
              () ->
                  org.assertj.core.api.Assertions.catchThrowable(() -> statement.execute(ENDLESS)),
              work -> new Thread(work).start());
      try (Connection other = connect()) {
        assertThat(
                column(
                    other
                        .createStatement()
                        .executeQuery(
                            "SET join.partitions = 2; SELECT count(*) AS n FROM people a JOIN people b USING (id)"),
                    "n"))
            .containsExactly("2");
      }
      while (!endless.isDone()) {
        statement.cancel();
        Thread.sleep(200);
      }
      assertThat(endless.get())
          .isInstanceOfSatisfying(
              SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("57014"));
      assertThat(column(statement.executeQuery("SELECT 1 AS n"), "n")).containsExactly("1");
    }
  }

  @Test
  void queriesLeaveNoFileBehind() throws Exception {
    try (Connection connection = connect()) {
      for (int i = 0; i < 20; i++) {
        try (Statement statement = connection.createStatement()) {
          statement.execute(
              "CREATE OR REPLACE TABLE t AS SELECT id FROM people; FROM t; DROP TABLE t");
        }
      }
      try (Stream<Path> left = Files.walk(scratch)) {
        assertThat(left.filter(Files::isRegularFile)).isEmpty();
      }
    }
  }

  private Connection connect() throws SQLException {
    return new DovetailDriver()
        .connect("jdbc:dovetail:" + folder + "?dovetail.scratch.dir=" + scratch, new Properties());
  }

  private static List<String> column(ResultSet rows, String label) throws SQLException {
    List<String> values = new ArrayList<>();
    while (rows.next()) {
      values.add(rows.getString(label));
    }
    return values;
  }
}
