package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.engine.report.Stage;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Many reducers get equal loads, and only where the data is worth them. */
class ManyReducersTest {
  @TempDir File folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.k = b.k",
        "a.t < b.t + 3 AND b.t < a.t + 3",
        "ST_DWithin(ST_Point(a.t, a.k), ST_Point(b.t, b.k), 2)"
      })
  void theHeaviestHasLittleMoreThanTheMean(String condition) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    TestDatabase database = new TestDatabase(folder);
    for (String table : List.of("a", "b")) {
      database.add(
          table,
          IntStream.range(0, 6000)
              .mapToObj(
                  id ->
                      id
                          + ","
                          + (id % 20 == 0 ? 7 : random.nextInt(5000))
                          + ","
                          + (int) (9000 * Math.pow(random.nextDouble(), 2))
                          + "\n")
              .collect(Collectors.joining("", "id,k,t\n", "")),
          Map.of());
    }
    for (String sql :
        List.of(
            "SELECT count(*), sum(a.id * b.id) FROM a JOIN b ON %s",
            "SELECT a.id, count(b.id) FROM a LEFT JOIN b ON %s GROUP BY a.id")) {
      TestDatabase.Answer answer =
          database.run(
              sql.formatted(condition), "dovetail.join.partitions=40", "dovetail.task.slots=40");
      LongSummaryStatistics loads =
          answer.stages().stream()
              .map(Stage::reducerRows)
              .filter(rows -> rows.size() == 40)
              .findFirst()
              .orElseThrow()
              .stream()
              .mapToLong(rows -> rows)
              .summaryStatistics();

      assertThat(answer.sortedRows())
          .isEqualTo(database.run(sql.formatted(condition)).sortedRows());
      assertThat((double) loads.getMax()).isLessThan(1.3 * loads.getAverage());
    }
  }

  @Test
  void littleDataGetsFewOfALargeClustersSlots() throws IOException {
    TestDatabase database = new TestDatabase(folder);
    database.add(
        "a",
        IntStream.range(0, 3000)
            .mapToObj(id -> id + "\n")
            .collect(Collectors.joining("", "k\n", "")),
        Map.of());

    TestDatabase.Answer answer =
        database.run(
            "SELECT count(*) FROM a JOIN a b USING (k)",
            "dovetail.task.slots=2000",
            "dovetail.join.memory=64k");

    assertThat(answer.stage("hash").reducerRows()).hasSizeBetween(1, 4);
  }
}
