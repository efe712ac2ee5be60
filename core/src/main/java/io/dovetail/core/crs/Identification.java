package io.dovetail.core.crs;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the code of a system that is given as WKT. ESRI's has none, and names things its own way.
 */
final class Identification {
  private static final String WGS84 = "wgs1984";

  private Identification() {}

  private record Match(int code, long likeness) {}

  /** Empty unless it has a code, or is a geographic or projected system in WKT 1. */
  static Optional<ReferenceSystem> of(WktNode root, String text) {
    int stated = root.horizontal().code();
    if (stated != 0) {
      return Optional.of(ReferenceSystem.of(stated));
    }
    return Definition.of(root)
        .map(
            wanted -> codeOf(wanted).map(ReferenceSystem::of).orElse(new ReferenceSystem(0, text)));
  }

  private static Optional<Integer> codeOf(Definition wanted) {
    if (key(wanted.datum().name()).equals(WGS84)) {
      if (wanted.isInDegrees()) {
        return Optional.of(ReferenceSystem.WGS84.srid());
      }
      if (wanted.isWebMercator()) {
        return Optional.of(3857);
      }
    }
    // Its variants differ in the directions of their axes, which are not compared.
    if (wanted.method().startsWith("Krovak")) {
      return Optional.empty();
    }
    // Parsing all of them would take a good part of a second.
    String axis = " " + (long) wanted.datum().semiMajor() + ".";
    String easting = String.valueOf((long) Math.abs(wanted.parameter("x_0")) / 10);
    return Epsg.allWkt()
        .filter(
            wkt ->
                wkt.startsWith(wanted.isProjected() ? "PROJCS" : "GEOGCS")
                    && wkt.contains(axis)
                    && wkt.contains(easting))
        .flatMap(wkt -> WktNode.parse(wkt).stream())
        .flatMap(
            root ->
                Definition.of(root)
                    .filter(
                        known ->
                            known.hasGridOf(wanted) && isSameDatum(known.datum(), wanted.datum()))
                    .map(known -> new Match(root.code(), likeness(known.name(), wanted.name())))
                    .stream())
        .min(Comparator.comparingLong(Match::likeness).reversed().thenComparingInt(Match::code))
        .map(Match::code);
  }

  /** The shift to WGS 84 that EPSG has for a datum of that name; empty if it has none. */
  static List<String> shiftOf(Definition.Datum wanted) {
    return Epsg.allWkt()
        .filter(wkt -> wkt.startsWith("GEOGCS"))
        .flatMap(wkt -> WktNode.parse(wkt).flatMap(Definition::of).stream())
        .map(Definition::datum)
        .filter(known -> isSameDatum(known, wanted))
        .findFirst()
        .map(Definition.Datum::toWgs84)
        .orElse(List.of());
  }

  private static boolean isSameDatum(Definition.Datum known, Definition.Datum wanted) {
    String name = key(wanted.name());
    return name.equals(key(known.name())) || name.equals(key(Epsg.esriName(known.code())));
  }

  private static String key(String datum) {
    return datum
        .toLowerCase(Locale.ROOT)
        .replaceAll("^\"?d_|ensemble|[^a-z0-9]", "")
        .replaceFirst("^(wgs|worldgeodeticsystem)(19)?84$", WGS84);
  }

  /** Several codes may differ only in the order of their axes, which their names hint at. */
  private static long likeness(String known, String wanted) {
    List<String> others = words(wanted).toList();
    return words(known).mapToLong(word -> others.contains(word) ? 3 : -1).sum();
  }

  private static Stream<String> words(String name) {
    return Stream.of(name.toLowerCase(Locale.ROOT).split("[^a-z0-9]+"));
  }
}
