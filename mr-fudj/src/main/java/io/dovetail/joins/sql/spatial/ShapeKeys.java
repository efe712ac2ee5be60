package io.dovetail.joins.sql.spatial;

import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Nulls;
import io.dovetail.core.function.Cast;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Degrees;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.engine.KeyReader;
import io.dovetail.joins.spatial.Metric;
import io.dovetail.joins.spatial.Shape;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** Reads shapes from columns. */
public enum ShapeKeys implements KeyReader<Shape> {
  /** From a GEOMETRY. */
  GEOMETRY,
  /** From an x and a y, so that a point is never written as WKB. */
  POINT,
  GEOGRAPHY,
  /** From a longitude and a latitude. */
  PLACE;

  /** The key that gives the shapes of a GEOMETRY expression. */
  public static JoinKey<Shape> of(Expr geometry, Metric metric) {
    // A reach box is an extent already, and its edges are no great circles.
    boolean flat =
        metric == Metric.PLANE
            || (geometry instanceof Call box && box.function() instanceof ReachBox);
    Expr uncast =
        !flat && geometry instanceof Call cast && cast.function() == Cast.STRICT
            ? cast.argument(0)
            : geometry;
    if (uncast instanceof Call call && call.function() == MakePoint.INSTANCE) {
      return new JoinKey<>(call.arguments(), flat ? POINT : PLACE);
    }
    return flat
        ? new JoinKey<>(List.of(geometry), GEOMETRY)
        : new JoinKey<>(List.of(Coercion.cast(geometry, Type.GEOGRAPHY)), GEOGRAPHY);
  }

  @Override
  public List<@Nullable Shape> read(List<Column> parts, int rows) {
    if (this == POINT || this == PLACE) {
      Points points =
          new Points(
              ((DoubleColumn) parts.get(0)).values(),
              ((DoubleColumn) parts.get(1)).values(),
              Nulls.inAny(parts, rows),
              rows);
      return this == PLACE ? points.inDegrees() : points;
    }
    BytesColumn column = (BytesColumn) parts.get(0);
    List<@Nullable Shape> shapes = new ArrayList<>(rows);
    for (int row = 0; row < rows; row++) {
      if (column.isNull(row)) {
        shapes.add(null);
      } else {
        // Joined rows often repeat a geometry, which then keeps its index.
        boolean repeats =
            row > 0
                && !column.isNull(row - 1)
                && column.length(row) == column.length(row - 1)
                && ValueOrder.compare(column, row, column, row - 1) == 0;
        shapes.add(
            repeats
                ? shapes.get(row - 1)
                : read(column.data(), column.start(row), column.end(row)));
      }
    }
    return shapes;
  }

  private @Nullable Shape read(byte[] wkb, int from, int to) {
    return this == GEOGRAPHY ? Shape.onGlobe(wkb, from, to) : Shape.of(wkb, from, to);
  }

  /** JTS's objects and indexes take several times the bytes of the WKB. */
  @Override
  public long memoryBytes(List<Column> parts, int rows) {
    return this == POINT || this == PLACE
        ? 48L * rows
        : (this == GEOGRAPHY ? 256L : 96L) * rows + 4 * parts.get(0).bytes();
  }

  private static final class Points extends AbstractList<@Nullable Shape> implements RandomAccess {
    private final double[] xs;
    private final double[] ys;
    private final boolean @Nullable [] nulls;
    private final int size;

    Points(double[] xs, double[] ys, boolean @Nullable [] nulls, int size) {
      this.xs = xs;
      this.ys = ys;
      this.nulls = nulls;
      this.size = size;
    }

    /** As a cast to GEOGRAPHY leaves them. */
    Points inDegrees() {
      Points checked = this;
      for (int row = 0; row < size; row++) {
        if ((Math.abs(xs[row]) > 180 || Math.abs(ys[row]) > 90) && (nulls == null || !nulls[row])) {
          checked = checked.xs == xs ? new Points(xs.clone(), ys.clone(), nulls, size) : checked;
          checked.xs[row] = Degrees.longitude(xs[row]);
          checked.ys[row] = Degrees.latitude(xs[row], ys[row]);
        }
      }
      return checked;
    }

    @Override
    public @Nullable Shape get(int row) {
      return nulls != null && nulls[row] ? null : Shape.point(xs[row], ys[row]);
    }

    @Override
    public int size() {
      return size;
    }
  }
}
