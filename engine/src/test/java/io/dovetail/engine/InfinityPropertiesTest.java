package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.matrix.Multiway;
import java.io.File;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Periods with infinite and open ends, against nested loops over days held as doubles. */
class InfinityPropertiesTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** NaN stands for NULL, as it fails every comparison. */
  private record Period(int id, double s, double e) {}

  private record Case(String sql, BiPredicate<Period, Period> oracle) {}

  private static final List<Case> CASES =
      List.of(
          new Case("a.s < b.e AND b.s < a.e", (a, b) -> a.s < b.e && b.s < a.e),
          new Case("a.s BETWEEN b.s AND b.e", (a, b) -> b.s <= a.s && a.s <= b.e),
          new Case("a.e < b.s", (a, b) -> a.e < b.s),
          new Case("a.e BETWEEN b.e AND b.e", (a, b) -> a.e == b.e),
          new Case(
              "b.e BETWEEN a.e - INTERVAL '2' DAY AND a.e + INTERVAL '24' HOUR",
              (a, b) -> a.e - 2 <= b.e && b.e <= a.e + 1),
          new Case(
              "b.s >= a.s AND b.s < a.s + INTERVAL '3' DAY", (a, b) -> b.s >= a.s && b.s < a.s + 3),
          new Case(
              "b.s >= a.s AND (b.s < a.e OR a.e IS NULL)",
              (a, b) -> b.s >= a.s && (b.s < a.e || Double.isNaN(a.e))),
          new Case(
              "b.s >= a.s AND b.s < coalesce(a.e, 'infinity')",
              (a, b) -> b.s >= a.s && b.s < (Double.isNaN(a.e) ? INFINITY : a.e)),
          new Case(
              "interval_covers(span(a.s, a.e), span(b.s, b.e))",
              (a, b) -> a.s <= b.s && b.e <= a.e),
          new Case(
              "overlap_length(span(a.s, a.e), span(b.s, b.e)) > 0",
              (a, b) -> Math.min(a.e, b.e) > Math.max(a.s, b.s)));

  @TempDir File folder;

  @Test
  void pairsByEveryLocalAlgorithm() throws IOException {
    for (int seed = 0; seed < 7 * CASES.size(); seed++) {
      Random random = new Random(seed);
      Case test = CASES.get(seed % CASES.size());
      TestDatabase database = new TestDatabase(new File(folder, "seed" + seed));
      List<Period> left = add(database, "a", 70, random);
      List<Period> right = add(database, "b", 50, random);
      List<String> expected = new ArrayList<>();
      for (Period a : left) {
        right.stream()
            .filter(b -> test.oracle.test(a, b))
            .forEach(b -> expected.add(a.id + "," + b.id));
      }
      String local = List.of("auto", "sm", "ts", "fs", "oip", "dip", "auto").get(seed % 7);
      String[] settings =
          Stream.concat(
                  Stream.of(JoinPropertiesTest.SETTINGS.get(seed % 3)),
                  Stream.of(
                      "dovetail.interval.local=" + local,
                      "dovetail.interval.partitioning=" + (seed % 4 == 1 ? "oip" : "auto")))
              .toArray(String[]::new);
      assertThat(
              database
                  .run(
                      typed(random::nextBoolean, "a", "b")
                          + "SELECT a.id, b.id FROM a, b WHERE "
                          + test.sql,
                      settings)
                  .sortedRows())
          .as("seed %d: %s", seed, test.sql)
          .isEqualTo(expected.stream().sorted().toList());
    }
  }

  @ParameterizedTest
  @EnumSource
  void chainsByEveryMultiwayAlgorithm(Multiway algorithm) throws IOException {
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(seed);
      TestDatabase database = new TestDatabase(new File(folder, "seed" + seed));
      List<Period> first = add(database, "a", 30, random);
      List<Period> second = add(database, "b", 30, random);
      List<Period> third = add(database, "c", 30, random);
      boolean asDates = seed % 2 == 0;
      boolean before = algorithm == Multiway.ALL_MATRIX;
      BiPredicate<Period, Period> link =
          (a, b) -> a.s <= a.e && b.s <= b.e && (before ? a.e < b.s : a.s < b.e && b.s < a.e);
      long expected =
          second.stream()
              .mapToLong(
                  b ->
                      first.stream().filter(a -> link.test(a, b)).count()
                          * third.stream().filter(c -> link.test(b, c)).count())
              .sum();
      TestDatabase.Answer answer =
          database.run(
              typed(() -> asDates, "a", "b", "c")
                  + "SELECT count(*) FROM a, b, c WHERE %1$s(span(a.s, a.e), span(b.s, b.e)) AND %1$s(span(b.s, b.e), span(c.s, c.e))"
                      .formatted(before ? "allen_before" : "interval_overlapping"),
              "dovetail.interval.multiway=" + algorithm.label(),
              "dovetail.join.partitions=" + (2 + 3 * seed));
      assertThat(answer.rows()).as("seed %d", seed).containsExactly(Long.toString(expected));
    }
  }

  @Test
  void infinitiesSortAtTheEndsAndApartFromNull() throws IOException {
    TestDatabase database = new TestDatabase(folder);
    database.add(
        "t_text",
        "id,d\n1,\n2,infinity\n3,2024-01-01\n4,-infinity\n5,\n",
        Map.of("header", "true", "columns", "id BIGINT, d VARCHAR"));
    String dates = "WITH t AS (SELECT CAST(d AS DATE) d FROM t_text) ";
    assertThat(database.run(dates + "SELECT d FROM t ORDER BY d NULLS LAST").rows())
        .containsExactly("-infinity", "2024-01-01", "infinity", "", "");
    assertThat(database.run(dates + "SELECT d FROM t ORDER BY d DESC NULLS FIRST LIMIT 3").rows())
        .containsExactly("", "", "infinity");
    assertThat(database.run(dates + "SELECT min(d), max(d), count(DISTINCT d) FROM t").rows())
        .containsExactly("-infinity,infinity,3");
  }

  /** A WITH clause that gives each table's ends as dates or as timestamps. */
  private static String typed(BooleanSupplier asDates, String... names) {
    return Stream.of(names)
        .map(
            name ->
                "%1$s AS (SELECT id, CAST(s AS %2$s) s, CAST(e AS %2$s) e FROM %1$s_text)"
                    .formatted(name, asDates.getAsBoolean() ? "DATE" : "TIMESTAMP"))
        .collect(Collectors.joining(", ", "WITH ", " "));
  }

  private static List<Period> add(TestDatabase database, String name, int count, Random random)
      throws IOException {
    List<Period> periods = new ArrayList<>();
    StringBuilder csv = new StringBuilder("id,s,e\n");
    for (int id = 0; id < count; id++) {
      int day = random.nextInt(40) - 20;
      double one = sometimesInfinite(day, random);
      double other = sometimesInfinite(day + random.nextInt(6), random);
      Period period =
          new Period(
              id,
              Math.min(one, other),
              random.nextInt(10) == 0 ? Double.NaN : Math.max(one, other));
      periods.add(period);
      csv.append(id + "," + text(period.s) + "," + text(period.e) + "\n");
    }
    database.add(
        name + "_text",
        csv.toString(),
        Map.of("header", "true", "columns", "id BIGINT, s VARCHAR, e VARCHAR"));
    return periods;
  }

  private static double sometimesInfinite(int day, Random random) {
    return random.nextInt(4) > 0 ? day : random.nextBoolean() ? INFINITY : -INFINITY;
  }

  private static String text(double day) {
    if (Double.isInfinite(day)) {
      return day > 0 ? "infinity" : "-infinity";
    }
    return Double.isNaN(day) ? "" : LocalDate.ofEpochDay((long) day).toString();
  }
}
