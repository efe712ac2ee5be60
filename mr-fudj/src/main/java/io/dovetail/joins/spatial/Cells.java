package io.dovetail.joins.spatial;

import io.dovetail.joins.sample.PairSample;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * A k-d tree that cuts the whole plane into cells of about equal load; each holds its lower edges.
 */
public final class Cells implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * By node: the axis (0 for x), the cut, and two children. A child below 0 is the cell {@code
   * ~child}.
   */
  private final byte[] axes;

  private final double[] cuts;
  private final int[] children;
  private final double[] lowerCorners;
  private final int root;
  private int nodes;
  private int cells;
  private final Envelope sampled = new Envelope();
  private transient @Nullable Shortcuts shortcuts;

  /** A uniform grid that has, for each square, the lowest node that holds all of it. */
  private static final class Shortcuts {
    static final int SIDE = 256;

    final Slots columns;
    final Slots rows;
    final int[] nodes = new int[SIDE * SIDE];

    Shortcuts(Envelope extent) {
      columns = new Slots(extent.getMinX(), extent.getMaxX(), SIDE);
      rows = new Slots(extent.getMinY(), extent.getMaxY(), SIDE);
    }
  }

  /** A sampled place, and how many rows it stands for. */
  private record Place(double x, double y, double weight) {
    double along(int axis) {
      return axis == 0 ? x : y;
    }
  }

  /** From samples of {@link Vertices}. */
  static Cells of(List<PairSample> samples, int wanted) {
    List<Place> places = new ArrayList<>();
    for (PairSample sample : samples) {
      int step = sample.size() / (64 * wanted) + 1;
      for (int i = 0; i < sample.size(); i += step) {
        Shape point = Vertices.point(sample, i);
        places.add(new Place(point.minX, point.minY, sample.weight() * step));
      }
    }
    return new Cells(places, wanted);
  }

  private Cells(List<Place> places, int wanted) {
    int most = Math.max(1, Math.min(wanted, places.size()));
    axes = new byte[most];
    cuts = new double[most];
    children = new int[2 * most];
    lowerCorners = new double[2 * most];
    places.forEach(place -> sampled.expandToInclude(place.x(), place.y()));
    root = build(places, most, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
  }

  int count() {
    return cells;
  }

  int cellOf(double x, double y) {
    if (root < 0) {
      return ~root;
    }
    Shortcuts grid = shortcuts == null ? makeShortcuts() : shortcuts;
    int node = grid.nodes[grid.rows.of(y) * Shortcuts.SIDE + grid.columns.of(x)];
    // Without branches, which no processor could predict: the sign of a difference picks the child.
    long xBits = Double.doubleToRawLongBits(x + 0.0);
    long toY = xBits ^ Double.doubleToRawLongBits(y + 0.0);
    while (node >= 0) {
      double along = Double.longBitsToDouble(xBits ^ (toY & -axes[node]));
      node = children[2 * node + 1 + (int) (Double.doubleToRawLongBits(along - cuts[node]) >> 63)];
    }
    return ~node;
  }

  void cellsOf(Envelope box, LongConsumer found) {
    visit(root, box, found);
  }

  /** Whether the lower left corner of two boxes' intersection is in a cell that both reach. */
  boolean owns(int cell, double x, double y) {
    return x >= lowerCorners[2 * cell] && y >= lowerCorners[2 * cell + 1];
  }

  /**
   * For shapes with several boxes, of which a cell may reach only some: the westmost lower left
   * corner where two meet, if it is in the cell.
   */
  @Nullable Coordinate ownedCorner(int cell, List<Envelope> some, List<Envelope> others) {
    Coordinate corner = null;
    for (Envelope one : some) {
      for (Envelope other : others) {
        double x = Math.max(one.getMinX(), other.getMinX());
        if (one.intersects(other) && (corner == null || x < corner.x)) {
          corner = new Coordinate(x, Math.max(one.getMinY(), other.getMinY()));
        }
      }
    }
    return corner != null && cellOf(corner.x, corner.y) == cell ? corner : null;
  }

  private Shortcuts makeShortcuts() {
    Shortcuts grid = new Shortcuts(sampled);
    fill(grid, root, 0, Shortcuts.SIDE, 0, Shortcuts.SIDE);
    shortcuts = grid;
    return grid;
  }

  /** Fills the squares that lie wholly in a node. It keeps those that its cut goes through. */
  private void fill(Shortcuts grid, int node, int left, int right, int bottom, int top) {
    if (left >= right || bottom >= top) {
      return;
    }
    for (int row = bottom; row < top; row++) {
      Arrays.fill(grid.nodes, row * Shortcuts.SIDE + left, row * Shortcuts.SIDE + right, node);
    }
    if (node >= 0 && axes[node] == 0) {
      int column = grid.columns.of(cuts[node]);
      fill(grid, children[2 * node], left, Math.min(right, column), bottom, top);
      fill(grid, children[2 * node + 1], Math.max(left, column + 1), right, bottom, top);
    } else if (node >= 0) {
      int row = grid.rows.of(cuts[node]);
      fill(grid, children[2 * node], left, right, bottom, Math.min(top, row));
      fill(grid, children[2 * node + 1], left, right, Math.max(bottom, row + 1), top);
    }
  }

  private void visit(int node, Envelope box, LongConsumer found) {
    if (node < 0) {
      found.accept(~node);
      return;
    }
    if ((axes[node] == 0 ? box.getMinX() : box.getMinY()) < cuts[node]) {
      visit(children[2 * node], box, found);
    }
    if ((axes[node] == 0 ? box.getMaxX() : box.getMaxY()) >= cuts[node]) {
      visit(children[2 * node + 1], box, found);
    }
  }

  private int build(List<Place> places, int wanted, double lowerX, double lowerY) {
    Envelope box = new Envelope();
    places.forEach(place -> box.expandToInclude(place.x(), place.y()));
    if (wanted == 1 || box.maxExtent() == 0) {
      lowerCorners[2 * cells] = lowerX;
      lowerCorners[2 * cells + 1] = lowerY;
      return ~cells++;
    }
    int axis = box.getWidth() >= box.getHeight() ? 0 : 1;
    double cut =
        cut(
            places,
            axis,
            axis == 0 ? box.getMinX() : box.getMinY(),
            Math.floor(wanted / 2.0) / wanted);
    List<Place> below = new ArrayList<>();
    List<Place> above = new ArrayList<>();
    places.forEach(place -> (place.along(axis) < cut ? below : above).add(place));
    int wantedBelow =
        (int)
            Math.max(1, Math.min(wanted - 1, Math.round(wanted * weight(below) / weight(places))));
    int node = nodes++;
    axes[node] = (byte) axis;
    cuts[node] = cut;
    children[2 * node] = build(below, wantedBelow, lowerX, lowerY);
    children[2 * node + 1] =
        build(above, wanted - wantedBelow, axis == 0 ? cut : lowerX, axis == 0 ? lowerY : cut);
    return node;
  }

  /** A coordinate above the least that has about the given share of the weight below it. */
  private static double cut(List<Place> places, int axis, double least, double share) {
    // A few hundred places fix a quantile well enough; the cells below make up for the error.
    List<Place> few = new ArrayList<>();
    for (int i = 0; i < places.size(); i += places.size() / 256 + 1) {
      few.add(places.get(i));
    }
    few.sort(Comparator.comparingDouble(place -> place.along(axis)));
    double remaining = share * weight(few);
    for (Place place : few) {
      if (remaining <= 0 && place.along(axis) > least) {
        return place.along(axis);
      }
      remaining -= place.weight();
    }
    return places.stream().mapToDouble(place -> place.along(axis)).max().orElseThrow();
  }

  private static double weight(List<Place> places) {
    double weight = 0;
    for (Place place : places) {
      weight += place.weight();
    }
    return weight;
  }
}
