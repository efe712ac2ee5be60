package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of join with each family of predicate, against nested loops. */
class OuterJoinPropertiesTest {
  @TempDir File folder;

  @ParameterizedTest
  @EnumSource
  void everyKindOfJoin(Condition condition) throws IOException {
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed + 10L * condition.name().length());
      TestDatabase database = new TestDatabase(new File(folder, "seed" + seed));
      List<RandomRow> left = RandomRow.table(random, seed == 4 ? 0 : 70);
      List<RandomRow> right = RandomRow.table(random, seed == 5 ? 0 : seed == 3 ? 90 : 12);
      RandomRow.addTo(database, "a", left);
      RandomRow.addTo(database, "b", right);
      boolean oneSided = seed % 2 == 1;
      String on = (oneSided ? "a.id % 3 > 0 AND b.id % 4 > 0 AND " : "") + condition.sql("a", "b");
      BiPredicate<RandomRow, RandomRow> joins =
          (a, b) -> (!oneSided || (a.id() % 3 > 0 && b.id() % 4 > 0)) && condition.holds(a, b);
      List<String> pairs =
          left.stream()
              .flatMap(
                  a -> right.stream().filter(b -> joins.test(a, b)).map(b -> a.id() + "," + b.id()))
              .toList();
      List<String> lonelyLeft =
          left.stream()
              .filter(a -> right.stream().noneMatch(b -> joins.test(a, b)))
              .map(a -> a.id() + ",")
              .toList();
      List<String> lonelyRight =
          right.stream()
              .filter(b -> left.stream().noneMatch(a -> joins.test(a, b)))
              .map(b -> "," + b.id())
              .toList();
      List<String> matched =
          left.stream().map(a -> a.id() + ",").filter(id -> !lonelyLeft.contains(id)).toList();
      String[] settings = JoinPropertiesTest.SETTINGS.get(seed % 3);

