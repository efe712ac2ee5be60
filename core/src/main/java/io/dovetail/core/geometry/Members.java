package io.dovetail.core.geometry;

import io.dovetail.core.data.Wkb;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Takes collections apart and puts them together, one level deep. */
public final class Members {
  private Members() {}

  /** A point, a line or a polygon is its own only member. */
  public static List<Geometry> of(Geometry geometry) {
    return IntStream.range(0, geometry.getNumGeometries())
        .mapToObj(geometry::getGeometryN)
        .toList();
  }

  /** The narrowest kind of collection that holds them, even if there is only one. */
  static Geometry collect(List<Geometry> members) {
    if (members.stream().allMatch(Point.class::isInstance)) {
      return Wkb.FACTORY.createMultiPoint(members.toArray(Point[]::new));
    }
    if (members.stream().allMatch(LineString.class::isInstance)) {
      return Wkb.FACTORY.createMultiLineString(members.toArray(LineString[]::new));
    }
    return members.stream().allMatch(Polygon.class::isInstance)
        ? Wkb.FACTORY.createMultiPolygon(members.toArray(Polygon[]::new))
        : mixed(members);
  }

  static Geometry mixed(List<Geometry> members) {
    return Wkb.FACTORY.createGeometryCollection(members.toArray(Geometry[]::new));
  }

  static boolean areMixed(Geometry geometry) {
    return geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION);
  }
}
