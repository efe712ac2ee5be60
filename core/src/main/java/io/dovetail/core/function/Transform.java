package io.dovetail.core.function;

import io.dovetail.core.crs.Transformation;
import org.locationtech.jts.geom.Geometry;

/** ST_Transform of a geometry, the system that it is in, and the one that is wanted. */
public enum Transform implements RowFunction {
  INSTANCE;

  @Override
  public String sqlName() {
    return "st_transform";
  }

  @Override
  public Object apply(BoxedRow row) {
    return Transformation.between(row.text(1), row.text(2)).apply((Geometry) row.get(0));
  }
}
