package io.dovetail.joins.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Wkb;
import io.dovetail.fudj.Bucket;
import io.dovetail.fudj.InMemoryJoin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.IntersectionMatrix;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.relateng.RelateNG;

/** Holds what is computed on {@link Edges} against JTS. */
class PlacementTest {
  @Test
  void predicatesEqualRelateOnValidShapes() {
    Random random = new Random(1);
    List<Geometry> geometries =
        Stream.generate(() -> Sketches.any(random)).filter(Geometry::isValid).limit(90).toList();
    List<Shape> shapes = geometries.stream().map(Sketches::shape).toList();
    Set<Placement> seen = EnumSet.noneOf(Placement.class);
    for (int l = 0; l < shapes.size(); l++) {
      for (int r = 0; r < shapes.size(); r++) {
        Geometry left = geometries.get(l);
        Geometry right = geometries.get(r);
        Placement placement = Placement.of(shapes.get(l), shapes.get(r));
        seen.add(placement);
        IntersectionMatrix matrix = RelateNG.relate(left, right);
        for (Topology topology :
            placement == Placement.UNSETTLED
                ? List.of(Topology.INTERSECTS)
                : List.of(Topology.values())) {
          assertThat(topology.holds(shapes.get(l), shapes.get(r)))
              .as("%s of %s and %s", topology, left, right)
              .isEqualTo(
                  Figure.satisfies(matrix, topology, left.getDimension(), right.getDimension()));
        }
      }
    }
    assertThat(seen).containsExactlyInAnyOrder(Placement.values());
  }

  @Test
  void aJoinOfShapesToThemselvesEqualsTheNestedLoop() {
    Random random = new Random(6);
    List<Geometry> geometries =
        new ArrayList<>(Stream.generate(() -> Sketches.any(random)).limit(40).toList());
    geometries.addAll(List.copyOf(geometries.subList(0, 5)));
    List<Shape> left = geometries.stream().map(Sketches::shape).toList();
    Collections.shuffle(geometries, random);
    List<Shape> right = geometries.stream().map(Sketches::shape).toList();
    assertThat(Twins.of(Bucket.of(0, left), Bucket.of(0, right)))
        .hasSize(45)
        .doesNotHaveDuplicates();
    assertThat(Twins.of(Bucket.of(0, left.subList(0, 44)), Bucket.of(0, left.subList(1, 45))))
        .isNull();
    for (Topology topology : List.of(Topology.INTERSECTS, Topology.CROSSES, Topology.WITHIN)) {
      List<InMemoryJoin.Pair> expected = new ArrayList<>();
      for (int l = 0; l < left.size(); l++) {
        for (int r = 0; r < right.size(); r++) {
          if (topology.holds(left.get(l), right.get(r))) {
            expected.add(new InMemoryJoin.Pair(l, r));
          }
        }
      }
      assertThat(InMemoryJoin.run(new SpatialJoin(topology), left, right, 5)).isEqualTo(expected);
    }
  }

  @Test
  void onlyValidShapesAreRegular() {
    Random random = new Random(2);
    int regular = 0;
    for (int round = 0; round < 4000; round++) {
      Geometry geometry = Sketches.any(random);
      if (Sketches.shape(geometry).isRegular()) {
        assertThat(geometry.isValid()).as("%s", geometry).isTrue();
        regular++;
      }
    }
    assertThat(regular).isBetween(2000, 3800);
  }

  @Test
  void invalidShapesIntersectWhereEdgesMeetOrAVertexIsInside() {
    Random random = new Random(3);
    for (int round = 0; round < 2000; round++) {
      Geometry one = Sketches.polygon(random);
      Geometry other = Sketches.polygon(random);
      boolean expected =
          hasVertexIn(one, other) || hasVertexIn(other, one) || edgesMeet(one, other);
      assertThat(Topology.INTERSECTS.holds(Sketches.shape(one), Sketches.shape(other)))
          .as("%s and %s", one, other)
          .isEqualTo(expected);
    }
  }

  @Test
  void theRasterLocatesAsJtsDoes() {
    Random random = new Random(4);
    for (int round = 0; round < 150; round++) {
      Geometry polygon = Sketches.polygon(random);
      Shape shape = Sketches.shape(polygon);
      IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(polygon);
      Coordinate[] vertices = polygon.getCoordinates();
      for (int i = 0; i < 1500; i++) {
        Coordinate near = i % 2 == 0 ? Sketches.place(random) : vertices[i % vertices.length];
        Coordinate place =
            i % 3 == 0
                ? near
                : new Coordinate(
                    near.x + random.nextGaussian(),
                    i % 3 == 1 ? near.y : near.y + random.nextGaussian());
        assertThat(shape.locate(place.x, place.y))
            .as("%s in %s", place, polygon)
            .isEqualTo(locator.locate(place));
      }
    }
  }

  @Test
  void isWithinAgreesWithTheDistanceToTheLastBit() {
    Random random = new Random(5);
    for (int round = 0; round < 3000; round++) {
      Geometry one = Sketches.any(random);
      Geometry other =
          round % 3 == 0 ? Wkb.FACTORY.createPoint(Sketches.place(random)) : Sketches.any(random);
      Shape left = Sketches.shape(one);
      Shape right = Sketches.shape(other);
      double distance = Metric.PLANE.distance(left, right);
      if (one.isValid() && other.isValid()) {
        assertThat(distance)
            .as("%s to %s", one, other)
            .isCloseTo(one.distance(other), org.assertj.core.data.Offset.offset(1e-12));
      }
      for (double limit :
          new double[] {
            -1, 0, 1, distance, Math.nextDown(distance), 1.01 * distance, 1e308, Double.NaN
          }) {
        assertThat(Metric.PLANE.isWithin(left, right, limit))
            .as("%s to %s within %s", one, other, limit)
            .isEqualTo(distance <= limit);
      }
    }
  }

  private static boolean hasVertexIn(Geometry one, Geometry area) {
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(area);
    return Stream.of(one.getCoordinates())
        .anyMatch(vertex -> locator.locate(vertex) != Location.EXTERIOR);
  }

  private static boolean edgesMeet(Geometry one, Geometry other) {
    return PreparedGeometryFactory.prepare(one.getBoundary()).intersects(other.getBoundary());
  }
}
