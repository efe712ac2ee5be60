package io.dovetail.joins.sql.spatial;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.EnumFunction;
import io.dovetail.core.function.Signature;
import io.dovetail.core.geometry.Combination;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;

/** The forms of two geometries. Those of one are aggregates, or take an array. */
enum CombineFunction implements EnumFunction {
  ST_COLLECT,
  ST_MAKELINE;

  Call bind(Signature call) {
    return call.bind(this, Type.GEOMETRY, 2, Type.GEOMETRY, Type.GEOMETRY);
  }

  @Override
  public Column evaluate(Call call, Block block) {
    Column firsts = call.argument(0).evaluate(block);
    Column seconds = call.argument(1).evaluate(block);
    ColumnBuilder results = new ColumnBuilder(Type.GEOMETRY, block.rows());
    for (int row = 0; row < block.rows(); row++) {
      results.add(of((Geometry) firsts.get(row), (Geometry) seconds.get(row)));
    }
    return results.build();
  }

  private @Nullable Geometry of(@Nullable Geometry first, @Nullable Geometry second) {
    if (first == null || second == null) {
      return this == ST_MAKELINE ? null : first == null ? second : first;
    }
    List<Geometry> both = List.of(first, second);
    if (this == ST_COLLECT) {
      return Combination.ST_COLLECT.of(both);
    }
    for (Geometry geometry : both) {
      if (!(geometry instanceof Point || geometry instanceof LineString)) {
        throw new UserException(
            "st_makeline joins points and lines, not a " + geometry.getGeometryType());
      }
    }
    return Combination.ST_MAKELINE.of(both);
  }
}
