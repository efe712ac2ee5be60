package io.dovetail.core.data;

import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.util.AssertionFailedException;

/** All of WKT, through JTS, which by itself would ignore whatever follows a geometry. */
public final class GeneralWkt {
  static final int MAX_DEPTH = 100;
  private static final String TAG = "(?i)\\s*[a-z]+(\\s+(z|m|zm))?";
  private static final Pattern HEAD = Pattern.compile(TAG + "\\s*");
  private static final Pattern EMPTY = Pattern.compile(TAG + "\\s+empty\\s*");

  private static final Pattern FOUR_ORDINATES =
      Pattern.compile("(?i)[a-z\\s(,]*+(?:[-+.\\d][^\\s,()]*+\\s++){2}[^\\s,()]++\\s++[^\\s,()]");
  private static final Pattern UNTAGGED =
      Pattern.compile("(?i)(point|string|polygon|collection)(?=\\s*+\\()");

  private GeneralWkt() {}

  /** Throws {@link IllegalArgumentException}, with the reason, if the text is not one geometry. */
  public static byte[] toWkb(String text) {
    requireOneGeometry(text);
    try {
      Geometry geometry = new WKTReader(Wkb.FACTORY).read(tagged(text));
      // POINT (NaN NaN) is how some tools spell the empty point, and has that point's WKB.
      if (!(geometry instanceof Point point
          && !point.isEmpty()
          && Double.isNaN(point.getX())
          && Double.isNaN(point.getY()))) {
        requireFinite(geometry);
      }
      return Wkb.write(geometry);
    } catch (ParseException | AssertionFailedException e) {
      // JTS adds a line number within the value, which would be taken for the file's.
      throw new IllegalArgumentException(
          String.valueOf(e.getMessage()).replaceAll(" \\(line \\d+\\)", ""), e);
    }
  }

  /** PostGIS leaves out the tag ZM, without which JTS reads no fourth ordinate. */
  public static String tagged(String text) {
    return FOUR_ORDINATES.matcher(text).lookingAt()
        ? UNTAGGED.matcher(text).replaceAll("$1 ZM")
        : text;
  }

  static void requireFinite(Geometry geometry) {
    for (Coordinate position : geometry.getCoordinates()) {
      if (!position.isValid()) {
        throw new IllegalArgumentException("a coordinate is not a finite number");
      }
    }
  }

  private static void requireOneGeometry(String text) {
    int open = text.indexOf('(');
    if (!(open < 0 ? EMPTY.matcher(text) : HEAD.matcher(text).region(0, open)).matches()) {
      throw new IllegalArgumentException("expected a geometry's type, then brackets or EMPTY");
    }
    if (text.indexOf('#') >= 0) {
      throw new IllegalArgumentException("unexpected #");
    }
    if (open >= 0 && !text.substring(afterBrackets(text, open)).isBlank()) {
      throw new IllegalArgumentException("text follows the geometry");
    }
  }

  private static int afterBrackets(String text, int open) {
    int depth = 0;
    for (int at = open; at < text.length(); at++) {
      if (text.charAt(at) == '(' && ++depth > MAX_DEPTH) {
        throw new IllegalArgumentException("brackets are nested more than " + MAX_DEPTH + " deep");
      }
      if (text.charAt(at) == ')' && --depth == 0) {
        return at + 1;
      }
    }
    throw new IllegalArgumentException("a bracket is not closed");
  }
}
