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
import io.dovetail.core.geometry.PointSets;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.TopologyException;

/** The functions that measure or make geometries, one row at a time through JTS. */
public enum GeometryFunction implements EnumFunction, RowFunction {
  ST_X,
  ST_Y,
  ST_XMIN,
  ST_XMAX,
  ST_YMIN,
  ST_YMAX,
  ST_AREA,
  ST_LENGTH,
  ST_PERIMETER,
  ST_NPOINTS,
  ST_GEOMETRYTYPE,
  ST_ISEMPTY,
  ST_ISVALID,
  ST_CENTROID,
  ST_ENVELOPE,
  ST_CONVEXHULL,
  ST_BUFFER,
  ST_EXPAND,
  ST_INTERSECTION,
  ST_UNION,
  ST_DIFFERENCE,
  ST_MAKEENVELOPE;

  Call bind(Signature call) {
    Type shape = Type.GEOMETRY;
    return switch (this) {
      case ST_X, ST_Y, ST_XMIN, ST_XMAX, ST_YMIN, ST_YMAX, ST_AREA, ST_LENGTH, ST_PERIMETER ->
          call.bind(this, Type.DOUBLE, 1, shape);
      case ST_NPOINTS -> call.bind(this, Type.BIGINT, 1, shape);
      case ST_GEOMETRYTYPE -> call.bind(this, Type.VARCHAR, 1, shape);
      case ST_ISEMPTY, ST_ISVALID -> call.bind(this, Type.BOOLEAN, 1, shape);
      case ST_CENTROID, ST_ENVELOPE, ST_CONVEXHULL -> call.bind(this, shape, 1, shape);
      case ST_BUFFER, ST_EXPAND -> call.bind(this, shape, 2, shape, Type.DOUBLE);
      case ST_INTERSECTION, ST_UNION, ST_DIFFERENCE -> call.bind(this, shape, 2, shape, shape);
      case ST_MAKEENVELOPE ->
          call.bind(
              this, shape, 4, Type.DOUBLE, Type.DOUBLE, Type.DOUBLE, Type.DOUBLE, Type.BIGINT);
    };
  }

  @Override
  public @Nullable Object apply(BoxedRow row) {
    if (this == ST_MAKEENVELOPE) {
      return Wkb.FACTORY.toGeometry(
          new Envelope(
              (Double) row.get(0), (Double) row.get(2), (Double) row.get(1), (Double) row.get(3)));
    }
    Geometry geometry = (Geometry) row.get(0);
    try {
      return row.size() == 1
          ? of(geometry)
          : row.get(1) instanceof Geometry other
              ? overlay(geometry, other)
              : widen(geometry, (Double) row.get(1));
    } catch (TopologyException | IllegalArgumentException e) {
      throw refusal(sqlName(), geometry, e);
    }
  }

  static UserException refusal(String function, Geometry geometry, RuntimeException cause) {
    return new UserException(
        function
            + " cannot take a "
            + geometry.getGeometryType()
            + " at "
            + geometry.getCoordinate()
            + ": "
            + cause.getMessage(),
        cause);
  }

  private @Nullable Object of(Geometry geometry) {
    Envelope box = geometry.getEnvelopeInternal();
    if ((this == ST_X || this == ST_Y) && !(geometry instanceof Point)) {
      throw new IllegalArgumentException("it wants a point; try ST_Centroid");
    }
    return switch (this) {
      case ST_X, ST_XMIN -> box.isNull() ? null : box.getMinX();
      case ST_Y, ST_YMIN -> box.isNull() ? null : box.getMinY();
      case ST_XMAX -> box.isNull() ? null : box.getMaxX();
      case ST_YMAX -> box.isNull() ? null : box.getMaxY();
      case ST_AREA -> geometry.getArea();
      case ST_LENGTH -> length(geometry, 1);
      case ST_PERIMETER -> length(geometry, 2);
      case ST_NPOINTS -> (long) geometry.getNumPoints();
      case ST_GEOMETRYTYPE -> "ST_" + geometry.getGeometryType();
      case ST_ISEMPTY -> geometry.isEmpty();
      case ST_ISVALID -> geometry.isValid();
      case ST_CENTROID -> geometry.getCentroid();
      case ST_ENVELOPE -> geometry.getEnvelope();
      default -> geometry.isEmpty() ? geometry : Ordinates.XYZ.keep(geometry).convexHull();
    };
  }

  /** The length of the lines, or of the areas' rings. */
  private static double length(Geometry geometry, int dimension) {
    if (geometry instanceof GeometryCollection parts) {
      return IntStream.range(0, parts.getNumGeometries())
          .mapToDouble(i -> length(parts.getGeometryN(i), dimension))
          .sum();
    }
    return geometry.getDimension() == dimension ? geometry.getLength() : 0;
  }

  private Geometry widen(Geometry geometry, double distance) {
    if (this == ST_BUFFER) {
      return PointSets.dissolve((distance == 0 ? Ordinates.XYZ : Ordinates.XY).keep(geometry))
          .buffer(distance);
    }
    Envelope box = new Envelope(geometry.getEnvelopeInternal());
    box.expandBy(distance);
    return OrdinateFunction.expanded(box, geometry, distance);
  }

  private Geometry overlay(Geometry one, Geometry other) {
    boolean flat = Ordinates.of(one) == Ordinates.XY && Ordinates.of(other) == Ordinates.XY;
    Geometry left = flat ? one : Ordinates.withRoomForZ(one);
    Geometry right = flat ? other : Ordinates.withRoomForZ(other);
    return switch (this) {
      case ST_INTERSECTION -> PointSets.intersection(left, right);
      case ST_UNION -> PointSets.union(left, right);
      default -> PointSets.difference(left, right);
    };
  }
}
