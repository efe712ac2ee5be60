package io.dovetail.planner.crs;

import io.dovetail.core.UserException;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.crs.Transformation;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Constants;
import io.dovetail.core.function.SystemFunction;
import io.dovetail.core.function.Transform;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Sql;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The reference systems of expressions. A call's geometries share one, which its result has too.
 */
final class ExpressionSystems {
  /** That of a geometry whose SRID comes from a column. It meets any, as an unknown one does. */
  private static final ReferenceSystem PER_ROW = new ReferenceSystem(0, "per row");

  private final Columns names;
  private final Consumer<String> warnings;
  private final Map<ColumnRef, ReferenceSystem> columns = new HashMap<>();

  ExpressionSystems(Columns names, Consumer<String> warnings) {
    this.names = names;
    this.warnings = warnings;
  }

  void put(ColumnRef column, ReferenceSystem system) {
    columns.put(column, system);
  }

  /** For a column whose values come from those geometries that are among the sources. */
  void define(ColumnRef column, List<Expr> sources) {
    if (column.type().isSpatial()) {
      put(column, shared(sources, "one column"));
    }
  }

  ReferenceSystem ofResult(Expr value) {
    ReferenceSystem system = of(value);
    return system.equals(PER_ROW) ? ReferenceSystem.UNKNOWN : system;
  }

