package io.dovetail.core.crs;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The projections that can be computed from a definition alone, by the names that they go by. */
enum Method {
  TMERC("transversemercator", "gausskruger"),
  LCC("lambertconformalconic", "lambertconicconformal"),
  AEA("albers"),
  LAEA("lambertazimuthalequalarea"),
  STEREA("obliquestereographic", "doublestereographic"),
  CASS("cassini"),
  POLY("polyconic", "americanpolyconic"),
  MOLL("mollweide"),
  ROBIN("robinson"),
  SINU("sinusoidal");

  private final String names;

  Method(String... names) {
    this.names =
        "(" + String.join("|", List.of(names)) + ")(1sp|2sp|conicequalarea|equalarea|soldner)?";
  }

  static Optional<Method> named(String name) {
    String key = key(name);
    return Stream.of(values()).filter(method -> key.matches(method.names)).findFirst();
  }

  static Optional<Method> ofProj(String name) {
    return Stream.of(values()).filter(method -> method.name().equalsIgnoreCase(name)).findFirst();
  }

  String epsgName(boolean hasTwoParallels) {
    return switch (this) {
      case TMERC -> "Transverse Mercator";
      case LCC -> "Lambert Conic Conformal " + (hasTwoParallels ? "(2SP)" : "(1SP)");
      case AEA -> "Albers Equal Area";
      case LAEA -> "Lambert Azimuthal Equal Area";
      case STEREA -> "Oblique Stereographic";
      case CASS -> "Cassini-Soldner";
      case POLY -> "American Polyconic";
      case MOLL -> "Mollweide";
      case ROBIN -> "Robinson";
      case SINU -> "Sinusoidal";
    };
  }

  /** A name without what its spellings differ in. */
  static String key(String name) {
    StringBuilder key = new StringBuilder();
    name.toLowerCase(Locale.ROOT)
        .chars()
        .filter(Character::isLetterOrDigit)
        .forEach(key::appendCodePoint);
    return key.toString();
  }

  /** PROJ's name for a parameter of OGC's, ESRI's or EPSG's. */
  static String parameter(String name) {
    String key = key(name);
    if (key.contains("easting")) {
      return "x_0";
    } else if (key.contains("northing")) {
      return "y_0";
    } else if (key.startsWith("scalefactor")) {
      return "k_0";
    } else if (key.contains("standardparallel")) {
      return key.contains("2") ? "lat_2" : "lat_1";
    } else if (key.startsWith("latitudeof")) {
      return "lat_0";
    } else if (key.startsWith("longitudeof") || key.equals("centralmeridian")) {
      return "lon_0";
    }
    return key.startsWith("azimuth") ? "alpha" : key.contains("rectified") ? "gamma" : key;
  }
}
