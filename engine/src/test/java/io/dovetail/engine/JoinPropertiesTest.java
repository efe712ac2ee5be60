package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.engine.report.Stage;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole queries, from CSV to rows, against nested loops in plain Java. */
class JoinPropertiesTest {
  static final List<String[]> SETTINGS =
      List.of(
          new String[] {},
          new String[] {"dovetail.join.partitions=7"},
          new String[] {"dovetail.join.partitions=2", "dovetail.join.memory=8k"});

  @TempDir File folder;

  @ParameterizedTest
  @EnumSource
  void twoTables(Condition condition) throws IOException {
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      TestDatabase database = new TestDatabase(new File(folder, "seed" + seed));
      List<RandomRow> left = RandomRow.table(random, 60 + random.nextInt(80));
      boolean selfJoin = seed >= 3;
      List<RandomRow> right = selfJoin ? left : RandomRow.table(random, 60 + random.nextInt(80));
      RandomRow.addTo(database, "l", left);
      RandomRow.addTo(database, "r", right);
      List<String> expected = new ArrayList<>();
      left.forEach(
          a ->
              right.stream()
                  .filter(b -> condition.holds(a, b))
                  .forEach(b -> expected.add(a.id() + "," + b.id())));

      String from = selfJoin ? "l a, l b" : seed == 1 ? "r b, l a" : "l a, r b";
      TestDatabase.Answer answer =
          database.run(
              "SELECT a.id, b.id FROM " + from + " WHERE " + condition.sql("a", "b"),
              SETTINGS.get(seed % 3));
      assertThat(answer.sortedRows())
          .as("seed %d", seed)
          .isEqualTo(expected.stream().sorted().toList());
      assertThat(answer.algorithms()).contains(condition.algorithm());
      assertThat(answer.warnings()).hasSize(condition == Condition.EITHER ? 1 : 0);
      Stage join = answer.stage(condition.algorithm());
      assertThat(join.outputRows()).isEqualTo(expected.size());
      assertThat(answer.stages().stream().anyMatch(stage -> stage.shuffledRows() > 0))
          .isEqualTo(seed % 3 > 0);
    }
  }

  @Test
  void threeTablesWithAnyMixOfConditions() throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      TestDatabase database = new TestDatabase(new File(folder, "seed" + seed));
      List<List<RandomRow>> tables = new ArrayList<>();
      for (String name : List.of("a", "b", "c")) {
        tables.add(RandomRow.table(random, random.nextInt(50)));
        RandomRow.addTo(database, name, tables.get(tables.size() - 1));
      }
      Condition ab = Condition.any(random);
      Condition bc = Condition.any(random);
      Condition extra = Condition.any(random);
      int shape = random.nextInt(3);
      List<String> expected = new ArrayList<>();
      for (RandomRow a : tables.get(0)) {
        for (RandomRow b : tables.get(1)) {
          for (RandomRow c : ab.holds(a, b) ? tables.get(2) : List.<RandomRow>of()) {
            if (bc.holds(b, c)
                && c.id() % 5 != 0
                && (shape == 0 || extra.holds(shape == 1 ? c : b, a))) {
              expected.add(a.id() + "," + b.id() + "," + c.id());
            }
          }
        }
      }
      List<String> from = Arrays.asList("a", "b", "c");
      Collections.shuffle(from, random);
      String sql =
          "SELECT a.id, b.id, c.id FROM "
              + String.join(", ", from)
              + " WHERE c.id % 5 <> 0 AND "
              + ab.sql("a", "b")
              + " AND "
              + bc.sql("b", "c")
              + (shape == 0 ? "" : " AND " + extra.sql(shape == 1 ? "c" : "b", "a"));
      for (String planner : List.of("dynamic", "static", "written")) {
        String[] settings =
            Stream.concat(
                    Stream.of(SETTINGS.get(seed % 3)), Stream.of("dovetail.planner=" + planner))
                .toArray(String[]::new);
        assertThat(database.run(sql, settings).sortedRows())
            .as("seed %d, %s: %s", seed, planner, sql)
            .isEqualTo(expected.stream().sorted().toList());
      }
    }
  }
}
