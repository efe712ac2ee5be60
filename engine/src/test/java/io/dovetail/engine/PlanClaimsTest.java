package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dovetail.engine.report.Stage;
import io.dovetail.planner.logical.Lists;
import java.io.File;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the docs say of how queries run, as the stages report it. */
class PlanClaimsTest {
  private static final int ROWS = 3000;

  @TempDir File folder;
  private TestDatabase database;

  @BeforeEach
  void writeTables() throws IOException {
    database = new TestDatabase(folder);
    for (String table : List.of("a", "b")) {
      Random random = new Random(table.hashCode());
      database.add(
          table,
          "id,k,t,x,y,at\n"
              + IntStream.range(0, ROWS)
                  .mapToObj(
                      id ->
                          id
                              + ","
                              + id % 5
                              + ","
                              + random.nextInt(100_000)
                              + ","
                              + random.nextInt(9999)
                              + ","
                              + random.nextInt(9999)
                              + ","
                              + LocalDateTime.of(2026, 1, 1, 0, 0, 1)
                                  .plusMinutes(random.nextInt(100_000)))
                  .collect(Collectors.joining("\n")),
          Map.of());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "hash|SELECT id FROM a WHERE t > (SELECT avg(t) FROM b WHERE b.k = a.k)",
        "hash|SELECT id FROM a WHERE (k, t) NOT IN (SELECT k, t FROM b)",
        "interval-split|SELECT (SELECT count(*) FROM b WHERE b.t BETWEEN a.t AND a.t + 9) FROM a",
        "interval-split|SELECT id FROM a WHERE EXISTS (SELECT 1 FROM b WHERE b.id = a.id AND EXISTS (SELECT 1 FROM b c WHERE c.t BETWEEN a.t AND a.t + 9))",
        "interval-split|SELECT count(*) FROM a, b WHERE (a.at, INTERVAL '1' HOUR) OVERLAPS (b.at, INTERVAL '2' HOUR)",
        "interval-split|SELECT count(*) FROM a, b WHERE a.at - b.at BETWEEN INTERVAL '0' SECOND AND INTERVAL '5' MINUTE",
        "knn|SELECT a.id, n.id FROM a, LATERAL (SELECT id FROM b ORDER BY ST_Distance(ST_Point(b.x, b.y), ST_Point(a.x, a.y)) LIMIT 2) n",
        "knn|SELECT (SELECT id FROM a o WHERE o.id <> a.id ORDER BY ST_Distance(ST_Point(o.x, o.y), ST_Point(a.x, a.y)), id LIMIT 1) FROM a",
        "pbsm|SELECT id FROM a WHERE ST_Intersects(ST_Point(x, y), (SELECT ST_Expand(ST_Point(x, y), 500) FROM b WHERE id = 7 LIMIT 1))",
        "pbsm|SELECT id FROM a WHERE ST_Distance(ST_Point(x, y), (SELECT ST_Point(x, y) FROM b ORDER BY id LIMIT 1)) < 500",
        "pbsm|SELECT id FROM a WHERE ST_Within(ST_Point(x, y), (SELECT ST_Extent(ST_Point(x, y)) FROM b WHERE id < 3))",
        "asof|SELECT (SELECT b.id FROM b WHERE b.k = a.k AND b.t <= a.t ORDER BY b.t DESC LIMIT 1) FROM a",
        "asof|SELECT b.id FROM a ASOF LEFT JOIN b ON a.k = b.k AND a.at >= b.at AND a.at - b.at < INTERVAL '1' HOUR",
        "asof|SELECT b.id FROM a ASOF JOIN b MATCH_CONDITION (a.at < b.at) ON b.at <= a.at + INTERVAL '1' HOUR"
      })
  void runsAsARealJoin(String algorithm, String sql) throws IOException {
    TestDatabase.Answer answer = database.run(sql);

    assertThat(answer.algorithms()).contains(algorithm);
    assertThat(answer.warnings()).isEmpty();
    assertThat(answer.stages()).allMatch(stage -> stage.outputRows() < 20L * ROWS);
  }

  @ParameterizedTest
  @CsvSource({"<=, '', 3", "<=, AND r.n <> 2, 3", ">=, '', 1"})
  void asOfTellsApartNumbersThatAreEqualAsDoubles(String comparison, String more, String partner)
      throws IOException {
    String sql =
        "SELECT r.n FROM (VALUES (1e18)) l(t) ASOF JOIN (SELECT n, 1000000000000000000 + n AS t FROM (VALUES (2), (3), (1), (2)) v(n)) r ON r.t %s l.t %s";

    assertThat(database.run(sql.formatted(comparison, more)).rows()).containsExactly(partner);
  }

