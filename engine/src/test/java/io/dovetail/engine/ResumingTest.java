package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run that fails at any job goes on from there. */
class ResumingTest {
  @TempDir File folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT a.id, b.id FROM a FULL JOIN b ON a.x < b.x AND b.x < a.x + 9 ORDER BY 1, 2",
        "SELECT k, count(*) FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE b.x = a.x) GROUP BY ROLLUP (k)",
        "SELECT rank() OVER (ORDER BY b.x) FROM a ASOF JOIN b ON a.k = b.k AND a.x >= b.x AND a.id <> b.id",
        "SELECT count(*) FROM a, b WHERE ST_KNN(ST_Point(a.x, a.k), ST_Point(b.x, b.k), 2)",
        "SELECT count(*) FROM a, b WHERE jaccard(word_tokens(a.k || ' ' || a.x), word_tokens(b.k || ' ' || b.x)) > 0.5",
        "WITH RECURSIVE r(x) AS (VALUES (0) UNION SELECT a.id + 1 FROM r JOIN a ON a.id = r.x AND a.id < 2) SELECT * FROM r"
      })
  void noFinishedJobRunsAgain(String sql) throws IOException {
    TestDatabase database = database();
    TestDatabase.Attempt whole = database.attempt(sql, "whole", Integer.MAX_VALUE);

    assertThat(whole.jobs()).isGreaterThan(1);
    for (int finished = 1; finished < whole.jobs(); finished++) {
      String run = "failing-after-" + finished;
      assertThat(database.attempt(sql, run, finished).rows()).isEmpty();
      TestDatabase.Attempt resumed = database.attempt(sql, run, Integer.MAX_VALUE);

      assertThat(resumed.rows()).isEqualTo(whole.rows());
      assertThat(resumed.jobs()).isEqualTo(whole.jobs() - finished);
    }
  }

  @Test
  void aJobThatLostAFileRunsAgainAndSoDoThoseThatReadIt() throws IOException {
    String sql = "SELECT a.id, b.id FROM a LEFT JOIN b USING (x)";
    TestDatabase database = database();
    TestDatabase.Attempt whole = database.attempt(sql, "run", Integer.MAX_VALUE);
    try (Stream<Path> files = Files.walk(new File(folder, "run").toPath())) {
      Files.delete(
          files
              .filter(file -> file.toString().matches(".*inline-0/rows.*"))
              .findFirst()
              .orElseThrow());
    }

    assertThat(database.attempt(sql, "run", Integer.MAX_VALUE)).isEqualTo(whole);
  }

  private TestDatabase database() throws IOException {
    TestDatabase database = new TestDatabase(folder);
    for (String table : List.of("a", "b")) {
      Random random = new Random(table.hashCode());
      database.add(
          table,
          "id,k,x\n"
              + IntStream.range(0, 400)
                  .mapToObj(id -> id + "," + id % 5 + "," + random.nextInt(900))
                  .collect(Collectors.joining("\n")),
          Map.of());
    }
    return database;
  }
}
