package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dovetail.core.UserException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Queries give the nested loop's answer through an index, and never a stale one. */
final class IndexTest {
  private static final String INDEXES =
      """
      CREATE INDEX by_key ON big (k); CREATE INDEX by_name ON big (lower(name)); CREATE INDEX by_day ON big (day, k);
      CREATE INDEX by_price ON big (price); CREATE INDEX by_span ON big (span(t0, t1));
      CREATE INDEX by_shape ON big USING gist (shape); CREATE INDEX by_place ON big (ST_Point(x, y)::geography)
      """;

  private static final List<String> CONDITIONS =
      List.of(
          "b.k = s.k",
          "b.k = s.x",
          "b.k BETWEEN s.k AND s.k + 2",
          "abs(s.k - b.k) <= 1",
          "abs(b.k - s.k) < 2",
          "b.k = s.k OR b.k = s.id",
          "lower(b.name) = lower(s.name)",
          "b.day = s.day AND b.k = s.k",
          "b.day = s.day::timestamp",
          "b.price = s.price",
          "b.price = s.k",
          "b.t0 < s.t1 AND s.t0 < b.t1",
          "interval_overlapping(span(b.t0, b.t1), span(s.t0, s.t1))",
          "allen_during(span(b.t0, b.t1), span(s.t0, s.t1))",
          "allen_meets(span(s.t0, s.t1), span(b.t0, b.t1))",
          "b.t0 <= s.t0 AND (s.t0 <= b.t1 OR b.t1 IS NULL)",
          "b.t0 = s.t1",
          "ST_Intersects(b.shape, s.shape)",
          "ST_Contains(b.shape, ST_Point(s.x, s.y))",
          "ST_DWithin(s.shape, b.shape, s.id)",
          "ST_Distance(b.shape, s.shape) <= 1",
          "ST_DWithin(ST_Point(b.x, b.y)::geography, ST_Point(s.x, s.y)::geography, 400000)",
          "ST_DistanceSphere(ST_Point(b.x, b.y), ST_Point(s.x, s.y)) < 300000");

  private static final List<String> SHAPES =
      List.of(
          "SELECT s.id, b.id, b.name FROM small s JOIN big b ON %s",
          "SELECT s.id, b.id FROM small s LEFT JOIN big b ON %s",
          "SELECT s.id FROM small s WHERE EXISTS (SELECT 1 FROM big b WHERE %s)",
          "SELECT s.id FROM small s WHERE NOT EXISTS (SELECT 1 FROM big b WHERE %s)",
          "SELECT s.id, (SELECT sum(b.id) FROM big b WHERE %s) FROM small s");

  private static final String LOOKUP = "SELECT id FROM big WHERE k = 7";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void joinsEqualNestedLoops(int seed) throws IOException {
    Random random = new Random(seed);
    TestDatabase database = database(random);
    run(database, INDEXES);
    int probed = 0;
    for (int i = 0; i < CONDITIONS.size(); i++) {
      String sql = SHAPES.get((i + 2 * seed) % SHAPES.size()).formatted(CONDITIONS.get(i));
      String setting =
          List.of(
                  "dovetail.planner=dynamic",
                  "dovetail.planner=static",
                  "dovetail.join.partitions=3",
                  "dovetail.join.memory=4k")
              .get(random.nextInt(4));
      TestDatabase.Answer answer = database.run(sql, catalog(), setting);
      assertThat(answer.sortedRows())
          .as(sql + " with " + setting)
          .isEqualTo(database.byNestedLoops(sql).stream().sorted().toList());
      probed += answer.algorithms().contains("inlj") ? 1 : 0;
    }
    assertThat(probed).isGreaterThanOrEqualTo(CONDITIONS.size() - 2);
  }

  @Test
  void servesFiltersAndJoinsThatTurnOutSmall() throws IOException {
    TestDatabase database = database(new Random(3));
    run(database, INDEXES);
    for (String sql :
        List.of(
            LOOKUP,
            "SELECT id FROM big WHERE k IN (3, 900, NULL)",
            "SELECT id FROM big WHERE k < 10.5",
            "SELECT id FROM big WHERE k IS NULL OR k = 7",
            "SELECT id FROM big WHERE lower(name) = 'a long prefix 12'",
            "SELECT id FROM big WHERE t0 BETWEEN 100 AND 150",
            "SELECT id FROM big WHERE day >= TIMESTAMP '2024-10-20 12:00:00'",
            "SELECT id FROM big WHERE ST_DWithin(shape, ST_Point(3, 4), 9)",
            "SELECT id FROM small WHERE k IN (SELECT k FROM big)",
            "SELECT b.id FROM small s, small t, big b WHERE s.id = t.id + 3 AND b.k = s.k + t.id")) {
      TestDatabase.Answer answer = run(database, sql);
      assertThat(answer.sortedRows())
          .as(sql)
          .isEqualTo(database.byNestedLoops(sql).stream().sorted().toList());
      assertThat(answer.algorithms()).as(sql).contains("inlj");
    }
    assertThat(run(database, "SELECT id FROM big WHERE k <> 7").algorithms())
        .doesNotContain("inlj");
  }

