package io.dovetail.engine;

import io.dovetail.core.UserException;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.StandardFunctions;
import io.dovetail.formats.geojson.GeoJsonFunction;
import io.dovetail.formats.nested.JsonFunction;
import io.dovetail.interval.sql.IntervalFunctions;
import io.dovetail.joins.sql.spatial.SpatialFunctions;
import io.dovetail.joins.sql.text.TextFunctions;
import java.util.List;
import java.util.Optional;

/** The functions that come with Dovetail. */
public final class BuiltIns {
  public static List<String> names() {
    return List.of();
  }

  private BuiltIns() {}

  /** A function either takes no arguments or refuses to. */
  static boolean has(String name) {
    try {
      return function(name, List.of()).isPresent();
    } catch (UserException | IllegalArgumentException refused) {
      return true;
    }
  }

  static Optional<Expr> function(String name, List<Expr> arguments) {
    return StandardFunctions.LIBRARY
        .resolve(name, arguments)
        .or(() -> IntervalFunctions.LIBRARY.resolve(name, arguments))
        .or(() -> TextFunctions.LIBRARY.resolve(name, arguments))
        .or(() -> SpatialFunctions.LIBRARY.resolve(name, arguments))
        .or(() -> JsonFunction.LIBRARY.resolve(name, arguments))
        .or(() -> GeoJsonFunction.LIBRARY.resolve(name, arguments));
  }
}
