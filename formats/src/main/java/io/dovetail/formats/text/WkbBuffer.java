package io.dovetail.formats.text;

import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Ordinates;
import io.dovetail.core.data.Wkb;
import java.util.Arrays;
import java.util.List;

/** Lays out a geometry as {@link Wkb#write} would, without making its objects. */
public final class WkbBuffer {
  /** The names of WKB's kinds, which start at 1, in lower case. */
  public static final List<String> KINDS =
      List.of(
          "point",
          "linestring",
          "polygon",
          "multipoint",
          "multilinestring",
          "multipolygon",
          "geometrycollection");

  private static final byte LITTLE_ENDIAN = 1;

  private byte[] bytes = new byte[64];
  private int size;
  private Ordinates ordinates = Ordinates.XY;

  /** The kind of the parts of one of the three multi kinds. */
  public static int partOf(int kind) {
    return kind - (Wkb.MULTI_POINT - Wkb.POINT);
  }

  /** Starts a geometry, each of whose positions must have these ordinates. */
  public void clear(Ordinates next) {
    ordinates = next;
    size = 0;
  }

  public void begin(int kind) {
    reserve(1);
    bytes[size++] = LITTLE_ENDIAN;
    count(ordinates.code(kind));
  }

  /** Writes a count, and returns its place for {@link #setCount}. */
  public int count(int count) {
    reserve(Integer.BYTES);
    int place = size;
    size += Integer.BYTES;
    setCount(place, count);
    return place;
  }

  public void setCount(int place, int count) {
    for (int i = 0; i < Integer.BYTES; i++) {
      bytes[place + i] = (byte) (count >>> (Byte.SIZE * i));
    }
  }

  public Ordinates ordinates() {
    return ordinates;
  }

  public void position(double x, double y) {
    reserve(2 * Double.BYTES);
    Words.put(bytes, size, Double.doubleToLongBits(x));
    Words.put(bytes, size + Double.BYTES, Double.doubleToLongBits(y));
    size += 2 * Double.BYTES;
  }

  /** Adds a Z or an M to the last position. */
  public void extend(double ordinate) {
    reserve(Double.BYTES);
    Words.put(bytes, size, Double.doubleToLongBits(ordinate));
    size += Double.BYTES;
  }

  /** Whether the last {@code positions} positions end where they begin. */
  public boolean isClosed(int positions) {
    int positionBytes = ordinates.count() * Double.BYTES;
    int first = size - positions * positionBytes;
    int last = size - positionBytes;
    return ordinate(first) == ordinate(last)
        && ordinate(first + Double.BYTES) == ordinate(last + Double.BYTES);
  }

  public void addTo(ColumnBuilder column) {
    column.addBytes(bytes, 0, size);
  }

  private double ordinate(int at) {
    return Double.longBitsToDouble(Words.at(bytes, at));
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * bytes.length);
    }
  }
}
