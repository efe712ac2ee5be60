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
import io.dovetail.core.geometry.Repair;
import io.dovetail.core.geometry.Simplifier;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.operation.distance.DistanceOp;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/** The functions that pick a part of a geometry, or move or drop its vertices. */
enum ReshapeFunction implements EnumFunction, RowFunction {
  ST_NUMGEOMETRIES,
  ST_GEOMETRYN,
  ST_CLOSESTPOINT,
  ST_SHIFTLONGITUDE,
  ST_SIMPLIFY,
  ST_SIMPLIFYPRESERVETOPOLOGY,
  ST_MAKEVALID;

  private static final Set<String> REPAIR_OPTIONS =
      Set.of("method=linework", "method=structure", "keepcollapsed=true", "keepcollapsed=false");

  Call bind(Signature call) {
    Type shape = Type.GEOMETRY;
    return switch (this) {
      case ST_NUMGEOMETRIES -> call.bind(this, Type.BIGINT, 1, shape);
      case ST_GEOMETRYN -> call.bind(this, shape, 2, shape, Type.BIGINT);
      case ST_CLOSESTPOINT -> call.bind(this, shape, 2, shape, shape);
      case ST_SHIFTLONGITUDE -> call.bind(this, shape, 1, shape);
      case ST_SIMPLIFY -> call.bind(this, shape, 2, shape, Type.DOUBLE, Type.BOOLEAN);
      case ST_SIMPLIFYPRESERVETOPOLOGY -> call.bind(this, shape, 2, shape, Type.DOUBLE);
      case ST_MAKEVALID -> call.bind(this, shape, 1, shape, Type.VARCHAR);
    };
  }

  @Override
  public @Nullable Object apply(BoxedRow row) {
    Geometry geometry = (Geometry) row.get(0);
    try {
      return switch (this) {
        case ST_NUMGEOMETRIES -> members(geometry);
        case ST_GEOMETRYN -> member(geometry, (Long) row.get(1));
        case ST_CLOSESTPOINT -> closestPoint(geometry, (Geometry) row.get(1));
        case ST_SHIFTLONGITUDE -> shiftLongitude(geometry);
        case ST_SIMPLIFY ->
            new Simplifier((Double) row.get(1), row.size() > 2 && (Boolean) row.get(2))
                .simplify(geometry);
        case ST_SIMPLIFYPRESERVETOPOLOGY ->
            TopologyPreservingSimplifier.simplify(
                Ordinates.XYZ.keep(geometry), (Double) row.get(1));
        case ST_MAKEVALID ->
            row.size() == 1 ? Repair.byLinework(geometry) : repair(geometry, (String) row.get(1));
      };
    } catch (TopologyException | IllegalArgumentException e) {
      throw GeometryFunction.refusal(sqlName(), geometry, e);
    }
  }

  private static long members(Geometry geometry) {
    return geometry.isEmpty() ? 0 : geometry.getNumGeometries();
  }

  private static @Nullable Geometry member(Geometry geometry, long position) {
    return position < 1 || position > members(geometry)
        ? null
        : geometry.getGeometryN((int) position - 1);
  }

  private static @Nullable Geometry closestPoint(Geometry on, Geometry to) {
    if (!isLocated(on) || !isLocated(to)) {
      return null;
    }
    Coordinate closest =
        DistanceOp.nearestPoints(
            PointSets.withoutEmptyMembers(on), PointSets.withoutEmptyMembers(to))[0];
    return Wkb.FACTORY.createPoint(new Coordinate(closest.x, closest.y));
  }

  private static boolean isLocated(Geometry geometry) {
    return !geometry.isEmpty()
        && Stream.of(geometry.getCoordinates()).allMatch(Coordinate::isValid);
  }

  private static Geometry shiftLongitude(Geometry geometry) {
    Geometry shifted = geometry.copy();
    shifted.apply(
        (Coordinate vertex) -> vertex.x += vertex.x < 0 ? 360 : vertex.x > 180 ? -360 : 0);
    shifted.geometryChanged();
    return shifted;
  }

  private static Geometry repair(Geometry geometry, String text) {
    List<String> options = List.of(text.strip().toLowerCase(Locale.ROOT).split("\\s+", -1));
    if (!REPAIR_OPTIONS.containsAll(options)) {
      throw new UserException(
          "st_makevalid takes method=linework or structure, and keepcollapsed=true or false, not '"
              + text
              + "'");
    }
    return options.contains("method=structure")
        ? Repair.byStructure(geometry, !options.contains("keepcollapsed=false"))
        : Repair.byLinework(geometry);
  }
}
