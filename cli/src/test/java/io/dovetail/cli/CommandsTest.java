package io.dovetail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  private static final String JOIN =
      "SELECT a.id, b.id AS other FROM t a JOIN t b ON a.t0 < b.t1 AND b.t0 < a.t1 AND a.id < b.id ORDER BY 1";

  @TempDir Path folder;
  private String table;

  @BeforeEach
  void writeTable() throws IOException {
    table =
        "t=" + Files.writeString(folder.resolve("t.csv"), "id,t0,t1\n1,0,10\n2,5,15\n3,12,20\n");
    Files.createDirectory(folder.resolve("scratch"));
  }

  @AfterEach
  void noScratchFileIsLeft() {
    assertThat(folder.resolve("scratch")).isEmptyDirectory();
  }

  private CommandRun sql(String... arguments) {
    return CommandRun.of(
        Stream.concat(
                Stream.of(
                    "sql", "-t", table, "-D", "dovetail.scratch.dir=" + folder.resolve("scratch")),
                Stream.of(arguments))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --reprot=r.json                      | --report
      --with=t.delimeter=;                 | delimiter
      --with=tt.header=true                | t
      --with=t.format=parqet               | parquet
      --with=t.on-error=skpi               | skip
      --format=jsno                        | json
      -Ddovetail.join.partition=3          | dovetail.join.partitions
      -Ddovetial.join.partitions=3         | dovetail.join.partitions
      -Ddovetail.planner=statik            | static
      """)
  void guessesWhatWasMisspelt(String option, String meant) {
    sql(JOIN, option).isRefusedWith("did you mean " + meant + "?");
  }

  @Test
  void guessesAMisspeltCommand() {
    CommandRun.of("expalin", "SELECT 1").isRefusedWith("did you mean explain?");
  }

  @Test
  void printsCsvAndReportsEachStage() throws IOException {
    Path report = folder.resolve("report.json");
    assertThat(
            sql(JOIN, "-D", "dovetail.join.partitions=3", "--report", report.toString()).result())
        .isEqualTo("id,other\n1,2\n2,3\n");
    assertThat(Files.readString(report))
        .contains("\"algorithm\" : \"interval-split\"", "\"outputRows\" : 2", "job_local");
  }

  @Test
  void runsTheReadmesExampleAsATableOnATerminal() {
    assertThat(
            CommandRun.of(true, "sql", "-f", "../examples/wildfires/fires-in-parks.sql").result())
        .contains("Alder Basin", "hectares")
        .doesNotContain(",");
  }

  @Test
  void runsTheWarmUpScript() {
    assertThat(
            CommandRun.of(
                    "sql",
                    "-D",
                    "dovetail.catalog=" + folder.resolve("catalog"),
                    "-f",
                    "../conf/warm-up/queries.sql")
                .result())
        .contains("square,2,1.5,1.5");
    assertThat(CommandRun.of("xquery", "-f", "../conf/warm-up/query.xq").result())
        .contains("<g>a 1 4.5</g>");
  }

  @Test
  void replacesAFileOnlyWhenToldAndOnlyWithAWholeResult() throws IOException {
    Path output = Files.writeString(folder.resolve("out.avro"), "precious");
    sql(JOIN, "-o", output.toString()).isRefusedWith("--overwrite");
    sql("SELECT 1 / (id - 3) FROM t", "-o", output.toString(), "--overwrite").isRefusedWith("zero");
    assertThat(output).hasContent("precious");
    assertThat(sql(JOIN, "-o", output.toString(), "--overwrite").result()).isEmpty();
    assertThat(sql("-t", "r=" + output, "SELECT sum(other) AS s FROM r").result())
        .isEqualTo("s\n5\n");
  }

  @Test
  void aFaultInsideATaskIsOnePlainMessage() {
    sql("SELECT count(*) FROM t a, t b WHERE interval_overlapping(span(a.t1, a.t0), span(b.t0, b.t1))")
        .isRefusedWith("10", "0");
  }

  @Test
  void namesWhatIsWrongWithTheOptions() {
    sql("-t", "m=" + folder.resolve("missing.csv"), "SELECT * FROM m").isRefusedWith("missing.csv");
    sql("-t", "nameless.csv", JOIN).isRefusedWith("NAME=PATH");
    sql("--with", "u.header=false", JOIN).isRefusedWith("u.header", "t");
    sql("-D", "dovetail.join.partition=3", JOIN).isRefusedWith("dovetail.join.partitions");
    sql("-D", "dovetail.join.memory=lots", JOIN).isRefusedWith("lots", "512m");
    sql("--frobnicate", JOIN).isRefusedWith("--frobnicate");
    sql("-f", folder.resolve("none.sql").toString()).isRefusedWith("none.sql");
    sql().isRefusedWith("query");
  }

  @Test
  void explainsAndDescribes() {
    assertThat(CommandRun.of("explain", JOIN, "-t", table).result())
        .contains("scan t a", "interval-split", "broadcast");
    assertThat(CommandRun.of("describe", "-t", table).result()).contains("csv", "t0  BIGINT");
    assertThat(CommandRun.of("--help").result()).contains("sql", "explain", "describe");
    assertThat(CommandRun.of("--version").result()).startsWith("dovetail ");
  }
}
