package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random joins of every kind under random settings, against nested loops. */
class RandomQueriesTest {
  /** {@code -Dseeds=5000} tries more. */
  private static final int SEEDS = Integer.getInteger("seeds", 200);

  @TempDir File folder;

  @Test
  void answersEqualTheNestedLoops() throws IOException {
    int withRows = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      TestDatabase database = new TestDatabase(new File(folder, "seed" + seed));
      List<List<RandomRow>> tables = new ArrayList<>();
      for (int table = 0; table < 3; table++) {
        tables.add(RandomRow.table(random, random.nextInt(12) == 0 ? 0 : 5 + random.nextInt(50)));
        RandomRow.addTo(database, "t" + table, tables.get(table));
      }
      RandomQuery query = new RandomQuery(random, tables);
      String[] settings = {
        "dovetail.join.partitions=" + (random.nextBoolean() ? "auto" : 1 + random.nextInt(9)),
        "dovetail.join.memory=" + pick(random, "64m", "64m", "8k", "1k"),
        "dovetail.join.duplicates=" + pick(random, "auto", "auto", "auto", "eliminate"),
        "dovetail.planner=" + pick(random, "dynamic", "dynamic", "static", "written")
      };

      assertThat(database.run(query.sql(), settings).sortedRows())
          .as("seed %d, %s: %s", seed, List.of(settings), query.sql())
          .isEqualTo(query.sortedRows());
      withRows += query.sortedRows().isEmpty() ? 0 : 1;
    }
    assertThat(withRows).isGreaterThan(SEEDS / 2);
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
