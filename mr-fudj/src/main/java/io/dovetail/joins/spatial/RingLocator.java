package io.dovetail.joins.spatial;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;

/**
 * Finds a point's JTS {@link Location} among rings, by the even-odd rule.
 *
 * <p>Once it has been asked often enough to pay for it, it lays a raster over the rings. All points
 * of a cell that no edge's box reaches have the same location, so the first one answers for the
 * rest.
 */
final class RingLocator {
  private static final int MAX_SIDE = 512;
  private static final int ON_EDGE = -1;

  // A cell holds one of these, or a location.
  private static final byte NOT_ASKED = -1;
  private static final byte NEAR_EDGE = -2;

  private final Edges edges;
  private final Envelope box;
  private final int side;
  private int askedWithoutRaster;
  private @Nullable Raster raster;

  private static final class Raster {
    final Slots columns;
    final Slots rows;
    final byte[] cells;

    Raster(Envelope box, int side) {
      columns = new Slots(box.getMinX(), box.getMaxX(), side);
      rows = new Slots(box.getMinY(), box.getMaxY(), side);
      cells = new byte[side * side];
    }
  }

  RingLocator(Edges edges, Envelope box) {
    this.edges = edges;
    this.box = box;
    // At 16 cells for each vertex, the raster is as large as the vertices are.
    this.side = Math.min(MAX_SIDE, (int) (4 * Math.sqrt(edges.vertices())));
  }

  int locate(double x, double y) {
    if (raster == null) {
      if (++askedWithoutRaster < 64 + side * side / 16) {
        return castRay(x, y);
      }
      raster = rasterize();
    }
    int cell = raster.rows.of(y) * side + raster.columns.of(x);
    if (raster.cells[cell] == NOT_ASKED) {
      raster.cells[cell] = (byte) castRay(x, y);
    }
    return raster.cells[cell] == NEAR_EDGE ? castRay(x, y) : raster.cells[cell];
  }

  /** Whether a ring that meets no other lies inside an odd number of the others. */
  static boolean isOddlyNested(Edges edges, int ring) {
    int first = edges.firstVertex(ring);
    IntArrayList near = edges.near(ray(edges.x(first), edges.y(first)));
    int crossings = 0;
    for (int i = 0; i < near.size(); i++) {
      int edge = near.getInt(i);
      if (edge < first || edge > edges.lastVertex(ring)) {
        crossings += crossings(edges, edge, edges.x(first), edges.y(first));
      }
    }
    return crossings % 2 == 1;
  }

  private int castRay(double x, double y) {
    return edges.isIndexed() ? castThroughIndex(x, y) : castThroughAll(x, y);
  }

  private int castThroughIndex(double x, double y) {
    IntArrayList near = edges.near(ray(x, y));
    int crossings = 0;
    for (int i = 0; i < near.size(); i++) {
      int found = crossings(edges, near.getInt(i), x, y);
      if (found == ON_EDGE) {
        return Location.BOUNDARY;
      }
      crossings += found;
    }
    return crossings % 2 == 1 ? Location.INTERIOR : Location.EXTERIOR;
  }

  private int castThroughAll(double x, double y) {
    int crossings = 0;
    for (int ring = 0; ring < edges.chains(); ring++) {
      int last = edges.lastVertex(ring);
      for (int edge = edges.firstVertex(ring); edge < last; edge++) {
        // One test, which nearly always goes the same way, for an edge wholly above or below.
        if ((edges.y(edge) - y) * (edges.y(edge + 1) - y) > 0) {
          continue;
        }
        int found = crossings(edges, edge, x, y);
        if (found == ON_EDGE) {
          return Location.BOUNDARY;
        }
        crossings += found;
      }
    }
    return crossings % 2 == 1 ? Location.INTERIOR : Location.EXTERIOR;
  }

  private static Envelope ray(double x, double y) {
    return new Envelope(x, Double.MAX_VALUE, y, y);
  }

  /** How often the edge crosses the ray from the point to the right, or {@link #ON_EDGE}. */
  private static int crossings(Edges edges, int edge, double x, double y) {
    double fromX = edges.x(edge);
    double fromY = edges.y(edge);
    double toX = edges.x(edge + 1);
    double toY = edges.y(edge + 1);
    if ((toY == y && toX == x) || (fromY == y && toY == y && (fromX <= x) == (x <= toX))) {
      return ON_EDGE;
    }
    if ((fromY > y) == (toY > y)) {
      return 0;
    }
    int turn = CGAlgorithmsDD.orientationIndex(fromX, fromY, toX, toY, x, y);
    if (turn == Orientation.COLLINEAR) {
      return ON_EDGE;
    }
    return (turn > 0) == (toY > fromY) ? 1 : 0;
  }

  /** Marks only the corners of each edge's box and then sums, so that long edges cost no more. */
  private Raster rasterize() {
    Raster made = new Raster(box, side);
    int width = side + 1;
    int[] changes = new int[width * width];
    for (int ring = 0; ring < edges.chains(); ring++) {
      for (int edge = edges.firstVertex(ring); edge < edges.lastVertex(ring); edge++) {
        Envelope reached = edges.box(edge);
        int left = made.columns.of(reached.getMinX());
        int right = made.columns.of(reached.getMaxX()) + 1;
        int bottom = made.rows.of(reached.getMinY()) * width;
        int top = (made.rows.of(reached.getMaxY()) + 1) * width;
        changes[bottom + left]++;
        changes[bottom + right]--;
        changes[top + left]--;
        changes[top + right]++;
      }
    }
    int[] reaching = new int[side];
    for (int row = 0; row < side; row++) {
      int change = 0;
      for (int column = 0; column < side; column++) {
        change += changes[row * width + column];
        reaching[column] += change;
        made.cells[row * side + column] = reaching[column] > 0 ? NEAR_EDGE : NOT_ASKED;
      }
    }
    return made;
  }
}
