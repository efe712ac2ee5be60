package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.planner.logical.Lists;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Multi-way interval joins of rows that crowd on one key or one time. */
class HotCellsTest {
  private static final String CHAIN =
      "a.t0 <= b.t1 AND b.t0 <= a.t1 AND b.t0 <= c.t1 AND c.t0 <= b.t1";

  @TempDir File folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      rccis      | $chain
      rccis      | $chain AND a.k = b.k AND b.k = c.k
      all-matrix | a.t0 <= b.t0 AND b.t0 <= c.t0 AND a.k = b.k AND b.k = c.k
      pasm       | a.t0 <= b.t1 AND b.t0 <= a.t1 AND b.t0 <= c.t0
      gen-matrix | $chain AND a.k = c.k
      """)
  void areSplitWithoutLosingOrDoublingARow(String algorithm, String condition) throws IOException {
    String sql =
        "SELECT count(*), sum(a.id * 10000 + b.id * 100 + c.id), sum(a.id * b.id * c.id) FROM a, b, c WHERE "
            + condition.replace("$chain", CHAIN);
    for (int seed = 0; seed < 3; seed++) {
      Random random = new Random(seed);
      TestDatabase database = new TestDatabase(new File(folder, "seed" + seed));
      for (String table : List.of("a", "b", "c")) {
        database.add(
            table,
            rows(random),
            Map.of("columns", "id BIGINT, k BIGINT, t0 BIGINT, t1 BIGINT", "header", "false"));
      }

      TestDatabase.Answer answer =
          database.run(
              sql,
              Lists.append(
                      List.of(JoinPropertiesTest.SETTINGS.get(seed)),
                      "dovetail.interval.multiway=" + algorithm)
                  .toArray(String[]::new));

      assertThat(answer.rows())
          .isEqualTo(
              database
                  .run(sql.replace("WHERE", "WHERE CASE WHEN") + " THEN 1 ELSE 0 END = 1")
                  .rows());
      assertThat(answer.stage(algorithm).reason()).contains("split over reducers");
      assertThat(answer.stage(algorithm).reducerRows()).allMatch(rows -> rows > 0);
    }
  }

  private static String rows(Random random) {
    StringBuilder csv = new StringBuilder();
    for (int id = 0; id < 60; id++) {
      int start = random.nextInt(4) == 0 ? random.nextInt(100) : 50;
      csv.append(id % 50);
      for (int value :
          List.of(
              random.nextInt(5) == 0 ? random.nextInt(5) : 2, start, start + random.nextInt(20))) {
        csv.append(',').append(random.nextInt(20) == 0 ? "" : value);
      }
      csv.append('\n');
    }
    return csv.toString();
  }
}