      check(database, "SELECT a.id, b.id FROM a LEFT JOIN b ON " + on, settings, pairs, lonelyLeft);
      check(
          database, "SELECT a.id, b.id FROM a RIGHT JOIN b ON " + on, settings, pairs, lonelyRight);
      check(
          database,
          "SELECT a.id, b.id FROM a FULL JOIN b ON " + on,
          settings,
          pairs,
          Stream.concat(lonelyLeft.stream(), lonelyRight.stream()).toList());
      check(
          database,
          "SELECT id, NULL FROM a WHERE EXISTS (SELECT * FROM b WHERE " + on + ")",
          settings,
          matched,
          List.of());
      check(
          database,
          "SELECT id, NULL FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE " + on + ")",
          settings,
          lonelyLeft,
          List.of());
      check(
          database,
          "SELECT id, k IN (SELECT k FROM b WHERE " + on + ") FROM a",
          settings,
          left.stream()
              .map(
                  a ->
                      a.id()
                          + ","
                          + in(a.k(), right.stream().filter(b -> joins.test(a, b)).toList()))
              .toList(),
          List.of());
      check(
          database,
          "SELECT id, 'false' FROM a WHERE k NOT IN (SELECT k FROM b WHERE id < " + seed + ")",
          settings,
          notIn(left, right.subList(0, Math.min(seed, right.size()))),
          List.of());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {">=", ">", "<=", "<"})
  void asOf(String operator) throws IOException {
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      TestDatabase database = new TestDatabase(new File(folder, "seed" + seed));
      List<RandomRow> left = RandomRow.table(random, 200);
      List<RandomRow> right = RandomRow.table(random, seed == 5 ? 0 : 150);
      RandomRow.addTo(database, "a", left);
      RandomRow.addTo(database, "b", right);
      boolean keyed = seed % 2 == 0;
      List<String> expected =
          left.stream()
              .map(
                  a ->
                      a.id()
                          + ","
                          + right.stream()
                              .filter(
                                  b ->
                                      a.t0() != null
                                          && b.t0() != null
                                          && (!keyed || Condition.EQUAL.holds(a, b))
                                          && IntervalPropertiesTest.holds(a.t0(), operator, b.t0()))
                              .min(Comparator.comparingLong(b -> Math.abs(a.t0() - b.t0())))
                              .map(b -> b.t0().toString())
                              .orElse(""))
              .toList();
      String join =
          " JOIN b MATCH_CONDITION a.t0 " + operator + " b.t0 ON " + (keyed ? "b.k = a.k" : "true");

      check(
          database,
          "SELECT a.id, b.t0 FROM a LEFT ASOF" + join,
          JoinPropertiesTest.SETTINGS.get(seed % 3),
          expected,
          List.of());
      check(
          database,
          "SELECT a.id, b.t0 FROM a ASOF" + join,
          JoinPropertiesTest.SETTINGS.get(seed % 3),
          expected.stream().filter(row -> !row.endsWith(",")).toList(),
          List.of());
    }
  }

  @Test
  void nearestOnThePlane() throws IOException {
    for (int seed = 0; seed < 18; seed++) {
      Random random = new Random(seed);
      TestDatabase database = new TestDatabase(new File(folder, "seed" + seed));
      List<RandomRow> left = RandomRow.table(random, seed % 2 == 0 ? 30 : 150);
      List<RandomRow> right = RandomRow.table(random, seed == 7 ? 0 : 120);
      RandomRow.addTo(database, "a", left);
      RandomRow.addTo(database, "b", right);
      int k = seed == 4 ? 500 : 1 + seed % 5;
      // Which of equally near rows are taken is open, so only their distances are compared.
      List<String> expected =
          left.stream()
              .filter(RandomRow::hasShape)
              .flatMap(
                  a ->
                      right.stream()
                          .filter(b -> b.hasShape() && b.id() % 3 > 0)
                          .map(b -> a.g().distance(b.g()))
                          .sorted()
                          .limit(k)
                          .map(distance -> a.id() + "," + Math.round(distance * 1e6)))
              .toList();
      String on = " b ON ST_KNN(a.g, b.g, " + k + ", false) AND b.id % 3 > 0";
      String select = "SELECT a.id, CAST(ST_Distance(a.g, b.g) * 1e6 AS BIGINT) FROM a ";
      String[] settings = JoinPropertiesTest.SETTINGS.get(seed % 3);

      check(database, select + "JOIN" + on, settings, expected, List.of());
      check(
          database,
          select + "LEFT JOIN" + on,
          settings,
          expected,
          left.stream()
              .filter(a -> !a.hasShape() || right.isEmpty())
              .map(a -> a.id() + ",")
              .toList());
      assertThat(database.run("SELECT a.id, b.id FROM a JOIN" + on, settings).rows())
          .hasSameSizeAs(expected)
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void onTheGlobe() throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      TestDatabase database = new TestDatabase(new File(folder, "seed" + seed));
      List<double[]> places =
          Stream.generate(
                  () ->
                      new double[] {
                        random.nextBoolean()
                            ? 180 + random.nextInt(7) - 3
                            : random.nextDouble() * 360 - 180,
                        random.nextInt(3) == 0
                            ? Math.min(90, 91 - 4 * random.nextDouble())
                                * (random.nextBoolean() ? 1 : -1)
                            : random.nextDouble() * 8
                      })
              .limit(200)
              .toList();
      double metres = List.of(2e5, 5e5, 9e6, 3e7).get(seed % 4);
      database.add(
          "p",
          "id,lon,lat,r\n"
              + IntStream.range(0, 200)
                  .mapToObj(i -> i + "," + places.get(i)[0] + "," + places.get(i)[1] + "," + metres)
                  .collect(Collectors.joining("\n")),
          Map.of());
      List<String> near =
          IntStream.range(0, 200 * 200)
              .filter(i -> arc(places.get(i / 200), places.get(i % 200)) < metres)
              .mapToObj(i -> i / 200 + "," + i % 200)
              .toList();
      List<String> nearest =
          IntStream.range(0, 200)
              .boxed()
              .flatMap(
                  i ->
                      places.stream()
                          .map(other -> arc(places.get(i), other))
                          .sorted()
                          .limit(4)
                          .map(distance -> i + "," + Math.round(distance)))
              .toList();
      String points = "ST_Point(a.lon, a.lat), ST_Point(b.lon, b.lat)";
      String[] settings = JoinPropertiesTest.SETTINGS.get(seed % 3);

      check(
          database,
          "SELECT a.id, b.id FROM p a, p b WHERE ST_DistanceSphere("
              + points
              + ") < "
              + (seed < 8 ? "" + metres : "b.r"),
          settings,
          near,
          List.of());
      check(
          database,
          "SELECT a.id, CAST(ST_DistanceSphere("
              + points
              + ") AS BIGINT) FROM p b, p a WHERE ST_KNN("
              + points
              + ", 4, true)",
          settings,
          nearest,
          List.of());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 8})
  void editDistance(int edits) throws IOException {
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      TestDatabase database = new TestDatabase(new File(folder, "seed" + seed));
      List<int[]> words =
          Stream.generate(
                  () ->
                      random
                          .ints(random.nextInt(7 + 2 * edits), 0, 5)
                          .map(letter -> letter == 4 ? 0x1F600 : 'a' + letter / 2)
                          .toArray())
              .limit(90)
              .toList();
      database.add(
          "w",
          "id,word\n"
              + IntStream.range(0, 90)
                  .mapToObj(
                      i -> i + ",\"" + new String(words.get(i), 0, words.get(i).length) + "\"")
                  .collect(Collectors.joining("\n")),
          Map.of());
      List<String> expected =
          IntStream.range(0, 90 * 90)
              .filter(i -> levenshtein(words.get(i / 90), words.get(i % 90)) <= edits)
              .mapToObj(
                  i ->
                      i / 90
                          + ","
                          + i % 90
                          + ","
                          + levenshtein(words.get(i / 90), words.get(i % 90)))
              .toList();
      String[] settings =
          Stream.concat(
                  Stream.of(JoinPropertiesTest.SETTINGS.get(seed % 3)),
                  Stream.of("dovetail.join.duplicates=" + (seed < 3 ? "avoid" : "eliminate")))
              .toArray(String[]::new);

      check(
          database,
          "SELECT a.id, b.id, levenshtein(a.word, b.word) FROM w a, w b WHERE "
              + (edits + 1)
              + " > edit_distance(b.word, a.word)",
          settings,
          expected,
          List.of());
    }
  }

  private static void check(
      TestDatabase database, String sql, String[] settings, List<String> rows, List<String> more)
      throws IOException {
    assertThat(database.run(sql, settings).sortedRows())
        .as("%s with %s", sql, List.of(settings))
        .isEqualTo(Stream.concat(rows.stream(), more.stream()).sorted().toList());
    assertThat(database.explain(sql, settings)).isNotEmpty();
  }

  private static String in(Long key, List<RandomRow> rows) {
    return rows.stream().anyMatch(row -> key != null && key.equals(row.k()))
        ? "true"
        : rows.stream().anyMatch(row -> key == null || row.k() == null) ? "" : "false";
  }

  private static List<String> notIn(List<RandomRow> left, List<RandomRow> right) {
    return left.stream()
        .map(a -> a.id() + "," + in(a.k(), right))
        .filter(row -> row.endsWith("false"))
        .toList();
  }

  /** By the angle between vectors, not by the haversine that the product uses. */
  private static double arc(double[] a, double[] b) {
    double[][] vectors =
        Stream.of(a, b)
            .map(
                p ->
                    new double[] {
                      Math.cos(Math.toRadians(p[1])) * Math.cos(Math.toRadians(p[0])),
                      Math.cos(Math.toRadians(p[1])) * Math.sin(Math.toRadians(p[0])),
                      Math.sin(Math.toRadians(p[1]))
                    })
            .toArray(double[][]::new);
    IntToDoubleFunction length =
        sign ->
            Math.sqrt(
                IntStream.range(0, 3)
                    .mapToDouble(i -> Math.pow(vectors[0][i] + sign * vectors[1][i], 2))
                    .sum());
    return 2 * 6_371_008.8 * Math.atan2(length.applyAsDouble(-1), length.applyAsDouble(1));
  }

  private static int levenshtein(int[] a, int[] b) {
    int[][] table = new int[a.length + 1][b.length + 1];
    for (int i = 0; i <= a.length; i++) {
      for (int j = 0; j <= b.length; j++) {
        table[i][j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    table[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1),
                    1 + Math.min(table[i - 1][j], table[i][j - 1]));
      }
    }
    return table[a.length][b.length];
  }
}
