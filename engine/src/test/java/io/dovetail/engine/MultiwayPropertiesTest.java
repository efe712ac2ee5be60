package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.matrix.Multiway;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Random graphs of interval predicates, by every algorithm that takes them, against nested loops.
 */
class MultiwayPropertiesTest {
  private static final List<String> COLOCATIONS =
      List.of(
          "interval_overlapping s<E S<e",
          "allen_overlaps s<S S<e e<E",
          "allen_overlapped_by S<s s<E E<e",
          "allen_contains s<S E<e",
          "interval_covered_by S≤s e≤E",
          "allen_meets e=S",
          "interval_starts s=S e≤E",
          "allen_finishes e=E S<s");
  private static final List<String> SEQUENCES = List.of("allen_before e<S", "allen_after E<s");

  @TempDir File folder;

  private record Link(int left, int right, String sql, List<String> comparisons) {
    boolean holds(long[] a, long[] b) {
      long[] values = {a[0], a[1], a[2], b[0], b[1], b[2]};
      return comparisons.stream()
          .allMatch(
              one ->
                  IntervalPropertiesTest.holds(
                      values["sekSEK".indexOf(one.charAt(0))],
                      one.substring(1, 2).replace("≤", "<="),
                      values["sekSEK".indexOf(one.charAt(2))]));
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyAlgorithmAgreesWithNestedLoops(Multiway algorithm) throws IOException {
    int nonEmpty = 0;
    for (int seed = 0; seed < Integer.getInteger("seeds", 45); seed++) {
      Random random = new Random(seed * 31L + algorithm.name().length());
      int count = 3 + random.nextInt(3);
      boolean plain = (algorithm == Multiway.GEN_MATRIX || algorithm.isComposed()) && seed % 3 == 0;
      TestDatabase database = new TestDatabase(new File(folder, "seed" + seed));
      List<List<long[]>> tables = new ArrayList<>();
      for (int table = 0; table < count; table++) {
        tables.add(rows(random, (algorithm == Multiway.RCCIS ? 130 : 90) / count, !plain));
        IntervalPropertiesTest.add(database, "t" + table, tables.get(table), "BIGINT");
      }
      List<Link> links = links(random, count, algorithm, plain);
      String sql =
          "SELECT count(*), sum("
              + IntStream.range(0, count)
                  .mapToObj(t -> "t" + t + ".id * " + (long) Math.pow(53, t))
                  .collect(Collectors.joining(" + "))
              + ") FROM "
              + IntStream.range(0, count).mapToObj(t -> "t" + t).collect(Collectors.joining(", "))
              + " WHERE "
              + links.stream().map(Link::sql).collect(Collectors.joining(" AND "));
      long[] expected = new long[2];
      enumerate(tables, links, new ArrayList<>(), expected);

      TestDatabase.Answer answer =
          database.run(
              sql,
              "dovetail.interval.multiway=" + algorithm.label(),
              "dovetail.join.partitions=" + List.of("auto", "2", "4", "9").get(seed % 4),
              "dovetail.join.memory=" + (seed % 5 == 0 ? "3k" : "auto"));

      assertThat(answer.rows())
          .as("seed %d: %s", seed, sql)
          .containsExactly(expected[0] + "," + (expected[0] == 0 ? "" : expected[1]));
      if (expected[0] > 0) {
        nonEmpty++;
        assertThat(answer.algorithms()).as(sql).contains(algorithm.label());
        assertThat(database.run(sql).rows()).as("by default: %s", sql).isEqualTo(answer.rows());
      }
    }
    assertThat(nonEmpty).isGreaterThan(10);
  }

  @Test
  void markingReplicatesOnlyWhatReachesFurther() throws IOException {
    TestDatabase database = new TestDatabase(folder);
    Random random = new Random(1);
    for (String name : List.of("a", "b", "c")) {
      List<long[]> rows =
          new ArrayList<>(
              random
                  .longs(2000, 0, 200_000)
                  .mapToObj(start -> new long[] {start, start + random.nextInt(100), 0})
                  .toList());
      rows.add(new long[] {-5, 300_000, 0});
      IntervalPropertiesTest.add(database, name, rows, "BIGINT");
    }
    String sql =
        "SELECT count(*) FROM a, b, c WHERE allen_overlaps(span(a.c0, a.c1), span(b.c0, b.c1)) AND allen_overlaps(span(b.c0, b.c1), span(c.c0, c.c1))";
    TestDatabase.Answer rccis =
        database.run(sql, "dovetail.interval.multiway=rccis", "dovetail.join.partitions=16");
    TestDatabase.Answer all =
        database.run(
            sql, "dovetail.interval.multiway=all-replicate", "dovetail.join.partitions=16");

    assertThat(rccis.rows()).isEqualTo(all.rows());
    assertThat(rccis.stage("rccis").jobIds()).hasSize(2);
    assertThat(rccis.stage("rccis").replicatedRows()).isBetween(1L, 60L);
    assertThat(all.stage("all-replicate").replicatedRows()).isGreaterThan(3500);
  }

  /**
   * Mostly short and often empty intervals, some that cover everything, and some at a long's
   * limits.
   */
  private static List<long[]> rows(Random random, int count, boolean ordered) {
    if (!ordered || random.nextInt(4) == 0) {
      return IntervalPropertiesTest.rows(random, count, ordered);
    }
    boolean giants = random.nextInt(3) == 0;
    return random
        .longs(count, 0, 40)
        .mapToObj(
            start ->
                giants && start % 13 == 0
                    ? new long[] {start - 30, start + 30, 1}
                    : new long[] {start, start + random.nextInt(9), random.nextInt(3)})
        .toList();
  }

  /** A random tree, sometimes with a cycle or an equality key. */
  private static List<Link> links(Random random, int count, Multiway algorithm, boolean plain) {
    List<Link> links = new ArrayList<>();
    for (int right = 1; right < count + random.nextInt(4) / 3; right++) {
      int b = Math.min(right, count - 1);
      int a = right < count ? random.nextInt(b) : 0;
      if (right == count
          && links.stream().anyMatch(link -> link.left() == 0 && link.right() == b)) {
        break;
      }
      boolean sequence =
          algorithm == Multiway.ALL_MATRIX
              || (algorithm != Multiway.RCCIS && random.nextInt(3) == 0);
      List<String> choices = sequence ? SEQUENCES : COLOCATIONS;
      List<String> words =
          List.of(
              choices.get(random.nextInt(random.nextBoolean() ? 2 : choices.size())).split(" "));
      List<String> comparisons = words.subList(1, words.size());
      String sql =
          plain
              ? comparisons.stream()
                  .map(
                      one ->
                          column(one.charAt(0), a, b)
                              + one.substring(1, 2).replace("≤", "<=")
                              + column(one.charAt(2), a, b))
                  .collect(Collectors.joining(" AND "))
              : "%s(span(t%d.c0, t%d.c1), span(t%d.c0, t%d.c1))"
                  .formatted(words.get(0), a, a, b, b);
      links.add(new Link(a, b, sql, comparisons));
    }
    if (random.nextInt(4) == 0) {
      int b = 1 + random.nextInt(count - 1);
      links.add(new Link(0, b, "t0.c2 = t" + b + ".c2", List.of("k=K")));
    }
    return links;
  }

  private static String column(char end, int a, int b) {
    return "t"
        + (Character.isLowerCase(end) ? a : b)
        + ".c"
        + "se".indexOf(Character.toLowerCase(end));
  }

  private static void enumerate(
      List<List<long[]>> tables, List<Link> links, List<Integer> chosen, long[] totals) {
    int table = chosen.size();
    if (table == tables.size()) {
      totals[0]++;
      totals[1] +=
          IntStream.range(0, table).mapToLong(t -> chosen.get(t) * (long) Math.pow(53, t)).sum();
      return;
    }
    for (int id = 0; id < tables.get(table).size(); id++) {
      long[] row = tables.get(table).get(id);
      if (links.stream()
          .allMatch(
              link ->
                  link.right() != table
                      || link.holds(tables.get(link.left()).get(chosen.get(link.left())), row))) {
        chosen.add(id);
        enumerate(tables, links, chosen, totals);
        chosen.remove(table);
      }
    }
  }
}
