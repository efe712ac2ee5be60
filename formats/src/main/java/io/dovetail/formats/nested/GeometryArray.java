package io.dovetail.formats.nested;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.BoxedRow;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.RowFunction;
import io.dovetail.core.function.Signature;
import io.dovetail.core.geometry.Combination;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** One geometry made of those in an array, which holds them as WKT. NULL items are skipped. */
record GeometryArray(Combination combination) implements RowFunction {
  static Expr of(Combination combination, Signature call) {
    return call.bind(new GeometryArray(combination), Type.GEOMETRY, 1, Type.VARCHAR);
  }

  @Override
  public String sqlName() {
    return combination.sqlName();
  }

  @Override
  public @Nullable Object apply(BoxedRow row) {
    List<@Nullable String> items = JsonFunction.items((String) row.get(0));
    ColumnBuilder texts = new ColumnBuilder(Type.VARCHAR, items.size());
    items.forEach(texts::add);
    Column parsed =
        Coercion.cast(new ColumnRef(0, Type.VARCHAR), Type.GEOMETRY)
            .evaluate(new Block(items.size(), List.of(texts.build())));
    List<Geometry> geometries = new ArrayList<>();
    for (int item = 0; item < items.size(); item++) {
      if (parsed.get(item) instanceof Geometry geometry) {
        geometries.add(geometry);
      }
    }
    return combination.of(geometries);
  }
}
