package io.dovetail.joins.sql.spatial;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Logic;
import io.dovetail.core.function.Signature;
import io.dovetail.joins.spatial.Topology;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves the functions whose names start with {@code ST_}. */
public final class SpatialFunctions {
  public static final FunctionLibrary LIBRARY = SpatialFunctions::resolve;

  private SpatialFunctions() {}

  private static Optional<Expr> resolve(String name, List<Expr> arguments) {
    if (!name.startsWith("st_")) {
      return Optional.empty();
    }
    Signature call = new Signature(name, arguments);
    return Optional.ofNullable(
        switch (name) {
          case "st_point", "st_makepoint" ->
              call.bind(MakePoint.INSTANCE, Type.GEOMETRY, 2, Type.DOUBLE, Type.DOUBLE);
          // Geometries have no reference system, so an SRID changes nothing.
          case "st_geomfromtext", "st_geomfromwkt", "st_setsrid" -> {
            call.expect(1, 2);
            yield Coercion.cast(call.get(0), Type.GEOMETRY);
          }
          case "st_geomfromwkb", "st_geomfromewkb", "st_geomfromhexwkb" -> {
            call.expect(1, 2);
            Expr geometry = WkbFunction.geometryOf(call);
            yield call.size() == 1
                ? geometry
                : resolve("st_setsrid", List.of(geometry, call.get(1))).orElseThrow();
          }
          case "st_asbinary", "st_aswkb" ->
              call.bind(WkbFunction.ST_ASBINARY, Type.VARCHAR, 1, Type.GEOMETRY);
          case "st_ashexwkb" -> call.bind(WkbFunction.ST_ASHEXWKB, Type.VARCHAR, 1, Type.GEOMETRY);
          case "st_astext" -> {
            call.expect(1);
            yield Coercion.cast(call.get(0, Type.GEOMETRY), Type.VARCHAR);
          }
          case "st_distance" ->
              call.bind(DistanceFunction.ST_DISTANCE, Type.DOUBLE, 2, Type.GEOMETRY, Type.GEOMETRY);
          case "st_distancesphere" ->
              call.bind(
                  DistanceFunction.ST_DISTANCESPHERE, Type.DOUBLE, 2, Type.GEOMETRY, Type.GEOMETRY);
          case "st_knn" -> NearestFunction.bind(call);
          case "st_dwithin" ->
              call.bind(
                  DistanceFunction.ST_DWITHIN,
                  Type.BOOLEAN,
                  3,
                  Type.GEOMETRY,
                  Type.GEOMETRY,
                  Type.DOUBLE);
          case "st_disjoint" ->
              Logic.NOT.of(List.of(predicate(new TopologyFunction(Topology.INTERSECTS), call)));
          default -> named(call);
        });
  }

  private static @Nullable Expr named(Signature call) {
    for (Topology topology : Topology.values()) {
      TopologyFunction function = new TopologyFunction(topology);
      if (function.sqlName().equals(call.name())) {
        return predicate(function, call);
      }
    }
    return Stream.of(GeometryFunction.values())
        .filter(function -> function.sqlName().equals(call.name()))
        .findFirst()
        .map(function -> function.bind(call))
        .orElse(null);
  }

  private static Expr predicate(TopologyFunction function, Signature call) {
    return call.bind(function, Type.BOOLEAN, 2, Type.GEOMETRY, Type.GEOMETRY);
  }
}