  /** Checks each call, and replaces those that set or ask for a system. */
  Expr resolve(Expr expr) {
    if (!(expr instanceof Call call)) {
      return expr;
    }
    List<Expr> arguments = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      arguments.add(resolve(argument));
    }
    if (call.function() instanceof SystemFunction function) {
      return Constants.fold(replace(function, call, arguments));
    }
    String name = call.function().sqlName();
    ReferenceSystem system = shared(call.arguments(), name);
    if (call.type() == Type.GEOGRAPHY || name.equals("st_distancesphere")) {
      requireDegrees(system, call);
    }
    return SystemFunction.occursIn(call)
        ? Constants.fold(new Call(call.function(), call.type(), arguments))
        : call;
  }

  private ReferenceSystem of(Expr expr) {
    if (!expr.type().isSpatial()) {
      return ReferenceSystem.UNKNOWN;
    }
    Optional<Expr> given = given(expr);
    if (given.isPresent()) {
      return resolve(given.get()) instanceof Literal literal
          ? literal.value() instanceof String text
              ? ReferenceSystem.named(text)
              : ReferenceSystem.UNKNOWN
          : PER_ROW;
    }
    ReferenceSystem system =
        expr instanceof Call call
            ? shared(call.arguments(), call.function().sqlName())
            : columns.getOrDefault(expr, ReferenceSystem.UNKNOWN);
    return expr.type() == Type.GEOGRAPHY && !system.isKnown() ? ReferenceSystem.WGS84 : system;
  }

  /** The system that ST_SetSRID or ST_Transform gives its geometry. */
  private static Optional<Expr> given(Expr geometry) {
    return geometry instanceof Call call && call.function() instanceof SystemFunction
        ? Optional.of(call.argument(call.arguments().size() - 1))
        : Optional.empty();
  }

  private Expr replace(SystemFunction function, Call call, List<Expr> arguments) {
    Expr geometry = arguments.get(0);
    if (call.type().isSpatial()) {
      ReferenceSystem wanted = of(call);
      if (call.type() == Type.GEOGRAPHY) {
        requireDegrees(wanted, call);
      }
    }
    return switch (function) {
      case ST_SETSRID ->
          arguments.get(1) instanceof Literal srid && srid.value() != null
              ? geometry
              : Sql.onlyIf(isPresent(arguments.get(1)), geometry);
      case ST_SRID -> Sql.onlyIf(isPresent(geometry), srid(call.argument(0)));
      case ST_ASEWKT -> {
        Expr srid = Coercion.cast(srid(call.argument(0)), Type.VARCHAR);
        Expr wkt = Coercion.cast(geometry, Type.VARCHAR);
        yield srid.equals(text("0"))
            ? wkt
            : Sql.call("||", Sql.call("||", Sql.call("||", text("SRID="), srid), text(";")), wkt);
      }
      case ST_TRANSFORM -> {
        Expr from = arguments.size() == 3 ? arguments.get(1) : source(call.argument(0));
        Expr to = arguments.get(arguments.size() - 1);
        if (from instanceof Literal one
            && one.value() instanceof String source
            && to instanceof Literal other
            && other.value() instanceof String target) {
          // So that what cannot be done is refused before any job runs.
          Transformation.between(source, target);
        }
        yield new Call(Transform.INSTANCE, call.type(), List.of(geometry, from, to));
      }
    };
  }

  private Expr srid(Expr geometry) {
    ReferenceSystem system = of(geometry);
    return system.equals(PER_ROW)
        ? Coercion.cast(source(geometry), Type.BIGINT)
        : Sql.number(system.srid());
  }

  private Expr source(Expr geometry) {
    ReferenceSystem system = of(geometry);
    if (system.equals(PER_ROW)) {
      return resolve(
          given(geometry)
              .orElseThrow(
                  () ->
                      new UserException(
                          "the reference system of %s differs from row to row; call ST_SetSRID right inside ST_Transform or ST_SRID"
                              .formatted(describe(geometry)))));
    }
    if (!system.isKnown() && !Constants.isNull(geometry)) {
      throw new UserException(
          "ST_Transform does not know the reference system of %s; give it with ST_SetSRID(%s, 4326) or --with TABLE.crs=4326, with its own EPSG code"
              .formatted(describe(geometry), describe(geometry)));
    }
    return system.isKnown() ? text(system.text()) : new Literal(Type.VARCHAR, null);
  }

  private ReferenceSystem shared(List<Expr> values, String place) {
    List<Expr> geometries = Lists.filter(values, value -> value.type().isSpatial());
    List<ReferenceSystem> systems = Lists.map(geometries, this::of);
    int first = -1;
    for (int i = 0; i < systems.size(); i++) {
      if (!systems.get(i).isKnown() || systems.get(i).equals(PER_ROW)) {
        continue;
      }
      if (first < 0) {
        first = i;
      } else if (!systems.get(i).equals(systems.get(first))) {
        mix(place, geometries.get(first), systems.get(first), geometries.get(i), systems.get(i));
      }
    }
    return systems.contains(PER_ROW)
        ? PER_ROW
        : first < 0 ? ReferenceSystem.UNKNOWN : systems.get(first);
  }

  private void mix(
      String place, Expr left, ReferenceSystem ofLeft, Expr right, ReferenceSystem ofRight) {
    String facts =
        "%s is in %s and %s in %s".formatted(describe(left), ofLeft, describe(right), ofRight);
    String cure =
        ofRight.srid() != 0 || ofLeft.srid() == 0
            ? transform(left, ofRight)
            : transform(right, ofLeft);
    if (!ofLeft.differsOnlyByDatum(ofRight)) {
      throw new UserException(
          "%s cannot mix reference systems: %s; use %s"
              .formatted(
                  place,
                  facts,
                  ofLeft.srid() == 0 && ofRight.srid() == 0
                      ? cure + " and " + transform(right, ofLeft)
                      : cure));
    }
    warnings.accept(
        "%s, which differ by their datums; the coordinates are taken as they are, unless you use %s"
            .formatted(facts, cure));
  }

  private void requireDegrees(ReferenceSystem system, Call call) {
    if (!system.equals(PER_ROW) && system.definition().isPresent() && !system.isInDegrees()) {
      throw new UserException(
          "%s needs degrees of longitude and latitude, not %s; use %s"
              .formatted(
                  describe(call), system, transform(call.argument(0), ReferenceSystem.WGS84)));
    }
  }

  private String transform(Expr geometry, ReferenceSystem to) {
    return "ST_Transform("
        + describe(geometry)
        + ", "
        + (to.srid() == 0 ? ReferenceSystem.WGS84 : to).srid()
        + ")";
  }

  private String describe(Expr expr) {
    String text = names.describe(expr);
    return text.length() <= 100 ? text : text.substring(0, 60) + "...";
  }

  private static Expr isPresent(Expr value) {
    return Sql.call("not", Sql.isNull(value));
  }

  private static Literal text(String value) {
    return new Literal(Type.VARCHAR, value);
  }
}
