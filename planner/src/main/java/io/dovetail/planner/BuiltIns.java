package io.dovetail.planner;

import io.dovetail.core.UserException;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.StandardFunctions;
import io.dovetail.formats.geojson.GeoJsonFunction;
import io.dovetail.formats.nested.JsonFunction;
import io.dovetail.interval.sql.IntervalFunctions;
import io.dovetail.joins.sql.spatial.SpatialFunctions;
import io.dovetail.joins.sql.text.TextFunctions;
import io.dovetail.planner.recognise.AnyKeyRecogniser;
import io.dovetail.planner.recognise.EditRecogniser;
import io.dovetail.planner.recognise.EquiRecogniser;
import io.dovetail.planner.recognise.IntervalRecogniser;
import io.dovetail.planner.recognise.Recogniser;
import io.dovetail.planner.recognise.SpatialRecogniser;
import io.dovetail.planner.recognise.TextRecogniser;
import io.dovetail.planner.recognise.UserJoinRecogniser;
import java.util.List;
import java.util.Optional;

/** The functions and the joins that come with Dovetail. */
final class BuiltIns {
  static final List<Recogniser> RECOGNISERS =
      List.of(
          new EquiRecogniser(),
          new SpatialRecogniser(),
          new IntervalRecogniser(),
          new TextRecogniser(),
          new EditRecogniser(),
          new AnyKeyRecogniser(),
          new UserJoinRecogniser());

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
