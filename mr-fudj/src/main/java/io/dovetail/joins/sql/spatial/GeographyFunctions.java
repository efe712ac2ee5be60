package io.dovetail.joins.sql.spatial;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Signature;
import io.dovetail.joins.spatial.Topology;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Resolves the calls that make or take a GEOGRAPHY. A geometry beside one is cast to it. */
final class GeographyFunctions {
  private GeographyFunctions() {}

  static Optional<Expr> resolve(Signature written) {
    if (written.name().equals("st_geogfromtext") || written.name().equals("st_geographyfromtext")) {
      written.expect(1);
      return Optional.of(Coercion.cast(written.get(0, Type.VARCHAR), Type.GEOGRAPHY));
    }
    if (written.arguments().stream().noneMatch(argument -> argument.type() == Type.GEOGRAPHY)) {
      return Optional.empty();
    }
    Signature call =
        new Signature(
            written.name(), written.arguments().stream().map(GeographyFunctions::onGlobe).toList());
    Type shape = Type.GEOGRAPHY;
    String constant = call.name().toUpperCase(Locale.ROOT);
    return Optional.ofNullable(
        switch (call.name()) {
          case "st_astext" -> {
            call.expect(1);
            yield Coercion.cast(call.get(0), Type.VARCHAR);
          }
          case "st_area", "st_length", "st_perimeter" ->
              call.bind(GeographyMeasure.valueOf(constant), Type.DOUBLE, 1, shape, Type.BOOLEAN);
          case "st_intersects", "st_covers", "st_coveredby" ->
              call.bind(
                  new TopologyFunction(Topology.valueOf(constant.substring("ST_".length())), true),
                  Type.BOOLEAN,
                  2,
                  shape,
                  shape);
          case "st_distancesphere" ->
              call.bind(DistanceFunction.ST_DISTANCESPHERE, Type.DOUBLE, 2, shape, shape);
          case "st_distance" ->
              new Call(
                  usesSpheroid(call, 2)
                      ? DistanceFunction.ON_SPHEROID
                      : DistanceFunction.ST_DISTANCESPHERE,
                  Type.DOUBLE,
                  List.of(call.get(0, shape), call.get(1, shape)));
          case "st_dwithin" ->
              new Call(
                  usesSpheroid(call, 3)
                      ? DistanceFunction.WITHIN_ON_SPHEROID
                      : DistanceFunction.WITHIN_ON_SPHERE,
                  Type.BOOLEAN,
                  List.of(call.get(0, shape), call.get(1, shape), call.get(2, Type.DOUBLE)));
          case "st_knn" -> NearestFunction.bind(call, shape);
          default -> null;
        });
  }

  private static Expr onGlobe(Expr argument) {
    return argument.type() == Type.GEOMETRY ? Coercion.cast(argument, Type.GEOGRAPHY) : argument;
  }

  /** The optional argument that follows the others. */
  private static boolean usesSpheroid(Signature call, int others) {
    call.expect(others, others + 1);
    if (call.size() == others) {
      return true;
    }
    if (call.get(others, Type.BOOLEAN) instanceof Literal flag
        && flag.value() instanceof Boolean spheroid) {
      return spheroid;
    }
    throw new UserException(call.name() + " wants the constant true or false for use_spheroid");
  }
}
