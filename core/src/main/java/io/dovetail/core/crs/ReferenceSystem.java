package io.dovetail.core.crs;

import io.dovetail.core.UserException;
import java.io.Serializable;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the coordinates of a geometry column mean. Nothing is looked up for {@link #UNKNOWN} and
 * {@link #WGS84}, or to see that two systems are the same.
 *
 * @param srid its code at EPSG or ESRI, or 0
 * @param wkt its definition if it has no code, and else empty
 */
public record ReferenceSystem(int srid, String wkt) implements Serializable {
  public static final ReferenceSystem UNKNOWN = new ReferenceSystem(0, "");
  public static final ReferenceSystem WGS84 = new ReferenceSystem(4326, "");

  private static final Set<Integer> OLD_WEB_MERCATORS = Set.of(3785, 102100, 102113, 900913);

  /** Compiled only where a system is named. */
  private static final class Names {
    static final Pattern CODE =
        Pattern.compile("(?i)(?:.*(?:EPSG|ESRI)(?:[:/][\\d.]*)?[:/]|SRID[:=])?(\\d{1,9})");
  }

  /** A code that a file gives. It may be newer than the definitions that are bundled. */
  public static ReferenceSystem of(int srid) {
    return new ReferenceSystem(OLD_WEB_MERCATORS.contains(srid) ? 3857 : Math.max(0, srid), "");
  }

  /** What a file calls a system: a code, a URN, a URL or WKT. Unknown if it is none of these. */
  public static ReferenceSystem stated(String text) {
    return parse(text).orElse(UNKNOWN);
  }

  /** As {@link #stated}, for what a user wrote, which has to exist. 0 is the unknown system. */
  public static ReferenceSystem named(String text) {
    ReferenceSystem system =
        parse(text)
            .orElseThrow(
                () ->
                    new UserException(
                        "'"
                            + text
                            + "' is not a reference system; write an EPSG code such as 4326 or 'EPSG:4326', or WKT"));
    if (system.srid != 0 && !system.equals(WGS84)) {
      system.parameters();
    }
    return system;
  }

  private static Optional<ReferenceSystem> parse(String written) {
    String text = written.strip();
    if (text.endsWith("]")) {
      return WktNode.parse(text).flatMap(root -> Identification.of(root, text));
    }
    if (text.endsWith("CRS84") || text.endsWith("CRS84h") || text.equalsIgnoreCase("CRS:84")) {
      return Optional.of(WGS84);
    }
    Matcher code = Names.CODE.matcher(text);
    return code.matches() ? Optional.of(of(Integer.parseInt(code.group(1)))) : Optional.empty();
  }

  /** Whether a position can be a longitude, also one counted to 360, and a latitude. */
  public static boolean mayBeDegrees(double x, double y) {
    return Math.abs(x) <= 361 && Math.abs(y) <= 91;
  }

  public boolean isKnown() {
    return srid != 0 || !wkt.isEmpty();
  }

  /** Whether it is known to be of longitudes from Greenwich and latitudes. */
  public boolean isInDegrees() {
    return definition().filter(Definition::isInDegrees).isPresent();
  }

  /** Whether the same coordinates mean about the same place in both. */
  public boolean differsOnlyByDatum(ReferenceSystem other) {
    // One without a code may be the other, with a datum whose name was not recognised.
    return (isInDegrees() && other.isInDegrees())
        || ((srid == 0 || other.srid == 0)
            && definition().flatMap(own -> other.definition().filter(own::hasGridOf)).isPresent());
  }

  public Optional<Definition> definition() {
    return equals(WGS84)
        ? Optional.of(Definition.WGS84)
        : (srid == 0 ? Optional.of(wkt) : Epsg.wkt(srid))
            .flatMap(WktNode::parse)
            .flatMap(Definition::of)
            .or(() -> ProjText.definition(srid));
  }

  public String authority() {
    return srid > Short.MAX_VALUE ? "ESRI" : "EPSG";
  }

  /** What {@link #stated} reads back. */
  public String text() {
    return srid == 0 ? wkt : authority() + ":" + srid;
  }

  /** As PROJ spells it. */
  String parameters() {
    if (srid == 0) {
      return definition()
          .orElseThrow(
              () ->
                  new UserException(
                      "ST_Transform cannot take the unknown system 0; give an EPSG code"))
          .projText();
    }
    return Epsg.parameters(srid)
        .orElseThrow(
            () ->
                new UserException(
                    "the EPSG code "
                        + srid
                        + " is unknown; check it, or give the system's WKT without its code"));
  }

  /** For people: {@code WGS 84 (EPSG:4326)}. */
  @Override
  public String toString() {
    if (srid == 0) {
      return definition().map(own -> own.name() + " (no EPSG code)").orElse("an unknown system");
    }
    return definition()
        .map(Definition::name)
        .or(() -> Epsg.name(srid))
        .map(name -> name + " (" + text() + ")")
        .orElse(text());
  }
}