  @Test
  void aDefinitionThatIsReadTwiceIsComputedOnce() throws IOException {
    TestDatabase.Answer answer =
        database.run(
            "WITH c AS (SELECT k, count(*) n FROM a GROUP BY k) SELECT sum(x.n + y.n) FROM c x JOIN c y USING (k)");

    assertThat(answer.rows()).containsExactly("" + 2 * ROWS);
    assertThat(answer.algorithms()).containsExactly("scan", "aggregate", "hash", "aggregate");
  }

  @Test
  void aRankFilterKeepsTheTopRowsBeforeTheShuffle() throws IOException {
    String sql = "SELECT id FROM a QUALIFY row_number() OVER (PARTITION BY k ORDER BY t, id) ";
    TestDatabase.Answer top = database.run(sql + "<= 2");
    TestDatabase.Answer whole = database.run(sql + "+ 0 <= 2");

    assertThat(top.sortedRows()).hasSize(10).isEqualTo(whole.sortedRows());
    assertThat(top.stage("window-top-k").shuffledRows()).isLessThan(ROWS / 5);
    assertThat(whole.stage("window").shuffledRows()).isEqualTo(ROWS);
  }

  @Test
  void oneWindowPartitionLargerThanMemorySpills() throws IOException {
    TestDatabase.Answer answer =
        database.run(
            "SELECT sum(n) FROM (SELECT count(*) OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) n FROM a)",
            "dovetail.join.memory=4k");

    assertThat(answer.rows()).containsExactly("" + ROWS * (ROWS + 1) / 2);
    assertThat(answer.stage("window").spilledBytes()).isPositive();
  }

  @Test
  void aRecursionReadsItsTablesOnceAndStopsAtTheLimit() throws IOException {
    String sql =
        "WITH RECURSIVE r(id) AS (SELECT 0 UNION SELECT a.id + 1 FROM r JOIN a USING (id) WHERE a.id < 40) SELECT count(*), max(id) FROM r";
    TestDatabase.Answer answer = database.run(sql, "dovetail.recursion.rounds=40");

    assertThat(answer.rows()).containsExactly("41,40");
    assertThat(answer.stage("scan").outputRows()).isEqualTo(40);
    assertThat(answer.stage("recursion").reason()).contains("41 rounds");
    assertThatThrownBy(() -> database.run(sql, "dovetail.recursion.rounds=39"))
        .hasMessageContaining("dovetail.recursion.rounds");
  }

  @Test
  void rccisSaysWhenItSkippedItsMarking() throws IOException {
    String sql =
        "SELECT count(*) FROM a, b, a c WHERE allen_overlaps(span(a.t, a.t + 900), span(b.t, b.t + 900)) AND allen_overlaps(span(b.t, b.t + 900), span(c.t, c.t + 900))";
    Stage chosen = database.run(sql).stage("rccis");
    Stage forced = database.run(sql, "dovetail.interval.multiway=rccis").stage("rccis");

    assertThat(chosen.reason()).contains("marking was skipped");
    assertThat(forced.reason()).doesNotContain("skipped");
    assertThat(forced.jobIds()).hasSize(chosen.jobIds().size() + 1);
  }

  @Test
  void theStaticPlannerHasTheDynamicOnesFilters() throws IOException {
    String sql = "SELECT count(*) FROM a JOIN b USING (id) WHERE b.t < 2000 AND b.t + 1 < 2000";

    assertThat(database.run(sql, "dovetail.planner=static").algorithms())
        .contains("bloom-filter")
        .isEqualTo(database.run(sql).algorithms());
  }

  @Test
  void explainNamesTheStagesThatAStaticRunReports() throws IOException {
    for (int seed = 0; seed < 40; seed++) {
      RandomSelect random = new RandomSelect(seed);
      TestDatabase tables = SubqueriesTest.tables(random, new File(folder, "seed" + seed));
      String sql = random.query();

      assertThat(Lists.map(tables.explain(sql), Stage::plan))
          .as(sql)
          .isNotEmpty()
          .isEqualTo(Lists.map(tables.run(sql, "dovetail.planner=static").stages(), Stage::plan));
    }
  }
}
