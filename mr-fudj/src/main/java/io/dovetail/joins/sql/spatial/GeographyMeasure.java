package io.dovetail.joins.sql.spatial;

import io.dovetail.core.expr.EnumFunction;
import io.dovetail.core.function.BoxedRow;
import io.dovetail.core.function.RowFunction;
import io.dovetail.joins.globe.Earth;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/** The measures of a geography, in metres. A second argument says whether to use the spheroid. */
enum GeographyMeasure implements EnumFunction, RowFunction {
  ST_AREA,
  ST_LENGTH,
  ST_PERIMETER;

  @Override
  public Object apply(BoxedRow row) {
    return of(
        (Geometry) row.get(0),
        row.size() == 1 || (Boolean) row.get(1) ? Earth.SPHEROID : Earth.SPHERE);
  }

  private double of(Geometry shape, Earth earth) {
    if (shape instanceof GeometryCollection parts) {
      return IntStream.range(0, parts.getNumGeometries())
          .mapToDouble(i -> of(parts.getGeometryN(i), earth))
          .sum();
    }
    if (shape instanceof Polygon polygon && this != ST_LENGTH) {
      double total = ofRing(polygon.getExteriorRing(), earth);
      for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
        total += (this == ST_AREA ? -1 : 1) * ofRing(polygon.getInteriorRingN(hole), earth);
      }
      return total;
    }
    return shape instanceof LineString line && this == ST_LENGTH ? earth.length(line) : 0;
  }

  private double ofRing(LineString ring, Earth earth) {
    return this == ST_AREA ? earth.area(ring) : earth.length(ring);
  }
}
