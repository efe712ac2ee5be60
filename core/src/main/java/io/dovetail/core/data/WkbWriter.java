package io.dovetail.core.data;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXY;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Writes ISO WKB. JTS's own writer marks Z and M by PostGIS's flags, which GeoParquet forbids. */
final class WkbWriter {
  private static final int HEADER = 5;

  private final Ordinates ordinates;
  private final ByteBuffer out;

  private WkbWriter(Geometry geometry, Ordinates ordinates) {
    this.ordinates = ordinates;
    this.out =
        ByteBuffer.allocate(size(geometry, ordinates.count() * Double.BYTES))
            .order(ByteOrder.LITTLE_ENDIAN);
  }

  static byte[] write(Geometry geometry, Ordinates ordinates) {
    WkbWriter writer = new WkbWriter(geometry, ordinates);
    writer.geometry(geometry);
    return writer.out.array();
  }

  private static int size(Geometry geometry, int vertexBytes) {
    if (geometry instanceof Point) {
      return HEADER + vertexBytes;
    }
    int size = HEADER + Integer.BYTES;
    if (geometry instanceof LineString) {
      return size + geometry.getNumPoints() * vertexBytes;
    }
    if (geometry instanceof Polygon polygon) {
      return polygon.isEmpty()
          ? size
          : size + rings(polygon) * Integer.BYTES + polygon.getNumPoints() * vertexBytes;
    }
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      size += size(geometry.getGeometryN(i), vertexBytes);
    }
    return size;
  }

  private static int rings(Polygon polygon) {
    return polygon.isEmpty() ? 0 : 1 + polygon.getNumInteriorRing();
  }

  private void geometry(Geometry geometry) {
    out.put((byte) 1).putInt(ordinates.code(kind(geometry)));
    if (geometry instanceof Point point) {
      vertex(point.isEmpty() ? new CoordinateXY(Double.NaN, Double.NaN) : point.getCoordinate());
    } else if (geometry instanceof LineString line) {
      vertices(line);
    } else if (geometry instanceof Polygon polygon) {
      out.putInt(rings(polygon));
      for (int i = 0; i < rings(polygon); i++) {
        vertices(i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1));
      }
    } else {
      out.putInt(geometry.getNumGeometries());
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        geometry(geometry.getGeometryN(i));
      }
    }
  }

  private static int kind(Geometry geometry) {
    if (geometry instanceof Point) {
      return Wkb.POINT;
    } else if (geometry instanceof LineString) {
      return Wkb.LINE_STRING;
    } else if (geometry instanceof Polygon) {
      return Wkb.POLYGON;
    } else if (geometry instanceof MultiPoint) {
      return Wkb.MULTI_POINT;
    } else if (geometry instanceof MultiLineString) {
      return Wkb.MULTI_LINE_STRING;
    }
    return geometry instanceof MultiPolygon ? Wkb.MULTI_POLYGON : Wkb.COLLECTION;
  }

  private void vertices(LineString line) {
    out.putInt(line.getNumPoints());
    for (Coordinate vertex : line.getCoordinates()) {
      vertex(vertex);
    }
  }

  private void vertex(Coordinate vertex) {
    put(vertex.x);
    put(vertex.y);
    if (ordinates.hasZ()) {
      put(vertex.getZ());
    }
    if (ordinates.hasM()) {
      put(vertex.getM());
    }
  }

  /** All NaNs have one spelling, as equal values must have equal bytes. */
  private void put(double ordinate) {
    out.putLong(Double.doubleToLongBits(ordinate));
  }
}
