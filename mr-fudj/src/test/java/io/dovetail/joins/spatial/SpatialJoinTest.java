package io.dovetail.joins.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Wkb;
import io.dovetail.fudj.InMemoryJoin;
import io.dovetail.fudj.InMemoryJoin.Pair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.WKTReader;

class SpatialJoinTest {
  @ParameterizedTest
  @EnumSource
  void predicatesAgreeWithRelate(Topology topology) {
    check(
        topology,
        (a, b) ->
            switch (topology) {
              case INTERSECTS -> a.relate(b).isIntersects();
              case CONTAINS -> a.relate(b).isContains();
              case WITHIN -> a.relate(b).isWithin();
              case COVERS -> a.relate(b).isCovers();
              case COVEREDBY -> a.relate(b).isCoveredBy();
              case TOUCHES -> a.touches(b);
              case OVERLAPS -> a.overlaps(b);
              case CROSSES -> a.crosses(b);
              case EQUALS -> a.equalsTopo(b);
            });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 2.5, 5, Double.POSITIVE_INFINITY})
  void distancesAreExactOnTheLimit(double limit) {
    check(new Near(Metric.PLANE, limit), (a, b) -> a.distance(b) <= limit);
  }

  @Test
  void crowdsAndOutliersLoseNothing() {
    Random random = new Random(1);
    List<Geometry> points =
        new ArrayList<>(List.of(point(1e300, -1e300), point(-1.7e308, 1.7e308)));
    for (int i = 0; i < 3000; i++) {
      points.add(
          i % 3 == 0
              ? point(4, 4)
              : point(4 + Math.pow(random.nextDouble(), 9), random.nextGaussian() + 4));
    }
    List<Geometry> areas = Stream.generate(() -> polygon(random)).limit(60).toList();
    for (int buckets : new int[] {1, 9}) {
      assertJoins(Topology.COVERS, areas, points, buckets, Geometry::covers);
    }
  }

  @Test
  void walkingInvalidRingsAgreesWithTheIndex() {
    Random random = new Random(2);
    for (int round = 0; round < 300; round++) {
      Polygon[] parts = {tangle(random)};
      Geometry area = round % 2 == 0 ? parts[0] : Wkb.FACTORY.createMultiPolygon(parts);
      IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(area);
      for (int i = 0; i < 144; i++) {
        Coordinate place = new Coordinate(i % 12 * 0.5, Math.floor(i / 12.0) * 0.5);
        assertThat(shape(area).locate(place.x, place.y))
            .as("%s in %s", place, area)
            .isEqualTo(locator.locate(place));
      }
    }
  }

  @Test
  void invalidPolygonsAndCollectionsAreAnswered() throws Exception {
    Shape bowTie = shape(new WKTReader().read("POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))"));
    Shape mixed =
        shape(
            new WKTReader()
                .read("GEOMETRYCOLLECTION (POINT EMPTY, POINT (0.5 2), LINESTRING (0 1, 0 2))"));
    assertThat(Topology.COVERS.holds(bowTie, mixed)).isTrue();
    assertThat(
            Topology.OVERLAPS.holds(
                bowTie, shape(new WKTReader().read("POLYGON ((1 1, 5 1, 5 3, 1 3, 1 1))"))))
        .isTrue();
    assertThat(
            Topology.CONTAINS.holds(bowTie, shape(new WKTReader().read("LINESTRING (0 0, 2 3)"))))
        .isFalse();
    assertThat(shape(new WKTReader().read("GEOMETRYCOLLECTION (POINT EMPTY, POLYGON EMPTY)")))
        .isNull();
  }

  private static void check(ShapeCondition test, BiPredicate<Geometry, Geometry> oracle) {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      assertJoins(
          test,
          shapes(random, seed % 4 == 1),
          shapes(random, seed % 4 >= 2),
          1 + random.nextInt(30),
          oracle);
    }
  }

  private static void assertJoins(
      ShapeCondition test,
      List<Geometry> left,
      List<Geometry> right,
      int buckets,
      BiPredicate<Geometry, Geometry> oracle) {
    List<Pair> expected = new ArrayList<>();
    for (int l = 0; l < left.size(); l++) {
      for (int r = 0; r < right.size(); r++) {
        if (oracle.test(left.get(l), right.get(r))) {
          expected.add(new Pair(l, r));
        }
      }
    }
    assertThat(
            InMemoryJoin.run(
                new SpatialJoin(test),
                left.stream().map(SpatialJoinTest::shape).toList(),
                right.stream().map(SpatialJoinTest::shape).toList(),
                buckets))
        .isEqualTo(expected);
  }

  private static List<Geometry> shapes(Random random, boolean onlyPoints) {
    return Stream.generate(
            () -> {
              Point start = point(random.nextInt(10), random.nextInt(10));
              Coordinate end =
                  new Coordinate(start.getX() + 1 + random.nextInt(3), random.nextInt(10));
              return switch (onlyPoints ? 0 : random.nextInt(12)) {
                case 0, 1, 2 -> start;
                case 3, 4 ->
                    Wkb.FACTORY.createLineString(new Coordinate[] {start.getCoordinate(), end});
                case 5 ->
                    Wkb.FACTORY.createMultiPointFromCoords(
                        new Coordinate[] {start.getCoordinate(), end});
                case 6 -> start.buffer(2.3, 40);
                case 7 ->
                    polygon(random)
                        .union(polygon(random))
                        .difference(polygon(random))
                        .union(polygon(random));
                default -> polygon(random);
              };
            })
        .limit(50)
        .toList();
  }

  private static Geometry polygon(Random random) {
    int x = random.nextInt(8);
    int y = random.nextInt(8);
    return Wkb.FACTORY.toGeometry(
        new Envelope(x, x + 1 + random.nextInt(4), y, y + 1 + random.nextInt(4)));
  }

  private static Polygon tangle(Random random) {
    Coordinate[] ring = new Coordinate[4 + random.nextInt(6)];
    Arrays.setAll(ring, i -> new Coordinate(random.nextInt(6), random.nextInt(6)));
    ring[ring.length - 1] = ring[0];
    return Wkb.FACTORY.createPolygon(ring);
  }

  private static Point point(double x, double y) {
    return Wkb.FACTORY.createPoint(new Coordinate(x, y));
  }

  static Shape shape(Geometry geometry) {
    byte[] wkb = Wkb.write(geometry);
    return Shape.of(wkb, 0, wkb.length);
  }
}
