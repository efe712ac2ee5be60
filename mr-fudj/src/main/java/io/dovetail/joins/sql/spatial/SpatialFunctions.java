package io.dovetail.joins.sql.spatial;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Logic;
import io.dovetail.core.function.Signature;
import io.dovetail.core.function.SystemFunction;
import io.dovetail.joins.spatial.Topology;
import java.util.List;
import java.util.Locale;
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
    Optional<Expr> onGlobe = GeographyFunctions.resolve(call);
    if (onGlobe.isPresent()) {
      return onGlobe;
    }
    return Optional.ofNullable(
        switch (name) {
          case "st_point" -> MakePoint.INSTANCE.bind(call);
          case "st_pointz" -> MakePoint.WITH_Z.bind(call);
          case "st_pointm", "st_makepointm" -> MakePoint.WITH_M.bind(call);
          case "st_pointzm" -> MakePoint.WITH_ZM.bind(call);
          case "st_makepoint" -> MakePoint.byCount(call);
          case "st_z", "st_m", "st_zmin", "st_zmax", "st_ndims", "st_coorddim", "st_force2d" ->
              OrdinateFunction.bind(call);

          case "st_geomfromtext", "st_geomfromwkt", "st_geomfromewkt" -> {
            call.expect(1, 2);
            yield withSrid(Coercion.cast(call.get(0), Type.GEOMETRY), call, 1);
          }
          case "st_geomfromwkb", "st_geomfromewkb", "st_geomfromhexwkb" -> {
            call.expect(1, 2);
            yield withSrid(WkbFunction.geometryOf(call), call, 1);
          }
          case "st_asbinary", "st_aswkb" ->
              call.bind(WkbFunction.ST_ASBINARY, Type.VARCHAR, 1, Type.GEOMETRY);
          case "st_ashexwkb" -> call.bind(WkbFunction.ST_ASHEXWKB, Type.VARCHAR, 1, Type.GEOMETRY);
          case "st_setsrid", "st_srid", "st_asewkt", "st_transform" ->
              SystemFunction.valueOf(name.toUpperCase(Locale.ROOT)).bind(call);
          case "st_astext" -> {
            call.expect(1);
            yield Coercion.cast(call.get(0, Type.GEOMETRY), Type.VARCHAR);
          }
          case "st_distance" ->
              call.bind(DistanceFunction.ST_DISTANCE, Type.DOUBLE, 2, Type.GEOMETRY, Type.GEOMETRY);
          case "st_distancesphere" ->
              call.bind(
                  DistanceFunction.ST_DISTANCESPHERE, Type.DOUBLE, 2, Type.GEOMETRY, Type.GEOMETRY);
          case "st_collect" -> CombineFunction.ST_COLLECT.bind(call);
          case "st_makeline" -> CombineFunction.ST_MAKELINE.bind(call);
          case "st_knn" -> NearestFunction.bind(call, Type.GEOMETRY);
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

  /** The geometry in the system that an optional argument of the call names. */
  static Expr withSrid(Expr geometry, Signature call, int argument) {
    return call.size() <= argument
        ? geometry
        : resolve("st_setsrid", List.of(geometry, call.get(argument, Type.BIGINT))).orElseThrow();
  }

  private static @Nullable Expr named(Signature call) {
    for (Topology topology : Topology.values()) {
      TopologyFunction function = new TopologyFunction(topology);
      if (function.sqlName().equals(call.name())) {
        return predicate(function, call);
      }
    }
    for (ReshapeFunction function : ReshapeFunction.values()) {
      if (function.sqlName().equals(call.name())) {
        return function.bind(call);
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
