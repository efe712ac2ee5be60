package io.dovetail.joins.spatial;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Wkb;
import io.dovetail.fudj.InMemoryJoin;
import io.dovetail.fudj.InMemoryJoin.Pair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.io.ByteOrderValues;
import org.locationtech.jts.io.WKBWriter;

class NearestJoinTest {
  @ParameterizedTest
  @ValueSource(doubles = {1, 0.1, 1e-162, 1e154})
  void pointsOnALatticeKeepTheirTies(double step) {
    check(Metric.PLANE, random -> point(step * random.nextInt(12), step * random.nextInt(12)));
  }

  @Test
  void linesKeepTheirTiesHoweverDistancesRound() {
    check(
        Metric.PLANE,
        random -> {
          double x = 0.1 * random.nextInt(40);
          double y = 0.1 * random.nextInt(40);
          if (random.nextBoolean()) {
            return point(x, y);
          }
          Coordinate[] ends = {new Coordinate(x, y), new Coordinate(x + 0.7, y)};
          byte[] wkb =
              new WKBWriter(2, ByteOrderValues.LITTLE_ENDIAN)
                  .write(Wkb.FACTORY.createLineString(ends));
          return requireNonNull(Shape.of(wkb, 0, wkb.length));
        });
  }

  @Test
  void tiesCrossThePolesAndTheAntimeridian() {
    check(Metric.SPHERE, random -> point(30 * random.nextInt(-6, 7), 15 * random.nextInt(-6, 7)));
  }

  private static void check(Metric metric, Function<Random, Shape> shapes) {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      int k = 1 + random.nextInt(5);
      List<Shape> left = Stream.generate(() -> shapes.apply(random)).limit(80).toList();
      List<Shape> right =
          Stream.generate(() -> shapes.apply(random)).limit(seed == 0 ? 1 : 25 * seed).toList();
      List<Pair> expected = nearestWithTies(metric, k, left, right);
      NearestJoin join = new NearestJoin(metric, k, true);
      assertThat(InMemoryJoin.run(join, left, right, 1)).as("seed " + seed).isEqualTo(expected);
      List<Pair> candidates = InMemoryJoin.run(join, left, right, 16);
      assertThat(candidates.stream().filter(new HashSet<>(expected)::contains).toList())
          .as("seed " + seed)
          .isEqualTo(expected);
      assertThat(InMemoryJoin.run(new NearestJoin(metric, k, false), left, right, 1))
          .hasSize(left.size() * Math.min(k, right.size()));
    }
  }

  private static List<Pair> nearestWithTies(
      Metric metric, int k, List<Shape> left, List<Shape> right) {
    List<Pair> pairs = new ArrayList<>();
    for (int l = 0; l < left.size(); l++) {
      Shape query = left.get(l);
      double[] distances = right.stream().mapToDouble(r -> metric.distance(query, r)).toArray();
      double limit = Arrays.stream(distances).sorted().limit(k).max().orElseThrow();
      for (int r = 0; r < right.size(); r++) {
        if (distances[r] <= limit) {
          pairs.add(new Pair(l, r));
        }
      }
    }
    return pairs;
  }

  private static Shape point(double x, double y) {
    return requireNonNull(Shape.point(x, y));
  }
}
