package io.dovetail.core.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/** Well-known binary as other tools write it: in either byte order, with an SRID, Z or M. */
public final class ForeignWkb {

  private ForeignWkb() {}

  /** Whether a text is hexadecimal and starts with a byte order and a geometry's kind. */
  public static boolean isHex(byte[] text, int from, int to) {
    if (to - from < 18
        || (to - from) % 2 != 0
        || text[from] != '0'
        || (text[from + 1] & ~1) != '0') {
      return false;
    }
    for (int at = from; at < to; at++) {
      if (!HexFormat.isHexDigit(text[at])) {
        return false;
      }
    }
    int word = HexFormat.fromHexDigits(new String(text, from + 2, 8, UTF_8));
    int kind = (text[from + 1] == '1' ? Integer.reverseBytes(word) : word) & 0x1fffffff;
    return kind < 4000 && kind % 1000 >= Wkb.POINT && kind % 1000 <= Wkb.COLLECTION;
  }

  /**
   * Adds it as a GEOMETRY. Throws {@link IllegalArgumentException}, with the reason, if it is none.
   */
  public static void add(byte[] wkb, ColumnBuilder column) {
    byte[] own = WkbCheck.isStoredForm(wkb) ? wkb : Wkb.write(read(wkb));
    column.addBytes(own, 0, own.length);
  }

  /** Throws as {@link #add} does. */
  public static Geometry read(byte[] wkb) {
    try {
      Geometry geometry = new WKBReader(Wkb.FACTORY).read(wkb);
      requireShallow(geometry, 0);
      GeneralWkt.requireFinite(geometry);
      return geometry;
    } catch (ParseException | ClassCastException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    } catch (StackOverflowError e) {
      // JTS reads collections by recursion, with no limit of its own.
      throw tooDeep();
    }
  }

  private static void requireShallow(Geometry geometry, int depth) {
    if (depth > GeneralWkt.MAX_DEPTH) {
      throw tooDeep();
    }
    for (int i = 0;
        geometry instanceof GeometryCollection && i < geometry.getNumGeometries();
        i++) {
      requireShallow(geometry.getGeometryN(i), depth + 1);
    }
  }

  private static IllegalArgumentException tooDeep() {
    return new IllegalArgumentException(
        "collections are nested more than " + GeneralWkt.MAX_DEPTH + " deep");
  }
}
