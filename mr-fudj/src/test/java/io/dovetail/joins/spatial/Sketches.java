package io.dovetail.joins.spatial;

import io.dovetail.core.data.Ordinates;
import io.dovetail.core.data.Wkb;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * Random lines and polygons. Those on a coarse lattice often touch, repeat vertices or are invalid.
 */
final class Sketches {
  private Sketches() {}

  static Shape shape(Geometry geometry) {
    byte[] wkb = Wkb.write(geometry, Ordinates.XY);
    return Objects.requireNonNull(Shape.of(wkb, 0, wkb.length));
  }

  static Geometry any(Random random) {
    return switch (random.nextInt(6)) {
      case 0 -> line(random);
      case 1 ->
          Wkb.FACTORY.createMultiLineString(
              new LineString[] {line(random), Wkb.FACTORY.createLineString(), line(random)});
      default -> polygon(random);
    };
  }

  /** A star of few or of many vertices, with up to two holes. */
  static Polygon polygon(Random random) {
    Coordinate centre = place(random);
    double radius = 1 + random.nextInt(12);
    boolean onLattice = random.nextBoolean();
    LinearRing[] holes = new LinearRing[Math.max(0, random.nextInt(5) - 2)];
    Arrays.setAll(
        holes,
        hole ->
            star(
                random,
                new Coordinate(
                    centre.x + radius * random.nextGaussian() / 4,
                    centre.y + radius * random.nextGaussian() / 4),
                radius * random.nextDouble() / 2,
                onLattice));
    return Wkb.FACTORY.createPolygon(star(random, centre, radius, onLattice), holes);
  }

  /** On the lattice, or half way between its points. */
  static Coordinate place(Random random) {
    return new Coordinate(random.nextInt(-12, 13) / 2.0, random.nextInt(-12, 13) / 2.0);
  }

  private static LinearRing star(
      Random random, Coordinate centre, double radius, boolean onLattice) {
    int corners = random.nextInt(10) == 0 ? 130 : 3 + random.nextInt(7);
    Coordinate[] ring = new Coordinate[corners + 1];
    for (int i = 0; i < corners; i++) {
      double reach = radius * (0.6 + 0.4 * random.nextDouble());
      double x = centre.x + reach * Math.cos(2 * Math.PI * i / corners);
      double y = centre.y + reach * Math.sin(2 * Math.PI * i / corners);
      ring[i] = onLattice ? new Coordinate(Math.rint(x), Math.rint(y)) : new Coordinate(x, y);
    }
    ring[corners] = ring[0];
    return Wkb.FACTORY.createLinearRing(ring);
  }

  private static LineString line(Random random) {
    boolean isLong = random.nextInt(8) == 0;
    Coordinate[] line = new Coordinate[isLong ? 110 : 2 + random.nextInt(3)];
    line[0] = place(random);
    for (int i = 1; i < line.length; i++) {
      line[i] =
          new Coordinate(
              line[i - 1].x + step(random, isLong), line[i - 1].y + step(random, isLong));
    }
    return Wkb.FACTORY.createLineString(line);
  }

  private static double step(Random random, boolean fine) {
    return fine ? random.nextGaussian() / 3 : random.nextInt(-2, 3);
  }
}
