package io.dovetail.core.crs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Definitions from PROJ's parameters, for the newer codes and ESRI's, which have no bundled WKT.
 */
final class ProjText {
  private static final Map<String, Double> INVERSE_FLATTENINGS =
      Map.of("GRS80", 298.257222101, "NAD83", 298.257222101, "WGS84", 298.257223563);
  private static final Map<String, Double> UNITS =
      Map.of("m", 1.0, "ft", 0.3048, "us-ft", 1200 / 3937.0);

  private ProjText() {}

  /** Empty unless the ellipsoid is a modern one, and the projection a {@link Method}. */
  static Optional<Definition> definition(int code) {
    return code == 0
        ? Optional.empty()
        : Epsg.name(code).flatMap(name -> Epsg.parameters(code).flatMap(text -> of(name, text)));
  }

  private static Optional<Definition> of(String name, String text) {
    Map<String, String> given = new HashMap<>();
    Stream.of(text.split(" *\\+"))
        .map(pair -> pair.strip().split("=", 2))
        .forEach(pair -> given.put(pair[0].equals("k") ? "k_0" : pair[0], pair[pair.length - 1]));
    Double flattening =
        INVERSE_FLATTENINGS.get(given.getOrDefault("ellps", given.getOrDefault("datum", "")));
    Double unit = UNITS.get(given.getOrDefault("units", given.getOrDefault("to_meter", "m")));
    if (flattening == null
        || unit == null
        || given.containsKey("pm")
        || given.containsKey("axis")) {
      return Optional.empty();
    }
    Definition.Datum datum =
        new Definition.Datum(
            given.getOrDefault("datum", name.split(" / ", 2)[0]),
            0,
            Definition.WGS84.datum().semiMajor(),
            flattening,
            0,
            List.of());
    String projection = given.getOrDefault("proj", "");
    if (projection.equals("longlat")) {
      return Optional.of(new Definition(name, datum, "", Map.of(), 1));
    }
    if (projection.equals("utm")) {
      given.putAll(
          Map.of(
              "x_0",
              "500000",
              "y_0",
              given.containsKey("south") ? "1e7" : "0",
              "k_0",
              "0.9996",
              "lat_0",
              "0",
              "lon_0",
              String.valueOf(6 * Integer.parseInt(given.getOrDefault("zone", "0")) - 183)));
    }
    Map<String, Double> parameters = new TreeMap<>();
    given.forEach(
        (key, value) -> {
          if (key.matches("(x|y|k|lon|lat)_\\d")) {
            parameters.put(key, Double.parseDouble(value) / (key.matches("[xy]_0") ? unit : 1));
          }
        });
    return Method.ofProj(projection.equals("utm") ? "tmerc" : projection)
        .map(
            method ->
                new Definition(
                    name,
                    datum,
                    method.epsgName(parameters.containsKey("lat_2")),
                    parameters,
                    unit));
  }
}
