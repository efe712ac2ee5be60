package io.dovetail.index;

import io.dovetail.core.data.Block;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Nulls;
import io.dovetail.core.flow.Project;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.spatial.Metric;
import io.dovetail.joins.spatial.Near;
import io.dovetail.joins.spatial.Shape;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Makes of a row the windows in which the boxes of all its partners in an index must reach. */
public sealed interface Probe {
  /** What it reads of the row. */
  List<Expr> parts();

  Probe withParts(UnaryOperator<Expr> change);

  /** A row that can have no partner gives no window. */
  void addWindows(Block rows, Set<Envelope> windows);

  /** That a partner's coordinate on one axis is at least, or at most, the value's. */
  record Limit(Expr value, boolean across, boolean upper) {}

  /** All the limits at once. */
  record Range(List<Limit> limits) implements Probe {
    @Override
    public List<Expr> parts() {
      return limits.stream().map(Limit::value).toList();
    }

    @Override
    public Range withParts(UnaryOperator<Expr> change) {
      return new Range(
          limits.stream()
              .map(limit -> new Limit(change.apply(limit.value), limit.across, limit.upper))
              .toList());
    }

    @Override
    public void addWindows(Block rows, Set<Envelope> windows) {
      List<double[]> places =
          limits.stream()
              .map(limit -> Coordinates.of(limit.value.evaluate(rows), rows.rows(), Double.NaN))
              .toList();
      for (int row = 0; row < rows.rows(); row++) {
        double[] sides = {Coordinates.LEAST, Coordinates.MOST, Coordinates.LEAST, Coordinates.MOST};
        for (int i = 0; i < limits.size(); i++) {
          Limit limit = limits.get(i);
          int side = (limit.across ? 0 : 2) + (limit.upper ? 1 : 0);
          double place = places.get(i)[row];
          // A cast may have rounded the other way. The NaN of a NULL stays, and fails below.
          sides[side] =
              limit.upper
                  ? Math.min(sides[side], Math.nextUp(place))
                  : Math.max(sides[side], Math.nextDown(place));
        }
        if (sides[0] <= sides[1] && sides[2] <= sides[3]) {
          windows.add(new Envelope(sides[0], sides[1], sides[2], sides[3]));
        }
      }
    }
  }

  /** A value for each part of a key of {@link IndexKey.Values}, of that part's type. */
  record Equal(List<Expr> parts) implements Probe {
    @Override
    public Equal withParts(UnaryOperator<Expr> change) {
      return new Equal(parts.stream().map(change).toList());
    }

    @Override
    public void addWindows(Block rows, Set<Envelope> windows) {
      boolean[] nulls = Nulls.inAny(new Project(parts).apply(rows).columns(), rows.rows());
      Envelope[] points = new IndexKey.Values(parts).boxes(rows);
      for (int row = 0; row < points.length; row++) {
        if (nulls == null || !nulls[row]) {
          Envelope point = points[row];
          // Equal decimals of different scales may round to neighbours.
          windows.add(
              new Envelope(
                  Math.max(Coordinates.LEAST, Math.nextDown(point.getMinX())),
                  Math.min(Coordinates.MOST, Math.nextUp(point.getMinX())),
                  point.getMinY(),
                  point.getMinY()));
        }
      }
    }
  }

  /** All that is within a distance of a shape; without a distance, what touches it. */
  record Around(JoinKey<Shape> shapes, Metric metric, Optional<Expr> distance) implements Probe {
    @Override
    public List<Expr> parts() {
      return Stream.concat(shapes.parts().stream(), distance.stream()).toList();
    }

    @Override
    public Around withParts(UnaryOperator<Expr> change) {
      return new Around(shapes.withParts(change), metric, distance.map(change));
    }

    @Override
    public void addWindows(Block rows, Set<Envelope> windows) {
      List<@Nullable Shape> all = shapes.read(rows);
      double[] distances =
          distance.map(value -> Coordinates.of(value.evaluate(rows), rows.rows(), 0)).orElse(null);
      for (int row = 0; row < all.size(); row++) {
        Shape shape = all.get(row);
        if (shape != null) {
          windows.addAll(
              metric.boxes(
                  shape, distances == null ? 0 : new Near(metric, distances[row]).reach()));
        }
      }
    }
  }
}