  @Test
  void servesAnotherNameUntilTheFileChanges() throws IOException {
    TestDatabase database = database(new Random(4));
    run(database, "CREATE INDEX by_key ON big (k)");
    Path file = folder.resolve("big.csv");
    database.declare("other", file.toString());
    assertThat(run(database, "SELECT id FROM other WHERE k = 7").algorithms()).contains("inlj");

    java.nio.file.attribute.FileTime time = Files.getLastModifiedTime(file);
    Files.writeString(file, Files.readString(file).replaceFirst("\n1000,\\d+,", "\n1000,777,"));
    Files.setLastModifiedTime(file, time);
    TestDatabase.Answer stale = run(database, "SELECT id FROM big WHERE k = 777");
    assertThat(stale.rows()).contains("1000");
    assertThat(stale.warnings().toString())
        .contains("rebuild it with CREATE INDEX by_key ON big (k)");

    TestDatabase.Answer renewed =
        run(database, "CREATE INDEX by_key ON big (k); SELECT id FROM big WHERE k = 777");
    assertThat(renewed.sortedRows()).isEqualTo(stale.sortedRows());
    assertThat(renewed.algorithms()).contains("inlj");
    assertThat(files("manifest").size()).isEqualTo(1);
    assertThat(run(database, "DROP INDEX by_key; " + LOOKUP).algorithms()).doesNotContain("inlj");
    assertThat(files("")).isEqualTo(List.of());
  }

  @ParameterizedTest
  @ValueSource(strings = {"pages 100", "pages -9", "pages cut", "manifest -90", "manifest cut"})
  void readsTheFilesWhenTheIndexIsDamaged(String damage) throws IOException {
    TestDatabase database = database(new Random(5));
    run(database, "CREATE INDEX by_key ON big (k)");
    String[] words = damage.split(" ", 2);
    try (RandomAccessFile file = new RandomAccessFile(files(words[0]).get(0).toFile(), "rw")) {
      if (words[1].equals("cut")) {
        file.setLength(file.length() / 2);
      } else {
        file.seek(Math.floorMod(Long.parseLong(words[1]), file.length()));
        file.writeInt(0x12345678);
      }
    }
    String sql = "SELECT id FROM big WHERE k < 10";
    TestDatabase.Answer answer = run(database, sql);
    assertThat(answer.sortedRows())
        .isEqualTo(database.byNestedLoops(sql).stream().sorted().toList());
    assertThat(answer.warnings().toString()).contains("rebuild it with CREATE INDEX by_key ON big");
  }

  @Test
  void twoBuildsAtOnceLeaveOneIndexAndAFailedOneNone() throws IOException {
    TestDatabase database = database(new Random(6));
    assertThatThrownBy(() -> run(database, "CREATE INDEX broken ON big (1 / (id - 2000))"))
        .isInstanceOf(UserException.class);
    assertThat(files("")).isEqualTo(List.of());
    IntStream.range(0, 2)
        .parallel()
        .forEach(
            build ->
                assertThatCode(
                        () -> {
                          TestDatabase own =
                              new TestDatabase(folder.resolve("build" + build).toFile());
                          own.declare("big", folder.resolve("big.csv").toString());
                          run(own, "CREATE OR REPLACE INDEX by_key ON big (k)");
                        })
                    .doesNotThrowAnyException());
    assertThat(files("manifest").size()).isEqualTo(1);
    assertThat(run(database, LOOKUP).algorithms()).contains("inlj");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "big (sum(k))",
        "big (day < now())",
        "big (1)",
        "big ((SELECT 1 FROM small))",
        "big (shape, k)",
        "big (nothing)",
        "missing (k)",
        "big (k) WHERE k > 1"
      })
  void refusesWhatNoIndexCanBeOn(String target) throws IOException {
    TestDatabase database = database(new Random(7));
    assertThatThrownBy(() -> run(database, "CREATE INDEX i ON " + target))
        .isInstanceOf(UserException.class);
  }

  private String catalog() {
    return "dovetail.catalog=" + folder.resolve("catalog");
  }

  private TestDatabase.Answer run(TestDatabase database, String sql) throws IOException {
    return database.run(sql, catalog());
  }

  private List<Path> files(String prefix) throws IOException {
    try (Stream<Path> all = Files.walk(folder.resolve("catalog"))) {
      return all.filter(
              file -> Files.isRegularFile(file) && file.getFileName().toString().startsWith(prefix))
          .sorted()
          .toList();
    }
  }

  private TestDatabase database(Random random) throws IOException {
    TestDatabase database = new TestDatabase(folder.toFile());
    database.add("big", table(random, 3000), Map.of());
    database.add("small", table(random, 6), Map.of());
    return database;
  }

  /** Few distinct values, so that there are duplicates, and ties on the pages' borders. */
  private static String table(Random random, int rows) {
    StringBuilder csv = new StringBuilder("id,k,name,day,price,t0,t1,x,y,shape\n");
    for (int id = 0; id < rows; id++) {
      int t0 = 5 * random.nextInt(1000);
      int x = random.nextInt(361) - 180;
      int y = random.nextInt(171) - 85;
      String shape =
          random.nextInt(40) == 0
              ? "POINT EMPTY"
              : "\"POLYGON ((%d %d, %d %d, %d %d, %d %d))\""
                  .formatted(x, y, x + 1 + random.nextInt(9), y, x, y + 5, x, y);
      Stream<Object> values =
          Stream.of(
              id == 1000 ? 123 : random.nextInt(1000),
              "A long prefix " + random.nextInt(500),
              LocalDate.of(2024, 1, 1).plusDays(random.nextInt(300)),
              random.nextInt(1000) + ".0",
              t0,
              t0 + 5 * random.nextInt(random.nextInt(30) == 0 ? 400 : 6),
              x + ".0",
              y + ".0",
              shape);
      boolean mayLack = id > 1 && id != 1000;
      csv.append(id)
          .append(
              values
                  .map(value -> mayLack && random.nextInt(25) == 0 ? "," : "," + value)
                  .collect(Collectors.joining()))
          .append('\n');
    }
    return csv.toString();
  }
}
