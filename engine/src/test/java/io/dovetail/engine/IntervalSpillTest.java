package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.engine.report.Stage;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The memory-bounded forms of the interval joins under tiny budgets, against nested loops. */
class IntervalSpillTest {
  private static final List<String> QUERIES =
      List.of(
          "SELECT a.id, b.id, b.note FROM a JOIN b ON %s",
          "SELECT a.id, b.id FROM a LEFT JOIN b ON %s",
          "SELECT a.id, b.id FROM a FULL JOIN b ON %s",
          "SELECT a.id FROM a WHERE EXISTS (SELECT 1 FROM b WHERE %s)",
          "SELECT a.id FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE %s)",
          "SELECT count(*), sum(a.id), sum(b.id) FROM a JOIN b ON %s",
          "SELECT a.id, count(*), max(b.id) FROM a JOIN b ON %s GROUP BY a.id",
          "SELECT b.id, count(a.id), sum(a.id) FROM b LEFT JOIN a ON %s GROUP BY b.id");
  private static final List<String> CONDITIONS =
      List.of(
          "a.t0 < b.t1 AND b.t0 < a.t1",
          "a.t0 <= b.t1 AND b.t0 <= a.t1 AND a.k = b.k",
          "a.t0 BETWEEN b.t0 AND b.t1",
          "a.t1 < b.t0 AND (a.id + b.id) % 7 = 0",
          "a.t0 <= b.t0 AND b.t1 <= a.t1 AND b.t0 <= a.t1 AND a.id + b.id > 40");

  @TempDir File folder;

  @ParameterizedTest
  @ValueSource(strings = {"sm", "ts", "fs", "oip", "dip"})
  void everyKindOfJoin(String local) throws IOException {
    for (int run = 0; run < QUERIES.size(); run++) {
      int seed = local.hashCode() + run;
      Random random = new Random(seed * 7919L);
      TestDatabase database = new TestDatabase(new File(folder, "seed" + seed));
      add(database, "a", random);
      add(database, "b", random);
      String sql =
          QUERIES.get(run % QUERIES.size()).formatted(CONDITIONS.get(seed % CONDITIONS.size()));
      TestDatabase.Answer answer =
          database.run(
              sql,
              "dovetail.interval.local=" + local,
              "dovetail.interval.spill=own",
              "dovetail.interval.partitioning=" + (seed % 3 == 0 ? "oip" : "auto"),
              "dovetail.join.partitions=" + (1 + random.nextInt(2)),
              "dovetail.join.memory=" + (3 + random.nextInt(6)) + "k");

      assertThat(answer.sortedRows())
          .as("seed %d: %s", seed, sql)
          .isEqualTo(database.byNestedLoops(sql).stream().sorted().toList());
      Stage join =
          answer.stages().stream()
              .filter(stage -> stage.plan().localAlgorithm().equals(local))
              .findFirst()
              .orElseThrow();
      assertThat(join.reason()).as("seed %d: %s", seed, sql).contains("spills by own");
      assertThat(join.spillReadBytes()).as("seed %d: %s", seed, sql).isPositive();
    }
  }

  /** With NULLs, ties, equal and reversed intervals, long ones, and rows of many widths. */
  private static void add(TestDatabase database, String name, Random random) throws IOException {
    int range = 10 + random.nextInt(300);
    int longOneIn = 1 + random.nextInt(20);
    StringBuilder csv = new StringBuilder("id,t0,t1,k,note\n");
    for (int id = 0; id < 120; id++) {
      int start = random.nextInt(range);
      int end = start + random.nextInt(random.nextInt(longOneIn) == 0 ? range : 5) - 1;
      csv.append(id);
      for (int value : new int[] {start, end, random.nextInt(3)}) {
        csv.append(',').append(random.nextInt(20) == 0 ? "" : value);
      }
      csv.append(',').append("x".repeat(random.nextInt(30) == 0 ? 900 : 3)).append('\n');
    }
    database.add(
        name,
        csv.toString(),
        Map.of(
            "header",
            "true",
            "columns",
            "id BIGINT, t0 BIGINT, t1 BIGINT, k BIGINT, note VARCHAR"));
  }
}
