package io.dovetail.joins.spatial;

import io.dovetail.joins.globe.Outline;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Location;

/** Reads two-dimensional little-endian WKB in place, as building JTS's objects costs far more. */
final class WkbWalk {
  static final int POINT = 1;
  static final int COLLECTION = 7;

  /** The byte order and the type. */
  static final int HEADER = 5;

  private static final int LINE = 2;
  private static final int POLYGON = 3;
  private static final int MULTIPOLYGON = 6;
  private static final int COUNT = 4;
  private static final int VERTEX = 16;
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle DOUBLES =
      MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);

  private WkbWalk() {}

  static int type(byte[] wkb, int at) {
    return wkb[at + 1];
  }

  /** Only {@link #flat} takes such a geometry. Its type code is ISO's, so above 1000. */
  static boolean hasZOrM(byte[] wkb, int at) {
    return wkb[at + 2] != 0;
  }

  /** A copy without Z and M, so that the walks keep their fixed stride. */
  static byte[] flat(byte[] wkb, int from, int to) {
    ByteBuffer in = ByteBuffer.wrap(wkb, from, to - from).order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer out = ByteBuffer.allocate(to - from).order(ByteOrder.LITTLE_ENDIAN);
    // A collection's members follow its count, each with a header of its own.
    while (in.hasRemaining()) {
      out.put(in.get());
      int code = in.getInt();
      int type = code % 1000;
      int dropped = Integer.bitCount(code / 1000) * Double.BYTES;
      out.putInt(type);
      int count = type == POINT ? 1 : copyCount(in, out);
      if (type <= LINE) {
        copyVertices(in, out, count, dropped);
      }
      for (int ring = 0; type == POLYGON && ring < count; ring++) {
        copyVertices(in, out, copyCount(in, out), dropped);
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static int copyCount(ByteBuffer in, ByteBuffer out) {
    int count = in.getInt();
    out.putInt(count);
    return count;
  }

  private static void copyVertices(ByteBuffer in, ByteBuffer out, int count, int dropped) {
    for (int i = 0; i < count; i++) {
      out.putLong(in.getLong()).putLong(in.getLong());
      in.position(in.position() + dropped);
    }
  }

  static boolean isArea(byte[] wkb, int at) {
    return type(wkb, at) == POLYGON || type(wkb, at) == MULTIPOLYGON;
  }

  /** Whether it has members that may overlap, so that it stands for their union. */
  static boolean hasParts(byte[] wkb, int at) {
    return type(wkb, at) == COLLECTION
        || (type(wkb, at) == MULTIPOLYGON && count(wkb, at + HEADER) > 1);
  }

  /** Where each member starts, and then where the last one ends. */
  static int[] memberBounds(byte[] wkb, int geometry) {
    int[] bounds = new int[count(wkb, geometry + HEADER) + 1];
    double[] unused = new double[4];
    bounds[0] = geometry + HEADER + COUNT;
    for (int member = 1; member < bounds.length; member++) {
      bounds[member] = extend(wkb, bounds[member - 1], unused);
    }
    return bounds;
  }

  static double x(byte[] wkb, int vertex) {
    return (double) DOUBLES.get(wkb, vertex);
  }

  static double y(byte[] wkb, int vertex) {
    return (double) DOUBLES.get(wkb, vertex + Double.BYTES);
  }

  /** The least x and y and the greatest; not finite if there is no vertex, or one that is not. */
  static double[] box(byte[] wkb, int at) {
    double[] box = {
      Double.POSITIVE_INFINITY,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY,
      Double.NEGATIVE_INFINITY
    };
    extend(wkb, at, box);
    return box;
  }

  /** Returns the position after the geometry. */
  private static int extend(byte[] wkb, int geometry, double[] box) {
    int at = geometry + HEADER;
    int type = type(wkb, geometry);
    if (type == POINT) {
      return Double.isNaN(x(wkb, at)) ? at + VERTEX : extend(wkb, at, 1, box);
    }
    int count = count(wkb, at);
    at += COUNT;
    if (type == LINE) {
      return extend(wkb, at, count, box);
    }
    for (int part = 0; part < count; part++) {
      at = type == POLYGON ? extend(wkb, at + COUNT, count(wkb, at), box) : extend(wkb, at, box);
    }
    return at;
  }

  private static int extend(byte[] wkb, int first, int vertices, double[] box) {
    double minX = box[0];
    double minY = box[1];
    double maxX = box[2];
    double maxY = box[3];
    int end = first + vertices * VERTEX;
    for (int at = first; at < end; at += VERTEX) {
      minX = Math.min(minX, x(wkb, at));
      maxX = Math.max(maxX, x(wkb, at));
      minY = Math.min(minY, y(wkb, at));
      maxY = Math.max(maxY, y(wkb, at));
    }
    box[0] = minX;
    box[1] = minY;
    box[2] = maxX;
    box[3] = maxY;
    return end;
  }

  /** What JTS's {@code IndexedPointInAreaLocator} says of a polygon or a multipolygon. */
  static int locate(byte[] wkb, int geometry, double x, double y) {
    int crossings = 0;
    for (Rings ring = new Rings(wkb, geometry); ring.next(); ) {
      int found = crossings(wkb, ring.first, ring.end, x, y);
      if (found < 0) {
        return Location.BOUNDARY;
      }
      crossings += found;
    }
    return crossings % 2 == 1 ? Location.INTERIOR : Location.EXTERIOR;
  }

  static double distanceToRings(byte[] wkb, int geometry, double x, double y) {
    double least = Double.POSITIVE_INFINITY;
    Coordinate point = new Coordinate(x, y);
    for (Rings ring = new Rings(wkb, geometry); ring.next(); ) {
      for (int at = ring.first + VERTEX; at < ring.end; at += VERTEX) {
        least =
            Math.min(
                least,
                Distance.pointToSegment(
                    point,
                    new Coordinate(x(wkb, at - VERTEX), y(wkb, at - VERTEX)),
                    new Coordinate(x(wkb, at), y(wkb, at))));
      }
    }
    return least;
  }

  /** Where the first vertex of a line or an area is; -1 for other geometries. */
  static int firstVertex(byte[] wkb, int geometry) {
    for (Rings ring = new Rings(wkb, geometry); isArea(wkb, geometry) && ring.next(); ) {
      if (ring.first < ring.end) {
        return ring.first;
      }
    }
    return type(wkb, geometry) == LINE ? geometry + HEADER + COUNT : -1;
  }

  static Outline outline(byte[] wkb, int from, int to) {
    Outline outline = new Outline((to - from) / VERTEX);
    trace(wkb, from, outline);
    return outline;
  }

  /** Returns the position after the geometry. */
  private static int trace(byte[] wkb, int geometry, Outline outline) {
    int at = geometry + HEADER;
    int type = type(wkb, geometry);
    if (type == POINT) {
      return Double.isNaN(x(wkb, at)) ? at + VERTEX : trace(wkb, at, 1, false, outline);
    }
    int count = count(wkb, at);
    at += COUNT;
    if (type == LINE) {
      return trace(wkb, at, count, false, outline);
    }
    if (type == POLYGON) {
      outline.startPolygon();
    }
    for (int part = 0; part < count; part++) {
      at =
          type == POLYGON
              ? trace(wkb, at + COUNT, count(wkb, at), true, outline)
              : trace(wkb, at, outline);
    }
    return at;
  }

  private static int trace(byte[] wkb, int first, int vertices, boolean isRing, Outline outline) {
    int end = first + vertices * VERTEX;
    for (int at = first; at < end; at += VERTEX) {
      if (at == first) {
        outline.moveTo(x(wkb, at), y(wkb, at));
      } else {
        outline.lineTo(x(wkb, at), y(wkb, at), isRing);
      }
    }
    return end;
  }

  /** Walks the rings of a polygon or a multipolygon. */
  private static final class Rings {
    private final byte[] wkb;
    private int polygons;
    private int rings;
    int first;
    int end;

    Rings(byte[] wkb, int geometry) {
      boolean multi = type(wkb, geometry) == MULTIPOLYGON;
      this.wkb = wkb;
      this.polygons = multi ? count(wkb, geometry + HEADER) : 1;
      this.end = multi ? geometry + HEADER + COUNT : geometry;
    }

    boolean next() {
      for (; rings == 0 && polygons > 0; polygons--) {
        rings = count(wkb, end + HEADER);
        end += HEADER + COUNT;
      }
      if (rings == 0) {
        return false;
      }
      rings--;
      first = end + COUNT;
      end = first + count(wkb, end) * VERTEX;
      return true;
    }
  }

  /** How often the ring crosses the ray from the point to the right; -1 if the point is on it. */
  private static int crossings(byte[] wkb, int first, int end, double x, double y) {
    int crossings = 0;
    for (int at = first + VERTEX; at < end; at += VERTEX) {
      double fromY = y(wkb, at - VERTEX);
      double toY = y(wkb, at);
      // One test, which nearly always goes the same way, for a segment wholly above or below.
      if ((fromY - y) * (toY - y) > 0) {
        continue;
      }
      double fromX = x(wkb, at - VERTEX);
      double toX = x(wkb, at);
      if ((toX == x && toY == y) || (fromY == y && toY == y && (fromX <= x) == (x <= toX))) {
        return -1;
      }
      if ((fromY > y) != (toY > y)) {
        int turn = CGAlgorithmsDD.orientationIndex(fromX, fromY, toX, toY, x, y);
        if (turn == Orientation.COLLINEAR) {
          return -1;
        }
        crossings += (turn > 0) == (toY > fromY) ? 1 : 0;
      }
    }
    return crossings;
  }

  private static int count(byte[] wkb, int at) {
    return (int) INTS.get(wkb, at);
  }
}
