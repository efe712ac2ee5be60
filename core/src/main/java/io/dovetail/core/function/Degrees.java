package io.dovetail.core.function;

import io.dovetail.core.UserException;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Takes coordinates as longitude and latitude: what a cast to GEOGRAPHY checks. */
public final class Degrees {
  /** Real layers pass a pole by a rounding error. */
  private static final double POLE = 90 + 1e-10;

  private final byte[] original;
  private ByteBuffer wkb;

  private Degrees(byte[] data) {
    original = data;
    wkb = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Brought within ±180. */
  public static double longitude(double x) {
    return Math.abs(x) > 180 + 1e-10
        ? Math.IEEEremainder(x, 360)
        : Math.max(-180, Math.min(180, x));
  }

  /** Throws if it lies beyond a pole. */
  public static double latitude(double x, double y) {
    if (Math.abs(y) > POLE && Double.isFinite(y)) {
      throw new UserException(
          "the point (%s %s) has a latitude beyond the poles; a point is written as longitude, then latitude, in degrees"
              .formatted(ValueText.of(x), ValueText.of(y)));
    }
    return Double.isFinite(y) ? Math.max(-90, Math.min(90, y)) : y;
  }

  /** The geometries as geographies. They share their bytes unless a coordinate changes. */
  static Column of(BytesColumn shapes, int rows, Cast cast) {
    Degrees degrees = new Degrees(shapes.data());
    boolean[] nulls = new boolean[rows];
    boolean anyNull = false;
    for (int row = 0; row < rows; row++) {
      nulls[row] = shapes.isNull(row) || !degrees.accepts(shapes.start(row), cast);
      anyNull |= nulls[row];
    }
    return shapes.as(Type.GEOGRAPHY, degrees.wkb.array(), anyNull ? nulls : null);
  }

  private boolean accepts(int geometry, Cast cast) {
    try {
      walk(geometry);
      return true;
    } catch (UserException beyondPole) {
      if (cast == Cast.STRICT) {
        throw beyondPole;
      }
      return false;
    }
  }

  /** Returns the position after the geometry. */
  private int walk(int geometry) {
    int code = wkb.getInt(geometry + 1);
    int type = (code & 0xffff) % 1000;
    // Z and M are told by the thousands, or by the two highest bits.
    int width = 8 * (2 + Integer.bitCount((code & 0xffff) / 1000) + Integer.bitCount(code >>> 30));
    int at = geometry + 5;
    if (type == 1) {
      return vertices(at, 1, width);
    }
    int count = wkb.getInt(at);
    at += 4;
    if (type == 2) {
      return vertices(at, count, width);
    }
    for (int part = 0; part < count; part++) {
      at = type == 3 ? vertices(at + 4, wkb.getInt(at), width) : walk(at);
    }
    return at;
  }

  private int vertices(int first, int count, int width) {
    int end = first + count * width;
    for (int at = first; at < end; at += width) {
      double x = wkb.getDouble(at);
      double y = wkb.getDouble(at + 8);
      if (Math.abs(x) > 180 || Math.abs(y) > 90) {
        if (wkb.array() == original) {
          wkb =
              ByteBuffer.wrap(Arrays.copyOf(original, original.length))
                  .order(ByteOrder.LITTLE_ENDIAN);
        }
        wkb.putDouble(at, longitude(x)).putDouble(at + 8, latitude(x, y));
      }
    }
    return end;
  }
}
