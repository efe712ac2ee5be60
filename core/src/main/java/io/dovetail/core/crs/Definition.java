package io.dovetail.core.crs;

import io.dovetail.core.UserException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A geographic or projected system, taken apart.
 *
 * @param method the projection's name; empty if there is none
 * @param parameters by PROJ's names; angles in degrees, and lengths in the system's unit
 * @param unit in metres, or without a projection in degrees
 */
public record Definition(
    String name, Datum datum, String method, Map<String, Double> parameters, double unit) {
  static final Definition WGS84 =
      new Definition(
          "WGS 84",
          new Datum("World Geodetic System 1984", 6326, 6378137, 298.257223563, 0, List.of()),
          "",
          Map.of(),
          1);

  /**
   * The figure of the earth, and how it lies.
   *
   * @param meridian the prime one, in degrees from Greenwich
   * @param toWgs84 Helmert's parameters, if they are given
   */
  public record Datum(
      String name,
      int code,
      double semiMajor,
      double inverseFlattening,
      double meridian,
      List<String> toWgs84) {}

  /** From WKT 1. */
  static Optional<Definition> of(WktNode whole) {
    WktNode root = whole.horizontal();
    Optional<WktNode> base =
        root.keyword().equals("GEOGCS") ? Optional.of(root) : root.child("GEOGCS");
    try {
      return base.flatMap(
          globe ->
              globe
                  .child("DATUM")
                  .flatMap(
                      datum ->
                          datum.child("SPHEROID").map(figure -> of(root, globe, datum, figure))));
    } catch (NumberFormatException malformed) {
      return Optional.empty();
    }
  }

  private static Definition of(WktNode root, WktNode globe, WktNode datum, WktNode figure) {
    double radians = globe.child("UNIT").map(unit -> unit.number(1)).orElse(Math.PI / 180);
    double degrees = isClose(Math.toDegrees(radians), 1) ? 1 : Math.toDegrees(radians);
    Map<String, Double> parameters = new TreeMap<>();
    for (WktNode child : root.children()) {
      if (child.keyword().equals("PARAMETER")) {
        String key = Method.parameter(child.value(0));
        parameters.put(
            key,
            child.number(1) * (key.startsWith("lat_") || key.startsWith("lon_") ? degrees : 1));
      }
    }
    String method = root.child("PROJECTION").map(projection -> projection.value(0)).orElse("");
    return new Definition(
        root.value(0),
        new Datum(
            datum.value(0),
            datum.code(),
            figure.number(1),
            figure.number(2),
            globe.child("PRIMEM").map(meridian -> meridian.number(1)).orElse(0.0),
            datum.child("TOWGS84").map(WktNode::values).orElse(List.of())),
        method,
        parameters,
        method.isEmpty() ? degrees : root.child("UNIT").map(unit -> unit.number(1)).orElse(1.0));
  }

  public boolean isProjected() {
    return !method.isEmpty();
  }

  boolean isInDegrees() {
    return !isProjected() && unit == 1 && datum.meridian == 0;
  }

  boolean isWebMercator() {
    // GDAL writes it as a plain Mercator, so that only the name tells.
    String names = Method.key(name + method);
    return names.matches(".*(auxiliarysphere|pseudomercator).*") && parameter("lon_0") == 0;
  }

  double parameter(String key) {
    return parameters.getOrDefault(key, key.equals("k_0") ? 1.0 : 0.0);
  }

  /** Whether all is the same but for the datum's name and place. */
  boolean hasGridOf(Definition other) {
    return Stream.of("x_0", "y_0", "lon_0", "k_0")
            .allMatch(key -> isClose(parameter(key), other.parameter(key)))
        && isClose(unit, other.unit)
        && isClose(datum.semiMajor, other.datum.semiMajor)
        && Math.abs(datum.inverseFlattening - other.datum.inverseFlattening) < 1e-4
        && (datum.meridian == 0) == (other.datum.meridian == 0)
        && hasLatitudesOf(other)
        && family().equals(other.family());
  }

  /** Dialects swap the two standard parallels, and call a single one the origin. */
  private boolean hasLatitudesOf(Definition other) {
    double[] own = latitudes();
    double[] others = other.latitudes();
    return isClose(own[0], others[0]) && isClose(own[1], others[1]) && isClose(own[2], others[2]);
  }

  private double[] latitudes() {
    double first = parameters.getOrDefault("lat_1", parameter("lat_0"));
    double second = parameters.getOrDefault("lat_2", first);
    return new double[] {
      parameters.getOrDefault("lat_0", first), Math.min(first, second), Math.max(first, second)
    };
  }

  private String family() {
    String key = Method.key(method);
    return Method.named(method)
        .map(Method::name)
        .or(
            () ->
                Stream.of("obliquemercator", "stereographic", "krovak", "cylindricalequalarea")
                    .filter(key::contains)
                    .findFirst())
        .orElse(key.replaceFirst("(1sp|2sp|variant.)$", ""));
  }

  String projText() {
    StringBuilder text = new StringBuilder("+proj=");
    if (isProjected()) {
      Method known = Method.named(method).orElseThrow(() -> refusal("its projection " + method));
      text.append(known.name().toLowerCase(Locale.ROOT)).append(" +to_meter=").append(unit);
      Map<String, Double> all = new TreeMap<>(parameters);
      if (known == Method.LCC) {
        all.putIfAbsent("lat_1", parameter("lat_0"));
      }
      all.keySet().retainAll(List.of("x_0", "y_0", "k_0", "lat_0", "lat_1", "lat_2", "lon_0"));
      all.forEach(
          (key, value) ->
              text.append(
                  String.format(
                      Locale.ROOT,
                      " +%s=%.12f",
                      key,
                      key.equals("x_0") || key.equals("y_0") ? value * unit : value)));
    } else {
      text.append("longlat");
    }
    if (datum.meridian != 0 || (!isProjected() && unit != 1)) {
      throw refusal("its prime meridian or its unit");
    }
    double flattening = datum.inverseFlattening == 0 ? 0 : 1 / datum.inverseFlattening;
    text.append(" +a=")
        .append(datum.semiMajor)
        .append(" +b=")
        .append(datum.semiMajor * (1 - flattening));
    List<String> shift = datum.toWgs84.isEmpty() ? Identification.shiftOf(datum) : datum.toWgs84;
    return text + (shift.isEmpty() ? "" : " +towgs84=" + String.join(",", shift));
  }

  private UserException refusal(String part) {
    return new UserException(
        "ST_Transform cannot take %s, for %s; give an EPSG code with ST_SetSRID"
            .formatted(name, part));
  }

  private static boolean isClose(double a, double b) {
    return Math.abs(a - b) <= 1e-8 * Math.max(1, Math.abs(a));
  }

  /** The projection, as EPSG calls it where that differs. */
  public String epsgMethod() {
    return Method.named(method)
        .map(known -> known.epsgName(parameters.containsKey("lat_2")))
        .orElse(method.replace('_', ' '));
  }

  /** The parameters, as EPSG calls them for this projection. */
  public Map<String, Double> epsgParameters() {
    boolean isConic = parameters.containsKey("lat_2");
    String origin =
        isConic
            ? "false origin"
            : parameters.containsKey("alpha") ? "projection centre" : "natural origin";
    Map<String, Double> named = new TreeMap<>();
    parameters.forEach(
        (key, value) ->
            named.put(
                switch (key) {
                  case "x_0" -> isConic ? "Easting at false origin" : "False easting";
                  case "y_0" -> isConic ? "Northing at false origin" : "False northing";
                  case "lat_0" -> "Latitude of " + origin;
                  case "lon_0" -> "Longitude of " + origin;
                  case "lat_1" -> "Latitude of 1st standard parallel";
                  case "lat_2" -> "Latitude of 2nd standard parallel";
                  case "k_0" ->
                      parameters.containsKey("alpha")
                          ? "Scale factor on initial line"
                          : "Scale factor at natural origin";
                  case "alpha" -> "Azimuth of initial line";
                  case "gamma" -> "Angle from Rectified to Skew Grid";
                  default -> key;
                },
                value));
    return named;
  }
}
