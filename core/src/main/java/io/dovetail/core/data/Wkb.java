package io.dovetail.core.data;

import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/**
 * The bytes of a GEOMETRY value: little-endian ISO well-known binary, whose members all have the
 * {@link Ordinates} of the whole.
 */
public final class Wkb {
  public static final GeometryFactory FACTORY = new GeometryFactory();

  public static final int POINT = 1;
  public static final int LINE_STRING = 2;
  public static final int POLYGON = 3;
  public static final int MULTI_POINT = 4;
  public static final int MULTI_LINE_STRING = 5;
  public static final int MULTI_POLYGON = 6;
  public static final int COLLECTION = 7;

  private Wkb() {}

  public static Geometry read(BytesColumn column, int row) {
    return read(column.copy(row));
  }

  public static Geometry read(byte[] wkb) {
    try {
      return new WKBReader(FACTORY).read(wkb);
    } catch (ParseException e) {
      throw new IllegalStateException("a stored geometry is damaged", e);
    }
  }

  public static byte[] write(Geometry geometry) {
    return write(geometry, Ordinates.of(geometry));
  }

  public static byte[] write(Geometry geometry, Ordinates ordinates) {
    return WkbWriter.write(geometry, ordinates);
  }

  /** From {@link #POINT} to {@link #COLLECTION}, whatever its ordinates. */
  public static int kind(byte[] wkb, int at) {
    return code(wkb, at) % 1000;
  }

  static int code(byte[] wkb, int at) {
    return (wkb[at + 1] & 0xff) | (wkb[at + 2] & 0xff) << Byte.SIZE;
  }
}
