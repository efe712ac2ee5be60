package io.dovetail.core.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Wkb;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.RayCrossingCounter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

class ReshapingTest {
  private final Random random = new Random(1);

  @Test
  void repairCoversWhatAnOddNumberOfRingsEnclose() {
    for (int round = 0; round < 100; round++) {
      Polygon[] polygons = new Polygon[1 + random.nextInt(3)];
      Arrays.setAll(polygons, unused -> tangle());

      Geometry repaired = Repair.byLinework(Wkb.FACTORY.createMultiPolygon(polygons));

      assertThat(repaired.isValid()).isTrue();
      for (Coordinate probe : vertices(30)) {
        long around =
            Arrays.stream(polygons)
                .filter(
                    polygon ->
                        RayCrossingCounter.locatePointInRing(probe, polygon.getCoordinates())
                            == Location.INTERIOR)
                .count();
        assertThat(repaired.covers(Wkb.FACTORY.createPoint(probe)))
            .as("%s in %s", probe, repaired)
            .isEqualTo(around % 2 == 1);
      }
    }
  }

  @Test
  void simplifiesAnOpenLineAsJtsDoes() {
    for (int round = 0; round < 200; round++) {
      Geometry line = Wkb.FACTORY.createLineString(vertices(2 + random.nextInt(40)));
      double tolerance = random.nextDouble();

      assertThat((Object) new Simplifier(tolerance, false).simplify(line))
          .isEqualTo(DouglasPeuckerSimplifier.simplify(line, tolerance));
    }
  }

  private Polygon tangle() {
    Coordinate[] ring = vertices(4 + random.nextInt(6));
    ring[ring.length - 1] = ring[0];
    return Wkb.FACTORY.createPolygon(ring);
  }

  private Coordinate[] vertices(int count) {
    Coordinate[] vertices = new Coordinate[count];
    Arrays.setAll(vertices, unused -> new Coordinate(random.nextDouble(), random.nextDouble()));
    return vertices;
  }
}
