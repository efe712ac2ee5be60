package io.dovetail.joins.sql.spatial;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Ordinates;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.Wkb;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.EnumFunction;
import io.dovetail.core.function.BoxedRow;
import io.dovetail.core.function.RowFunction;
import io.dovetail.core.function.Signature;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** The functions about Z and M. */
enum OrdinateFunction implements EnumFunction, RowFunction {
  ST_Z(Type.DOUBLE),
  ST_M(Type.DOUBLE),
  ST_ZMIN(Type.DOUBLE),
  ST_ZMAX(Type.DOUBLE),
  ST_NDIMS(Type.BIGINT),
  ST_COORDDIM(Type.BIGINT),
  ST_FORCE2D(Type.GEOMETRY);

  private final Type result;

  OrdinateFunction(Type result) {
    this.result = result;
  }

  static Call bind(Signature call) {
    OrdinateFunction function = valueOf(call.name().toUpperCase(Locale.ROOT));
    return call.bind(function, function.result, 1, Type.GEOMETRY);
  }

  @Override
  public @Nullable Object apply(BoxedRow row) {
    Geometry geometry = (Geometry) row.get(0);
    return switch (this) {
      case ST_Z, ST_M -> ofPoint(geometry);
      case ST_ZMIN, ST_ZMAX -> geometry.isEmpty() ? null : height(geometry);
      case ST_NDIMS, ST_COORDDIM -> (long) Ordinates.of(geometry).count();
      case ST_FORCE2D -> Ordinates.XY.keep(geometry);
    };
  }

  private @Nullable Double ofPoint(Geometry geometry) {
    if (!(geometry instanceof Point)) {
      throw new UserException(
          "%s cannot take a %s at %s: it wants a point%s"
              .formatted(
                  sqlName(),
                  geometry.getGeometryType(),
                  geometry.getCoordinate(),
                  this == ST_Z ? "; try ST_ZMin or ST_ZMax" : ""));
    }
    if (geometry.isEmpty()) {
      return null;
    }
    double value = this == ST_Z ? geometry.getCoordinate().getZ() : geometry.getCoordinate().getM();
    return Double.isNaN(value) ? null : value;
  }

  /** As in PostGIS, a geometry without Z lies at 0. */
  private double height(Geometry geometry) {
    DoubleSummaryStatistics heights = range(geometry, Coordinate::getZ);
    return heights.getCount() == 0 ? 0 : this == ST_ZMIN ? heights.getMin() : heights.getMax();
  }

  /**
   * The outline of an expanded box, whose left has the least Z and M and its right the greatest.
   */
  static Geometry expanded(Envelope box, Geometry geometry, double distance) {
    Geometry flat = Wkb.FACTORY.toGeometry(box);
    if (Ordinates.of(geometry) == Ordinates.XY) {
      return flat;
    }
    DoubleSummaryStatistics z = range(geometry, Coordinate::getZ);
    DoubleSummaryStatistics m = range(geometry, Coordinate::getM);
    return Ordinates.mapVertices(
        flat,
        corner -> {
          boolean left = corner.x == box.getMinX();
          return new CoordinateXYZM(
              corner.x, corner.y, beyond(z, left, distance), beyond(m, left, distance));
        });
  }

  private static double beyond(DoubleSummaryStatistics range, boolean below, double distance) {
    if (range.getCount() == 0) {
      return Double.NaN;
    }
    return below ? range.getMin() - distance : range.getMax() + distance;
  }

  private static DoubleSummaryStatistics range(
      Geometry geometry, ToDoubleFunction<Coordinate> ordinate) {
    return Stream.of(geometry.getCoordinates())
        .mapToDouble(ordinate)
        .filter(value -> !Double.isNaN(value))
        .summaryStatistics();
  }
}
