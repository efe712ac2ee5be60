package io.dovetail.joins.sql.spatial;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ScalarFunction;
import io.dovetail.joins.spatial.Metric;
import io.dovetail.joins.spatial.Shape;
import java.util.List;

/** The functions of the distance between two geometries. */
public enum DistanceFunction implements ScalarFunction {
  /** NULL for an empty geometry. */
  ST_DISTANCE(Metric.PLANE),
  ST_DISTANCESPHERE(Metric.SPHERE),
  ON_SPHEROID(Metric.SPHEROID),
  /** Whether the distance is at most a third argument; false for an empty geometry. */
  ST_DWITHIN(Metric.PLANE),
  WITHIN_ON_SPHERE(Metric.SPHERE),
  WITHIN_ON_SPHEROID(Metric.SPHEROID);

  private final Metric metric;

  DistanceFunction(Metric metric) {
    this.metric = metric;
  }

  /** The one that gives the distance. */
  public static DistanceFunction of(Metric metric) {
    return switch (metric) {
      case PLANE -> ST_DISTANCE;
      case SPHERE -> ST_DISTANCESPHERE;
      case SPHEROID -> ON_SPHEROID;
    };
  }

  public Metric metric() {
    return metric;
  }

  /** Whether it compares the distance with a limit. */
  public boolean isWithin() {
    return this != of(metric);
  }

  @Override
  public String sqlName() {
    return isWithin()
        ? "st_dwithin"
        : this == ST_DISTANCESPHERE ? "st_distancesphere" : "st_distance";
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return sqlName()
        + "("
        + String.join(", ", arguments)
        + (this == WITHIN_ON_SPHERE ? ", false)" : ")");
  }

  @Override
  public Column evaluate(Call call, Block block) {
    ShapeArgument lefts = new ShapeArgument(call.argument(0), metric(), block);
    ShapeArgument rights = new ShapeArgument(call.argument(1), metric(), block);
    DoubleColumn limits = isWithin() ? (DoubleColumn) call.argument(2).evaluate(block) : null;
    ColumnBuilder results = new ColumnBuilder(call.type(), block.rows());
    for (int row = 0; row < block.rows(); row++) {
      Shape left = lefts.get(row);
      Shape right = rights.get(row);
      if (limits != null && !limits.isNull(row) && !lefts.isNull(row) && !rights.isNull(row)) {
        results.addLong(
            left != null && right != null && metric.isWithin(left, right, limits.values()[row])
                ? 1
                : 0);
      } else if (limits == null && left != null && right != null) {
        results.addDouble(metric().distance(left, right));
      } else {
        results.addNull();
      }
    }
    return results.build();
  }
}
