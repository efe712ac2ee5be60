package io.dovetail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.engine.Conversation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The statements that scripts, the shell and JDBC share, and what the shell adds. */
final class ShellTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(folder.resolve("Trips.csv"), "id,fare\n1,10\n2,30\n");
    Files.writeString(folder.resolve("trips.csv"), "id,note\n2,x\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "SELECT Trips.fare, t.note FROM '@/Trips.csv' JOIN '@/trips.csv' t USING (id) | fare,note~30,x",
        "FROM '@/T*.csv' WHERE id = 1 | id,fare~1,10",
        "CREATE VIEW v(a) AS FROM '@/Trips.csv'; CREATE TABLE t AS SELECT sum(a) AS s FROM v; CREATE OR REPLACE TABLE t AS SELECT s + 1 AS s FROM t; FROM t; SHOW TABLES | s~4~name,kind~t,TABLE~v,VIEW",
        "CREATE TABLE t FROM '@/Trips.csv'; COPY t TO '@/out.parquet'; COPY (SELECT 1 AS x) TO '@/out.parquet' (OVERWRITE); DESCRIBE '@/out.parquet' | column_name,column_type~x,BIGINT",
        "COPY (SELECT 1 AS x) TO '@/out.parquet'; FROM '@/out.parquet'; COPY (SELECT 'two' AS y) TO '@/out.parquet' (OVERWRITE); FROM '@/out.parquet' | x~1~y~two",
        "CREATE VIEW v AS SELECT 1 AS x; CREATE VIEW IF NOT EXISTS v AS SELECT 2; FROM v; DROP VIEW v; DROP TABLE IF EXISTS v; SHOW TABLES | x~1~name,kind"
      })
  void scriptsAndTheShellAgree(String sql, String expected) throws IOException {
    assertThat(CommandRun.of("sql", sql.replace("@", folder.toString())).result())
        .isEqualTo(expected.replace('~', '\n') + "\n");
    Files.deleteIfExists(folder.resolve("out.parquet"));
    assertThat(type(sql)).isZero();
    assertThat(out.toString(UTF_8)).isEqualTo(expected.replace('~', '\n') + "\n");
  }

  @Test
  void goesOnAfterAnErrorWithNothingChanged() throws IOException {
    int exitCode =
        type(
            """
        CREATE VIEW a AS SELECT ';' AS x; -- a comment;
        CREATE VIEW b AS
          FROM a;
        CREATE OR REPLACE VIEW a AS FROM b;
        SET join.partitions = 'many';
        SET planer = static;
        SELECT 1 / (id - 2) FROM '@/Trips.csv';
        COPY a TO '@/Trips.csv';
        .formt csv
        FROM b""");
    assertThat(exitCode).isEqualTo(2);
    assertThat(out.toString(UTF_8)).isEqualTo("x\n;\n");
    assertThat(err.toString(UTF_8))
        .contains(
            "there is no table a",
            "'many'",
            "dovetail.planer",
            "zero",
            "OVERWRITE",
            "did you mean .format?");
  }

  @Test
  void settingsHoldUntilTheyAreReset() throws IOException {
    String explain =
        "EXPLAIN ANALYZE SELECT count(*) FROM '@/Trips.csv' a JOIN '@/Trips.csv' b USING (id);";
    type("SET dovetail.join.partitions TO 3;" + explain + "RESET join.partitions;" + explain);
    assertThat(out.toString(UTF_8))
        .containsSubsequence("2; expected about", "3 partitions", "so it is broadcast");
  }

  @Test
  void fitsAWideResultAndCompletesNames() throws IOException {
    try (Conversation conversation = conversation()) {
      Shell shell = new Shell(conversation, invocation(), "table");
      shell.attend(() -> 40);
      shell.accept(
          "CREATE VIEW wide AS SELECT 1234567 AS n, repeat('a', 99) AS a, repeat('b', 99) AS b, repeat('c', 99) AS \"c c\"; FROM wide;");
      assertThat(out.toString(UTF_8).lines())
          .allMatch(line -> line.length() <= 40)
          .contains("(1 row; 3 of 4 columns fit)");
      assertThat(
              new Completions(conversation)
                  .names("SELECT  FROM wide JOIN '" + folder + "/Trips.csv'"))
          .containsKeys("wide", "\"c c\"", "fare", "st_contains");
    }
  }

  private int type(String text) throws IOException {
    try (Conversation conversation = conversation()) {
      Shell shell = new Shell(conversation, invocation(), "csv");
      for (String line : text.replace("@", folder.toString()).lines().toList()) {
        shell.accept(line);
      }
      shell.finish();
      return shell.exitCode();
    }
  }

  private Invocation invocation() {
    return new Invocation(
        new Console(out, new PrintStream(err, true, UTF_8), false, false), configuration -> {});
  }

  private Conversation conversation() throws IOException {
    return new Conversation(invocation().configuration(), List.of());
  }
}
