package io.dovetail.index;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.Project;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.spatial.Metric;
import io.dovetail.joins.spatial.Shape;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * What an index is on. It gives each row a box in a plane, and a lookup is a window in that plane.
 */
public sealed interface IndexKey extends Serializable {
  /** What the box is computed from. */
  List<Expr> parts();

  IndexKey withParts(UnaryOperator<Expr> change);

  /** The box of each row. */
  Envelope[] boxes(Block rows);

  /** Across, the first value; upwards, a hash of all, which tells apart texts that begin alike. */
  record Values(List<Expr> parts) implements IndexKey {
    @Override
    public Values withParts(UnaryOperator<Expr> change) {
      return new Values(parts.stream().map(change).toList());
    }

    @Override
    public Envelope[] boxes(Block rows) {
      List<Column> values = new Project(parts).apply(rows).columns();
      double[] first = Coordinates.of(values.get(0), rows.rows(), Coordinates.LEAST);
      long[] hashes = ValueOrder.hashRows(values, rows.rows());
      Envelope[] boxes = new Envelope[first.length];
      Arrays.setAll(
          boxes,
          row -> new Envelope(first[row], first[row], (double) hashes[row], (double) hashes[row]));
      return boxes;
    }
  }

  /** Across, the start; upwards, the end. A missing end is open. */
  record Span(Expr start, Expr end) implements IndexKey {
    @Override
    public List<Expr> parts() {
      return List.of(start, end);
    }

    @Override
    public Span withParts(UnaryOperator<Expr> change) {
      return new Span(change.apply(start), change.apply(end));
    }

    @Override
    public Envelope[] boxes(Block rows) {
      double[] starts = Coordinates.of(start.evaluate(rows), rows.rows(), Coordinates.LEAST);
      double[] ends = Coordinates.of(end.evaluate(rows), rows.rows(), Coordinates.MOST);
      Envelope[] boxes = new Envelope[starts.length];
      Arrays.setAll(boxes, row -> new Envelope(starts[row], starts[row], ends[row], ends[row]));
      return boxes;
    }
  }

  /** A shape's own box. Those that are NULL or empty lie in a far corner. */
  record Shapes(JoinKey<Shape> shapes, boolean onGlobe) implements IndexKey {
    @Override
    public List<Expr> parts() {
      return shapes.parts();
    }

    @Override
    public Shapes withParts(UnaryOperator<Expr> change) {
      return new Shapes(shapes.withParts(change), onGlobe);
    }

    @Override
    public Envelope[] boxes(Block rows) {
      List<@Nullable Shape> all = shapes.read(rows);
      Envelope[] boxes = new Envelope[all.size()];
      Arrays.setAll(boxes, row -> box(all.get(row)));
      return boxes;
    }

    private Envelope box(@Nullable Shape shape) {
      if (shape == null) {
        return new Envelope(Coordinates.MOST, Coordinates.MOST, Coordinates.MOST, Coordinates.MOST);
      }
      Envelope box = new Envelope();
      (onGlobe ? Metric.SPHEROID : Metric.PLANE).boxes(shape, 0).forEach(box::expandToInclude);
      return box;
    }
  }
}
