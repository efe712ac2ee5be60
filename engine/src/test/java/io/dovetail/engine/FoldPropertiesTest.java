package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Aggregating inside a join gives what aggregating a nested loop's pairs does. {@code -Dseeds=N}
 * tries more.
 */
class FoldPropertiesTest {
  private static final Map<String, String> TYPES =
      Map.of(
          "columns",
          "id BIGINT, k BIGINT, s VARCHAR, t0 BIGINT, t1 BIGINT, v BIGINT",
          "header",
          "true");

  private static final List<List<String>> SETTINGS =
      List.of(
          List.of(),
          List.of("dovetail.planner=static"),
          List.of("dovetail.join.partitions=1"),
          List.of("dovetail.join.partitions=5"),
          List.of("dovetail.join.partitions=3", "dovetail.join.memory=4k"),
          List.of("dovetail.join.partitions=2", "dovetail.join.duplicates=eliminate"));

  private static final List<String> CONDITIONS =
      List.of(
          "a.t0 < b.t1 AND b.t0 < a.t1",
          "a.t1 <= b.t0",
          "a.t0 BETWEEN b.t0 AND b.t1",
          "a.k = b.k",
          "a.s = b.s AND a.t0 <= b.t1 AND b.t0 <= a.t1",
          "a.k = b.k AND a.t0 + b.t0 > 60 AND b.t1 > 9",
          "a.t0 < b.t1 AND b.t0 < a.t1 AND a.k > 0",
          "a.t0 * b.t0 % 7 = 1",
          "a.k = b.k AND b.id < 0",
          "ST_DWithin(ST_Point(a.t0, a.t1), ST_Point(b.t0, b.t1), 9)",
          "edit_distance(a.s, b.s) <= 1",
          "(a.k = b.k OR a.t0 = b.t1)");

  private static final List<String> CALLS =
      List.of(
          "count(*)",
          "count(b.v)",
          "count(a.v)",
          "sum(b.v)",
          "sum(a.id + b.id)",
          "sum(a.v - b.id - 3)",
          "avg(b.t0)",
          "min(b.v)",
          "max(b.s)",
          "max(a.v)",
          "sum(b.v * 0.5)",
          "count(*) FILTER (WHERE b.v > 0)",
          "sum(coalesce(b.v, 1))",
          "min(a.t0 * b.t0)");

  private static final List<String> QUERIES =
      List.of(
          "SELECT %2$s, %3$s FROM a JOIN b ON %1$s",
          "SELECT a.k, %2$s, %3$s FROM a JOIN b ON %1$s GROUP BY a.k",
          "SELECT b.id, %2$s FROM a JOIN b ON %1$s GROUP BY b.id",
          "SELECT a.id, %2$s, %3$s FROM a LEFT JOIN b ON %1$s GROUP BY a.id",
          "SELECT %2$s, %3$s FROM a LEFT JOIN b ON %1$s",
          "SELECT a.id, a.s, (SELECT count(*) FROM b WHERE %1$s), (SELECT sum(b.v + 1) FROM b WHERE %1$s) FROM a",
          "SELECT a.id, a.v FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE %1$s)",
          "SELECT a.id, EXISTS (SELECT 1 FROM b WHERE %1$s) FROM a",
          "SELECT %2$s, sum(c.id + a.id) FROM (SELECT * FROM a WHERE id < 15) a, (SELECT * FROM b WHERE id < 30) b, (SELECT * FROM a WHERE id > 145) c WHERE a.t1 < b.t0 AND b.t1 < c.t0");

  @TempDir File folder;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 63));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void givesTheNestedLoopsAnswer(int seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    TestDatabase database = new TestDatabase(folder);
    database.add("a", table(random), TYPES);
    database.add("b", table(random), TYPES);
    String sql =
        QUERIES
            .get(seed % QUERIES.size())
            .formatted(pick(CONDITIONS, random), pick(CALLS, random), pick(CALLS, random));

    assertThat(database.run(sql, pick(SETTINGS, random).toArray(String[]::new)).sortedRows())
        .as(sql)
        .isEqualTo(database.byNestedLoops(sql).stream().sorted().toList());
  }

  @Test
  void computesNothingOfARowWithoutPartner() throws IOException {
    TestDatabase database = new TestDatabase(folder);
    String numbers =
        IntStream.range(0, 300).mapToObj(n -> n + "\n").collect(Collectors.joining("", "n\n", ""));
    database.add("t", numbers, Map.of());

    assertThat(
            database
                .run("SELECT count(*), sum(300 / b.n) > 0 FROM t a JOIN t b ON a.n < b.n")
                .sortedRows())
        .containsExactly("44850,true");
    assertThat(
            database
                .run(
                    "SELECT max(m) FROM (SELECT a.n, max(300 / b.n) m FROM t a LEFT JOIN t b ON a.n < b.n GROUP BY a.n) x")
                .sortedRows())
        .containsExactly("300");
  }

  @Test
  void anOverflowInOnePairIsStillAnError() throws IOException {
    TestDatabase database = new TestDatabase(folder);
    database.add(
        "t",
        "n\n" + "1\n-1\n".repeat(20) + "9223372036854775807\n-9223372036854775807\n",
        Map.of());

    assertThatThrownBy(() -> database.run("SELECT sum(a.n + b.n) FROM t a JOIN t b ON a.n < b.n"))
        .hasMessageContaining("overflow");
  }

  /** Ids repeat, one key is hot, and some intervals are reversed. */
  private static String table(SplittableRandom random) {
    StringBuilder csv = new StringBuilder("id,k,s,t0,t1,v\n");
    int longest = pick(List.of(4, 30, 100), random);
    boolean withNulls = random.nextBoolean();
    for (int row = pick(List.of(0, 3, 40, 90, 160), random); row > 0; row--) {
      int start = random.nextInt(60);
      csv.append(
          Stream.of(
                  row - row % 50 / 49,
                  random.nextBoolean() ? 1 : random.nextInt(9),
                  "abc".substring(random.nextInt(3)) + random.nextInt(3),
                  start,
                  start + random.nextInt(-1, longest),
                  random.nextInt(-50, 50))
              .map(value -> withNulls && random.nextInt(15) == 0 ? "" : value.toString())
              .collect(Collectors.joining(",", "", "\n")));
    }
    return csv.toString();
  }

  private static <T> T pick(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
