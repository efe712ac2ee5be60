package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.engine.report.HtmlReport;
import io.dovetail.engine.report.JsonReport;
import io.dovetail.engine.report.Stage;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplanningTest {
  @TempDir File folder;

  private TestDatabase database;

  @BeforeEach
  void writeTables() throws IOException {
    database = new TestDatabase(folder);
    add("sales", "id,item,shop", 6000, id -> id + "," + id % 500 + "," + id % 40);
    add("items", "id,kind", 500, id -> id + "," + id % 25);
    add("shops", "id,region", 40, id -> id + "," + id % 4);
  }

  @Test
  void aSmallSidesKeysShrinkTheLargeScanBeforeItIsShuffled() throws IOException {
    String sql = "SELECT count(*) FROM sales s, items i WHERE s.item = i.id AND i.kind = 3";
    TestDatabase.Answer dynamic = database.run(sql, "dovetail.join.partitions=3");
    TestDatabase.Answer written =
        database.run(sql, "dovetail.join.partitions=3", "dovetail.planner=written");

    assertThat(dynamic.rows()).isEqualTo(written.rows()).containsExactly("240");
    assertThat(dynamic.stage("hash").shuffledRows()).isLessThan(400);
    assertThat(written.stage("hash").shuffledRows()).isGreaterThan(6000);
  }

  @Test
  void broadcastJoinsShareThePassThatReadsTheLargeTable() throws IOException {
    TestDatabase.Answer answer =
        database.run(
            "SELECT region, count(*) FROM sales s, items i, shops h WHERE s.item = i.id AND s.shop = h.id AND kind = 3 GROUP BY region");

    assertThat(answer.sortedRows()).containsExactly("0,60", "1,60", "2,60", "3,60");
    assertThat(answer.stages().stream().flatMap(stage -> stage.jobIds().stream()).distinct())
        .hasSize(2);
  }

  @Test
  void anEmptyInputEndsTheJoinBeforeTheLargeTableIsRead() throws IOException {
    TestDatabase.Answer answer =
        database.run("SELECT count(*) FROM sales s, items i WHERE s.item = i.id AND kind = 99");

    assertThat(answer.rows()).containsExactly("0");
    assertThat(answer.stages().get(0).hasRun()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "interval-split|a.x < b.x + 3 AND b.x < a.x + 2",
        "pbsm|ST_DWithin(ST_Point(a.x, 0), ST_Point(b.x - 0.5, 0), 2)"
      })
  void aMixedOrSortedTableIsJoinedStraightFromItsFile(String algorithm, String condition)
      throws IOException {
    int rows = 120_000;
    add("mixed", "x", rows, id -> "" + id * 7919L % rows);
    add("sorted", "x", rows, id -> "" + id);
    add("few", "x", 3000, id -> "" + (5 + id * 39));
    for (String table : List.of("mixed", "sorted")) {
      for (String setting : List.of("dovetail.join.partitions=6", "dovetail.planner=dynamic")) {
        TestDatabase.Answer answer =
            database.run("SELECT count(*) FROM " + table + " a, few b WHERE " + condition, setting);
        Stage join = answer.stage(algorithm);
        assertThat(answer.rows()).containsExactly("12000");
        assertThat(answer.stages().get(0).jobIds()).isEqualTo(join.jobIds());
        assertThat(join.reducerRows()).allMatch(load -> load < rows / 2);
      }
    }
  }

  @Test
  void heavyHittersShowInTheEstimate() throws IOException {
    add("x", "k", 1500, id -> id % 10 == 0 ? "" + id : "7");
    add("y", "k", 1000, id -> id % 5 == 0 ? "7" : "" + (id + 100));
    Stage join = database.run("SELECT count(*) FROM x JOIN y USING (k)").stage("hash");

    assertThat(join.plan().estimatedRows() / (double) join.outputRows()).isBetween(0.9, 1.1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hash|a.k = b.k",
        "pbsm|ST_DWithin(ST_Point(a.k, a.k % 97), ST_Point(b.k, b.k % 97), 0.5)",
        "interval-split|a.k BETWEEN b.k - 1 AND b.k",
        "prefix-filter|jaccard(word_tokens(CAST(a.k AS TEXT)), word_tokens(CAST(b.k AS TEXT))) > 0.5"
      })
  void aHotKeyIsSplitOverReducers(String algorithm, String condition) throws IOException {
    add("a", "k", 8000, id -> id % 10 == 0 ? "" + (2 * id) : "700");
    add("b", "k", 900, id -> "" + 20 * id);
    TestDatabase.Answer answer =
        database.run("SELECT count(*) FROM a, b WHERE " + condition, "dovetail.join.partitions=8");
    List<Long> loads = answer.stage(algorithm).reducerRows();

    assertThat(answer.rows()).containsExactly("8000");
    assertThat(loads)
        .hasSize(8)
        .allMatch(load -> load <= 2 * answer.stage(algorithm).shuffledRows() / 8);
  }

  @Test
  void theReportsTellWhereMeasuringChangedThePlan() throws IOException {
    String sql = "SELECT count(*) FROM sales s, items i WHERE s.item = i.id AND kind = 99";
    List<Stage> stages = database.run(sql).stages();

    assertThat(stages.get(1).replannings())
        .singleElement()
        .satisfies(
            replanning -> {
              assertThat(replanning.measured()).containsExactly(2);
              assertThat(replanning.dropped()).anyMatch(plan -> plan.title().startsWith("join"));
            });
    assertThat(HtmlReport.of(sql, "Finished.", stages)).contains("After stage 2: the plan changed");
    assertThat(JsonReport.of(stages)).containsPattern("\"dropped\" : \\[[^]]*\"join ");
    assertThat(database.run(sql, "dovetail.planner=static").stages())
        .allMatch(stage -> stage.replannings().isEmpty());
  }

  @Test
  void aPlanThatMeasuringConfirmsIsReportedAsKept() throws IOException {
    String sql = "SELECT * FROM items JOIN shops USING (id)";

    assertThat(
            HtmlReport.of(
                sql, "Finished.", database.run(sql, "dovetail.join.partitions=3").stages()))
        .contains("the plan was kept", "3 reducers got from")
        .doesNotContain("the plan changed");
  }

  @Test
  void theHtmlReportShowsUsersTextAsText() throws IOException {
    String sql =
        "SELECT count(*) FROM items \"<script>\" JOIN shops USING (id) WHERE CAST(kind AS VARCHAR) <> '</pre><img src=x>'";

    assertThat(HtmlReport.of(sql, "Finished.", database.run(sql).stages()))
        .contains("&lt;script&gt;", "<svg", "Before stage 3")
        .doesNotContain("<script", "<img");
  }

  private void add(String name, String header, int rows, IntFunction<String> row)
      throws IOException {
    database.add(
        name,
        header + "\n" + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n")),
        Map.of());
  }
}
