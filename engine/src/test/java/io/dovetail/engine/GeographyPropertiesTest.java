package io.dovetail.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.engine.TestDatabase.Answer;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Joins of shapes that crowd the poles and the antimeridian, against nested loops. */
class GeographyPropertiesTest {
  private static final List<String> CONDITIONS =
      List.of(
          "ST_DWithin(a.g::geography, b.g::geography, 300000)",
          "ST_DWithin(ST_Point(a.x, a.y)::geography, b.g::geography, 40000, false)",
          "ST_Distance(ST_Point(a.x, a.y)::geography, ST_Point(b.x, b.y)::geography) < 700000",
          "ST_DistanceSphere(a.g, b.g) <= 12000000",
          "ST_DWithin(a.g::geography, b.g::geography, a.r)",
          "ST_DistanceSphere(ST_Point(a.x, a.y), b.g) < b.r",
          "ST_Intersects(a.g::geography, b.g::geography)",
          "ST_Intersects(ST_Point(a.x, a.y)::geography, ST_Point(b.x, b.y)::geography)",
          "ST_Covers(a.g::geography, b.g::geography)",
          "ST_CoveredBy(a.g::geography, b.g::geography)");
  private static final List<String[]> SETTINGS =
      List.of(
          new String[] {},
          new String[] {"dovetail.join.partitions=7"},
          new String[] {"dovetail.join.partitions=2", "dovetail.join.memory=48k"});

  @TempDir File folder;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 2));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void joinsFindEachPairOnce(int seed) throws IOException {
    TestDatabase database = database(seed);
    for (String condition : CONDITIONS) {
      check(database, "SELECT a.id, b.id FROM a JOIN b ON " + condition, "pbsm");
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theNearestAreFound(int seed) throws IOException {
    TestDatabase database = database(seed);
    for (String distance :
        List.of("ST_Distance(a.g::geography, b.g::geography)", "ST_DistanceSphere(a.g, b.g)")) {
      check(
          database,
          "SELECT a.id, n.id FROM a, LATERAL (SELECT id FROM b ORDER BY %s, id LIMIT 3) n"
              .formatted(distance),
          "knn");
    }
  }

  private static void check(TestDatabase database, String sql, String algorithm)
      throws IOException {
    List<String> expected = database.byNestedLoops(sql).stream().sorted().toList();
    assertThat(expected).as(sql).isNotEmpty();
    for (String[] settings : SETTINGS) {
      Answer answer = database.run(sql, settings);
      assertThat(answer.algorithms()).as(sql).contains(algorithm);
      assertThat(answer.sortedRows()).as(sql + List.of(settings)).isEqualTo(expected);
    }
  }

  private TestDatabase database(int seed) throws IOException {
    Random random = new Random(seed);
    TestDatabase database = new TestDatabase(folder);
    for (String table : List.of("a", "b")) {
      StringBuilder csv = new StringBuilder("id,x,y,r,g\n");
      for (int id = 0; id < 60; id++) {
        String radius = id % 17 == 0 ? "" : String.valueOf(random.nextInt(-1, 9) * 100_000);
        String shape = id % 31 == 5 ? "" : id % 31 == 6 ? "POLYGON EMPTY" : shape(random);
        csv.append(
            "%s,%s,%s,%s,\"%s\"\n"
                .formatted(id, longitude(random), latitude(random), radius, shape)
                .replace("\"\"", ""));
      }
      database.add(table, csv.toString(), Map.of());
    }
    return database;
  }

  private static String shape(Random random) {
    double x = longitude(random);
    double y = latitude(random);
    double size = random.nextInt(8) == 0 ? 5e6 : random.nextDouble(1e3, 9e5);
    return switch (random.nextInt(7)) {
      case 0, 1 -> "POINT (%s %s)".formatted(x, y);
      case 2 ->
          "LINESTRING (%s %s, %s)"
              .formatted(x, y, String.join(", ", around(random, x, y, size, 2)));
      case 3 -> "POLYGON (%s)".formatted(ring(random, x, y, size));
      case 4 ->
          "POLYGON (%s, %s)".formatted(ring(random, x, y, size), ring(random, x, y, size / 4));
      case 5 ->
          "MULTIPOLYGON ((%s), (%s))"
              .formatted(ring(random, x, y, size), ring(random, longitude(random), y, size));
      default -> "GEOMETRYCOLLECTION (%s, %s)".formatted(shape(random), shape(random));
    };
  }

  private static String ring(Random random, double x, double y, double size) {
    List<String> vertices = around(random, x, y, size, random.nextBoolean() ? 5 : 26);
    vertices.add(vertices.get(0));
    return vertices.stream().collect(Collectors.joining(", ", "(", ")"));
  }

  private static List<String> around(Random random, double x, double y, double size, int count) {
    List<String> vertices = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      GeodesicData vertex =
          Geodesic.WGS84.Direct(
              y, x, 360 * (i + random.nextDouble(0.5)) / count, size * random.nextDouble(0.6, 1));
      vertices.add(vertex.lon2 + " " + vertex.lat2);
    }
    return vertices;
  }

  private static double longitude(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> random.nextBoolean() ? 180 : -180;
      case 1 -> random.nextDouble(-180, 180);
      default -> 180 + random.nextDouble(-8, 8);
    };
  }

  private static double latitude(Random random) {
    int sign = random.nextBoolean() ? 1 : -1;
    return sign
        * switch (random.nextInt(5)) {
          case 0 -> 90;
          case 1 -> random.nextDouble(82, 90);
          case 2 -> random.nextInt(3);
          default -> random.nextDouble(70);
        };
  }
}
