package io.dovetail.joins.sql.spatial;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.Wkb;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ScalarFunction;
import io.dovetail.joins.spatial.Metric;
import io.dovetail.joins.spatial.Near;
import io.dovetail.joins.spatial.Shape;
import org.locationtech.jts.geom.Envelope;

/**
 * For a join's key: one box that holds all within a distance of a geometry, and everything for NaN.
 */
public record ReachBox(Metric metric) implements ScalarFunction {
  @Override
  public String sqlName() {
    return "reach_box";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    ShapeArgument shapes = new ShapeArgument(call.argument(0), metric, block);
    DoubleColumn distances = (DoubleColumn) call.argument(1).evaluate(block);
    ColumnBuilder boxes = new ColumnBuilder(Type.GEOMETRY, block.rows());
    for (int row = 0; row < block.rows(); row++) {
      Shape shape = shapes.get(row);
      double distance =
          Double.isNaN(distances.values()[row])
              ? Double.POSITIVE_INFINITY
              : distances.values()[row];
      Envelope all =
          shape == null || distances.isNull(row)
              ? new Envelope()
              : metric.extent(shape, new Near(metric, distance).reach());
      boxes.add(Wkb.FACTORY.toGeometry(all));
    }
    return boxes.build();
  }
}
