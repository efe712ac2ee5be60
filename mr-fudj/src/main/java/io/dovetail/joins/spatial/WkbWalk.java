package io.dovetail.joins.spatial;

import io.dovetail.joins.globe.Outline;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Reads two-dimensional little-endian WKB in place, as building JTS's objects costs far more. */
final class WkbWalk {
  static final int POINT = 1;
  static final int COLLECTION = 7;

  /** The byte order and the type. */
  static final int HEADER = 5;

  static final int VERTEX = 16;

  private static final int LINE = 2;
  private static final int POLYGON = 3;
  private static final int MULTILINE = 5;
  private static final int MULTIPOLYGON = 6;
  private static final int COUNT = 4;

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

  static boolean isLinear(byte[] wkb, int at) {
    return type(wkb, at) == LINE || type(wkb, at) == MULTILINE;
  }

  /** Of a geometry that is linear or an area. One chain that repeats no vertex is read in place. */
  static Edges edges(byte[] wkb, int from, int to) {
    Chains chain = new Chains(wkb, from);
    if (chain.next() && chain.end == to && !repeatsVertex(wkb, chain.first, chain.end)) {
      return new Edges(wkb, chain.first, new int[] {0, (chain.end - chain.first) / VERTEX});
    }
    return copyEdges(wkb, from, to);
  }

  private static boolean repeatsVertex(byte[] wkb, int first, int end) {
    for (int at = first + VERTEX; at < end; at += VERTEX) {
      if (repeats(wkb, at)) {
        return true;
      }
    }
    return false;
  }

  private static boolean repeats(byte[] wkb, int vertex) {
    return x(wkb, vertex) == x(wkb, vertex - VERTEX) && y(wkb, vertex) == y(wkb, vertex - VERTEX);
  }

  private static Edges copyEdges(byte[] wkb, int from, int to) {
    byte[] copy = new byte[to - from];
    IntArrayList starts = IntArrayList.of(0);
    int size = 0;
    for (Chains chain = new Chains(wkb, from); chain.next(); ) {
      int start = size;
      for (int at = chain.first; at < chain.end; at += VERTEX) {
        // A chain that is a single point keeps its last vertex too, and so has an edge.
        if (at == chain.first
            || !repeats(wkb, at)
            || (at + VERTEX == chain.end && size == start + VERTEX)) {
          putVertex(copy, size, x(wkb, at), y(wkb, at));
          size += VERTEX;
        }
      }
      if (size > start) {
        starts.add(size / VERTEX);
      }
    }
    return new Edges(copy, 0, starts.toIntArray());
  }

  static void putVertex(byte[] wkb, int vertex, double x, double y) {
    DOUBLES.set(wkb, vertex, x);
    DOUBLES.set(wkb, vertex + Double.BYTES, y);
  }

  /** Where the first vertex of lines or of an area is; -1 for other geometries. */
  static int firstVertex(byte[] wkb, int geometry) {
    if (isArea(wkb, geometry) || isLinear(wkb, geometry)) {
      for (Chains chain = new Chains(wkb, geometry); chain.next(); ) {
        if (chain.first < chain.end) {
          return chain.first;
        }
      }
    }
    return -1;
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

  /** Walks the lines of a linear geometry, or the rings of an area. */
  private static final class Chains {
    private final byte[] wkb;
    private int members;
    private int chains;
    int first;
    int end;

    Chains(byte[] wkb, int geometry) {
      boolean multi = type(wkb, geometry) > POLYGON;
      this.wkb = wkb;
      this.members = multi ? count(wkb, geometry + HEADER) : 1;
      this.end = multi ? geometry + HEADER + COUNT : geometry;
    }

    boolean next() {
      for (; chains == 0 && members > 0; members--) {
        boolean isLine = type(wkb, end) == LINE;
        chains = isLine ? 1 : count(wkb, end + HEADER);
        end += isLine ? HEADER : HEADER + COUNT;
      }
      if (chains == 0) {
        return false;
      }
      chains--;
      first = end + COUNT;
      end = first + count(wkb, end) * VERTEX;
      return true;
    }
  }

  private static int count(byte[] wkb, int at) {
    return (int) INTS.get(wkb, at);
  }
}
