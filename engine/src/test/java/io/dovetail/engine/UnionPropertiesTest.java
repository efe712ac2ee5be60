package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.planner.logical.Lists;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Joins on an OR of any conditions, against nested loops in plain Java. */
class UnionPropertiesTest {
  private static final List<Condition> JOINABLE =
      Stream.of(Condition.values()).filter(condition -> condition != Condition.EITHER).toList();

  @TempDir File folder;

  private record Test(String sql, BiPredicate<RandomRow, RandomRow> holds) {
    static Test of(Condition condition) {
      return new Test(condition.sql("a", "b"), condition::holds);
    }

    Test and(Test other) {
      return new Test(sql + " AND " + other.sql, holds.and(other.holds));
    }

    Test or(Test other) {
      return new Test("(" + sql + " OR " + other.sql + ")", holds.or(other.holds));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"INNER", "FULL", "EXISTS", "NOT EXISTS", "THREE"})
  void anOrIsAUnionWithoutDoubles(String kind) throws IOException {
    int unions = 0;
    for (int seed = 0; seed < Integer.getInteger("seeds", 8); seed++) {
      Random random = new Random(31L * seed + kind.hashCode());
      TestDatabase database = new TestDatabase(new File(folder, "seed" + seed));
      List<RandomRow> left = withRepeats(random);
      List<RandomRow> right = random.nextInt(4) == 0 ? left : withRepeats(random);
      RandomRow.addTo(database, "l", left);
      RandomRow.addTo(database, "r", right);
      Test test = either(random);
      String sql = query(kind, test.sql());
      String planner =
          "dovetail.planner=" + List.of("dynamic", "dynamic", "static", "written").get(seed % 4);

      TestDatabase.Answer answer =
          database.run(
              sql,
              Lists.append(List.of(JoinPropertiesTest.SETTINGS.get(seed % 3)), planner)
                  .toArray(String[]::new));

      assertThat(answer.sortedRows())
          .as("seed %d: %s", seed, sql)
          .isEqualTo(expected(kind, left, right, test).sorted().toList());
      assertThat(answer.warnings()).as(sql).noneMatch(warning -> warning.contains("nested loop"));
      unions += answer.algorithms().contains("union") ? 1 : 0;
    }
    assertThat(unions).isGreaterThan(3);
  }

  private static Test either(Random random) {
    Supplier<Test> any = () -> Test.of(JOINABLE.get(random.nextInt(JOINABLE.size())));
    Test onLeft = new Test("a.k > 1", (a, b) -> a.k() != null && a.k() > 1);
    Test onRight = new Test("b.t0 IS NULL", (a, b) -> b.t0() == null);
    Test weak = new Test("a.id <= b.id", (a, b) -> a.id() <= b.id());
    return switch (random.nextInt(7)) {
      case 0 -> any.get().or(any.get()).or(any.get());
      case 1 -> weak.and(any.get().or(any.get()));
      case 2 -> onLeft.and(any.get()).or(any.get().and(any.get()));
      case 3 -> onRight.or(any.get());
      case 4 -> any.get().or(onLeft.and(any.get().or(onRight)));
      case 5 -> Test.of(Condition.EQUAL).and(any.get()).or(any.get().and(Test.of(Condition.EQUAL)));
      default -> any.get().or(any.get());
    };
  }

  private static String query(String kind, String condition) {
    return switch (kind) {
      case "INNER", "FULL" -> "SELECT a.id, b.id FROM l a " + kind + " JOIN r b ON " + condition;
      case "THREE" -> "SELECT a.id, b.id FROM l c, r b, l a WHERE c.id = a.id + 1 AND " + condition;
      default ->
          "SELECT a.id FROM l a WHERE " + kind + " (SELECT 1 FROM r b WHERE " + condition + ")";
    };
  }

  private static Stream<String> expected(
      String kind, List<RandomRow> left, List<RandomRow> right, Test test) {
    Function<RandomRow, Stream<String>> pairs =
        a -> right.stream().filter(b -> test.holds().test(a, b)).map(b -> a.id() + "," + b.id());
    Predicate<RandomRow> matched = a -> pairs.apply(a).findAny().isPresent();
    return switch (kind) {
      case "INNER" -> left.stream().flatMap(pairs);
      case "FULL" ->
          Stream.concat(
              left.stream()
                  .flatMap(a -> matched.test(a) ? pairs.apply(a) : Stream.of(a.id() + ",")),
              right.stream()
                  .filter(b -> left.stream().noneMatch(a -> test.holds().test(a, b)))
                  .map(b -> "," + b.id()));
      case "THREE" ->
          left.stream()
              .flatMap(
                  a ->
                      left.stream().filter(c -> c.id() == a.id() + 1).flatMap(c -> pairs.apply(a)));
      default ->
          left.stream()
              .filter(kind.equals("EXISTS") ? matched : matched.negate())
              .map(a -> Long.toString(a.id()));
    };
  }

  private static List<RandomRow> withRepeats(Random random) {
    List<RandomRow> rows = RandomRow.table(random, 40 + random.nextInt(40));
    return Lists.concat(rows, rows.subList(0, 10));
  }
}
