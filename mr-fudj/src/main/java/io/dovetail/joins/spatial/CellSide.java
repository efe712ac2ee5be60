package io.dovetail.joins.spatial;

import static java.util.Objects.requireNonNull;

import io.dovetail.fudj.Bucket;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** One side's shapes in a cell, which can index themselves for the other side to probe. */
final class CellSide {
  private final Bucket<Shape> shapes;
  private final Metric metric;
  private final double reach;

  /** The coordinates, if all are points and none is widened. */
  private double @Nullable [] xs;

  private double @Nullable [] ys;

  /** Takes pairs whose boxes meet. */
  interface Candidates {
    void accept(int indexed, Shape indexedShape, int probing, Shape probingShape);
  }

  CellSide(Bucket<Shape> shapes, Metric metric, double reach) {
    this.metric = metric;
    this.shapes = shapes;
    this.reach = reach;
    if (reach == 0 && shapes.key(0).isPoint()) {
      readPoints();
    }
  }

  /** A grid of points is cheap to build, and keeps the shape that probes it in the CPU's cache. */
  boolean isBetterToIndexThan(CellSide other) {
    return (xs != null) != (other.xs != null) ? xs != null : shapes.size() < other.shapes.size();
  }

  void probe(CellSide probing, Cells cells, int cell, Candidates candidates) {
    if (xs != null && ys != null) {
      probePoints(PointGrid.of(xs, ys), probing, candidates);
    } else {
      probeBoxes(probing, cells, cell, candidates);
    }
  }

  /** Gives each pair of its own shapes once, in either order, and each shape with itself. */
  void probeItself(Cells cells, int cell, Candidates candidates) {
    List<Entry> unordered = entries();
    List<Entry> entries = new ArrayList<>(unordered.size());
    for (int next : ZOrder.of(boxes(unordered))) {
      entries.add(unordered.get(next));
    }
    BoxTree tree = BoxTree.inOrder(boxes(entries));
    IntArrayList found = new IntArrayList();
    for (int next = 0; next < entries.size(); next++) {
      found.clear();
      tree.searchFrom(next, entries.get(next).box(), found);
      report(entries.get(next), entries, found, cells, cell, candidates);
    }
  }

  /** A point lies in one cell only, so no pair can come twice. */
  private static void probePoints(PointGrid grid, CellSide probing, Candidates candidates) {
    for (int position = 0; position < probing.shapes.size(); position++) {
      int probe = position;
      Shape shape = probing.shapes.key(probe);
      for (Envelope box : probing.metric.boxes(shape, probing.reach)) {
        grid.search(
            box,
            (id, x, y) -> candidates.accept(id, requireNonNull(Shape.point(x, y)), probe, shape));
      }
    }
  }

  /** A shape, under one of its boxes. */
  private record Entry(int position, Shape shape, Envelope box, List<Envelope> boxes) {
    /** Whether this cell and these two boxes are the ones to report the pair. */
    boolean reports(Entry other, Cells cells, int cell) {
      if (boxes.size() == 1 && other.boxes.size() == 1) {
        return cells.owns(
            cell,
            Math.max(box.getMinX(), other.box.getMinX()),
            Math.max(box.getMinY(), other.box.getMinY()));
      }
      Coordinate corner = cells.ownedCorner(cell, boxes, other.boxes);
      return corner != null && box.contains(corner) && other.box.contains(corner);
    }
  }

  private void probeBoxes(CellSide probing, Cells cells, int cell, Candidates candidates) {
    List<Entry> entries = entries();
    BoxTree tree = BoxTree.clustering(boxes(entries));
    List<Entry> probes = probing.entries();
    IntArrayList found = new IntArrayList();
    // Successive probes then meet the same shapes, which are still in the CPU's cache.
    for (int next : ZOrder.of(boxes(probes))) {
      Entry probe = probes.get(next);
      found.clear();
      tree.search(probe.box(), found);
      report(probe, entries, found, cells, cell, candidates);
    }
  }

  private static void report(
      Entry probe,
      List<Entry> entries,
      IntArrayList found,
      Cells cells,
      int cell,
      Candidates candidates) {
    for (int i = 0; i < found.size(); i++) {
      Entry entry = entries.get(found.getInt(i));
      if (entry.reports(probe, cells, cell)) {
        candidates.accept(entry.position(), entry.shape(), probe.position(), probe.shape());
      }
    }
  }

  private List<Entry> entries() {
    List<Entry> entries = new ArrayList<>(shapes.size());
    for (int position = 0; position < shapes.size(); position++) {
      Shape shape = shapes.key(position);
      List<Envelope> boxes = metric.boxes(shape, reach);
      for (int i = 0; i < boxes.size(); i++) {
        entries.add(new Entry(position, shape, boxes.get(i), boxes));
      }
    }
    return entries;
  }

  private static double[] boxes(List<Entry> entries) {
    double[] boxes = new double[4 * entries.size()];
    for (int i = 0; i < entries.size(); i++) {
      BoxTree.put(entries.get(i).box(), boxes, i);
    }
    return boxes;
  }

  private void readPoints() {
    double[] pointXs = new double[shapes.size()];
    double[] pointYs = new double[shapes.size()];
    for (int position = 0; position < pointXs.length; position++) {
      Shape shape = shapes.key(position);
      if (!shape.isPoint()) {
        return;
      }
      pointXs[position] = shape.minX;
      pointYs[position] = shape.minY;
    }
    xs = pointXs;
    ys = pointYs;
  }
}
