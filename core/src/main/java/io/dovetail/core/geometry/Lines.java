package io.dovetail.core.geometry;

import io.dovetail.core.data.Ordinates;
import io.dovetail.core.data.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.Point;

/** {@code ST_MakeLine}. */
final class Lines {
  private Lines() {}

  /** The line through the points, multipoints and lines in turn; null if there are none. */
  static @Nullable Geometry through(List<Geometry> geometries) {
    List<Coordinate> vertices = new ArrayList<>();
    boolean any = false;
    for (Geometry geometry : geometries) {
      if (geometry instanceof Point
          || geometry instanceof MultiPoint
          || geometry instanceof LineString) {
        any = true;
        List<Coordinate> next = Arrays.asList(geometry.getCoordinates());
        boolean continues =
            geometry instanceof LineString
                && !next.isEmpty()
                && !vertices.isEmpty()
                && next.get(0).equals2D(vertices.get(vertices.size() - 1));
        vertices.addAll(next.subList(continues ? 1 : 0, next.size()));
      }
    }
    // JTS, like most formats, has no line of one vertex.
    if (vertices.size() == 1) {
      vertices.add(vertices.get(0));
    }
    return any ? line(vertices) : null;
  }

  /** A Z or an M that only some vertices have is 0 in the others. */
  private static Geometry line(List<Coordinate> vertices) {
    Ordinates ordinates =
        Ordinates.of(
            vertices.stream().anyMatch(vertex -> !Double.isNaN(vertex.getZ())),
            vertices.stream().anyMatch(vertex -> !Double.isNaN(vertex.getM())));
    if (ordinates != Ordinates.XY) {
      vertices.replaceAll(
          vertex ->
              new CoordinateXYZM(
                  vertex.x,
                  vertex.y,
                  filled(vertex.getZ(), ordinates.hasZ()),
                  filled(vertex.getM(), ordinates.hasM())));
    }
    return Wkb.FACTORY.createLineString(vertices.toArray(Coordinate[]::new));
  }

  private static double filled(double ordinate, boolean wanted) {
    return wanted && Double.isNaN(ordinate) ? 0 : ordinate;
  }
}
