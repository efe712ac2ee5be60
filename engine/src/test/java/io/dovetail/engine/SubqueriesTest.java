package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Nested queries give what running each subquery for each outer row does. {@code -Dseeds=N} tries
 * more.
 */
class SubqueriesTest {
  private static final Map<String, String> TYPES =
      Map.of("columns", "id BIGINT, a BIGINT, b BIGINT, d DOUBLE, g GEOMETRY", "header", "true");
  private static final List<List<String>> SETTINGS =
      List.of(
          List.of(),
          List.of(),
          List.of("dovetail.planner=static"),
          List.of("dovetail.planner=written"),
          List.of("dovetail.join.partitions=3", "dovetail.join.memory=1k"));

  @TempDir File folder;

  static IntStream seeds() {
    int first = Integer.getInteger("firstSeed", 1);
    return IntStream.range(first, first + Integer.getInteger("seeds", 200));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void givesTheNestedLoopsAnswer(int seed) throws IOException {
    RandomSelect random = new RandomSelect(seed);
    TestDatabase database = tables(random, folder);
    String sql = random.query();

    assertThat(
            database
                .run(sql, SETTINGS.get(seed % SETTINGS.size()).toArray(String[]::new))
                .sortedRows())
        .as(sql)
        .isEqualTo(database.byNestedLoops(sql).stream().sorted().toList());
  }

  static TestDatabase tables(RandomSelect random, File folder) throws IOException {
    TestDatabase database = new TestDatabase(folder);
    for (int table = 0; table < RandomSelect.TABLES; table++) {
      database.add("t" + table, random.table(), TYPES);
    }
    return database;
  }
}
