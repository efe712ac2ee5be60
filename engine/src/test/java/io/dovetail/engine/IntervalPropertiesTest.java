package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Any conjunction of comparisons between two tables, against a nested loop. */
class IntervalPropertiesTest {
  private static final long[] EXTREMES = {
    Long.MIN_VALUE, Long.MIN_VALUE + 1, Long.MAX_VALUE - 1, Long.MAX_VALUE
  };
  private static final List<String> OPERATORS = List.of("<", "<=", ">", ">=");

  @TempDir File folder;

  /**
   * Ranges so small that ties are the rule, with extreme longs and, if asked for, reversed rows.
   */
  static List<long[]> rows(Random random, int count, boolean ordered) {
    List<long[]> rows = new ArrayList<>();
    for (int id = 0; id < count; id++) {
      long start = random.nextInt(25) == 0 ? EXTREMES[random.nextInt(4)] : random.nextInt(40);
      long end =
          random.nextInt(25) == 0 ? EXTREMES[random.nextInt(4)] : start + random.nextInt(9) - 2;
      rows.add(
          ordered
              ? new long[] {Math.min(start, end), Math.max(start, end), random.nextInt(3)}
              : new long[] {start, end, random.nextInt(3)});
    }
    return rows;
  }

  static void add(TestDatabase database, String name, List<long[]> rows, String type)
      throws IOException {
    String csv =
        IntStream.range(0, rows.size())
            .mapToObj(
                id ->
                    id
                        + ","
                        + rows.get(id)[0]
                        + ","
                        + rows.get(id)[1]
                        + ","
                        + rows.get(id)[2]
                        + "\n")
            .collect(Collectors.joining());
    database.add(
        name,
        "id,c0,c1,c2\n" + csv + "-1,,,\n",
        Map.of(
            "header",
            "true",
            "columns",
            "id BIGINT, c0 %s, c1 %s, c2 BIGINT".formatted(type, type)));
  }

  static boolean holds(long left, String operator, long right) {
    return (operator.contains("<") && left < right)
        || (operator.contains(">") && left > right)
        || (operator.contains("=") && left == right);
  }

  @Test
  void plainInequalities() throws IOException {
    for (int seed = 0; seed < 240; seed++) {
      Random random = new Random(seed);
      List<String> conditions = new ArrayList<>();
      BiPredicate<long[], long[]> oracle = (a, b) -> true;
      for (int i = random.nextInt(4); i >= 0; i--) {
        int left = random.nextInt(2);
        int right = random.nextInt(2);
        String operator = OPERATORS.get(random.nextInt(4));
        conditions.add("a.c" + left + " " + operator + " b.c" + right);
        oracle = oracle.and((a, b) -> holds(a[left], operator, b[right]));
      }
      if (seed % 5 == 0) {
        conditions.add("a.c2 = b.c2");
        oracle = oracle.and((a, b) -> a[2] == b[2]);
      }
      check(seed, String.join(" AND ", conditions), oracle, false, typeFor(seed));
    }
  }

  @Test
  void bands() throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      String gap = seed % 2 == 0 ? "a.c0 % 64 - b.c0 % 64" : "a.c0 % 64 * 1e0 - b.c0 % 64";
      check(
          seed,
          "abs(" + gap + ") < 3",
          (a, b) -> Math.abs(a[0] % 64 - b[0] % 64) < 3,
          false,
          "BIGINT");
      check(
          seed,
          gap + " BETWEEN -4 AND -2",
          (a, b) -> Math.abs(a[0] % 64 - b[0] % 64 + 3) <= 1,
          false,
          "BIGINT");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      interval_overlapping | interval_overlapping | s < E, S < e
      interval_before | interval_after | e < S
      allen_before | allen_after | e < S
      interval_meets | interval_met_by | e = S
      allen_meets | allen_met_by | e = S
      interval_overlaps | interval_overlapped_by | s < S, S < e, e < E
      allen_overlaps | allen_overlapped_by | s < S, S < e, e < E
      interval_equals | allen_equals | s = S, e = E
      interval_starts | interval_started_by | s = S, e <= E
      interval_ends | interval_ended_by | e = E, s >= S
      interval_covers | interval_covered_by | s <= S, e >= E
      allen_starts | allen_started_by | s = S, e < E
      allen_finishes | allen_finished_by | e = E, s > S
      allen_contains | allen_during | s < S, e > E
      """)
  void namedPredicates(String name, String inverse, String definition) throws IOException {
    BiPredicate<long[], long[]> oracle =
        (a, b) ->
            Stream.of(definition.split(", "))
                .allMatch(
                    comparison -> {
                      long[] ends = {a[0], a[1], b[0], b[1]};
                      String[] words = comparison.split(" ", -1);
                      return holds(
                          ends["seSE".indexOf(words[0])], words[1], ends["seSE".indexOf(words[2])]);
                    });
    for (int seed = 0; seed < 10; seed++) {
      check(
          seed,
          seed % 2 == 0
              ? name + "(span(a.c0, a.c1), span(b.c0, b.c1))"
              : inverse + "(span(b.c0, b.c1), span(a.c0, a.c1))",
          oracle,
          true,
          typeFor(seed));
    }
  }

  /** Extreme DECIMALs tie once they are keys, so they test the check that follows the join. */
  private static String typeFor(int seed) {
    return seed % 8 == 0 ? "DECIMAL" : "BIGINT";
  }

  private void check(
      int seed, String condition, BiPredicate<long[], long[]> oracle, boolean ordered, String type)
      throws IOException {
    Random random = new Random(seed);
    List<long[]> left = rows(random, 90, ordered);
    List<long[]> right = rows(random, 70, ordered);
    TestDatabase database = new TestDatabase(new File(folder, "seed" + seed));

    add(database, "a", left, type);
    add(database, "b", right, "BIGINT");
    String local = List.of("auto", "sm", "ts", "fs", "oip", "dip", "auto").get(seed * 3 % 7);
    List<String> expected = new ArrayList<>();
    for (int l = 0; l < left.size(); l++) {
      for (int r = 0; r < right.size(); r++) {
        if (oracle.test(left.get(l), right.get(r))) {
          expected.add(l + "," + r);
        }
      }
    }
    TestDatabase.Answer answer =
        database.run(
            "SELECT a.id, b.id FROM a, b WHERE " + condition,
            Stream.concat(
                    Stream.of(JoinPropertiesTest.SETTINGS.get(seed % 3)),
                    Stream.of(
                        "dovetail.interval.local=" + local,
                        "dovetail.interval.partitioning=" + (seed % 4 == 1 ? "oip" : "auto")))
                .toArray(String[]::new));
    if (!local.equals("auto")) {
      assertThat(answer.stages()).anyMatch(stage -> stage.plan().localAlgorithm().equals(local));
    }
    assertThat(answer.sortedRows())
        .as("seed %d: %s", seed, condition)
        .isEqualTo(expected.stream().sorted().toList());
    assertThat(answer.warnings()).isEmpty();
  }
}
