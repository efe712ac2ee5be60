package io.dovetail.joins.sql.spatial;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ScalarFunction;
import io.dovetail.joins.spatial.GlobeTopology;
import io.dovetail.joins.spatial.Shape;
import io.dovetail.joins.spatial.ShapeCondition;
import io.dovetail.joins.spatial.Topology;
import java.util.Locale;

/** A named predicate such as {@code ST_Contains}. It is false for an empty geometry. */
public record TopologyFunction(Topology topology, boolean onGlobe) implements ScalarFunction {
  public TopologyFunction(Topology topology) {
    this(topology, false);
  }

  public ShapeCondition condition() {
    return onGlobe ? new GlobeTopology(topology) : topology;
  }

  @Override
  public String sqlName() {
    return "st_" + topology.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Column evaluate(Call call, Block block) {
    ShapeCondition test = condition();
    ShapeArgument lefts = new ShapeArgument(call.argument(0), test.metric(), block);
    ShapeArgument rights = new ShapeArgument(call.argument(1), test.metric(), block);
    ColumnBuilder results = new ColumnBuilder(Type.BOOLEAN, block.rows());
    for (int row = 0; row < block.rows(); row++) {
      Shape left = lefts.get(row);
      Shape right = rights.get(row);
      if (lefts.isNull(row) || rights.isNull(row)) {
        results.addNull();
      } else {
        results.addLong(left != null && right != null && test.holds(left, right) ? 1 : 0);
      }
    }
    return results.build();
  }
}
