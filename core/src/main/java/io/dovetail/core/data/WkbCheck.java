package io.dovetail.core.data;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Tells bytes that {@link Wkb#write} would give again, so that they are taken without JTS. Whatever
 * is unusual fails, though it may be good: an empty member, a NaN, a collection.
 */
final class WkbCheck {
  private static final int HEADER = 5;
  private static final int RING_VERTICES = 4;

  private final ByteBuffer in;
  private final Ordinates ordinates;

  private WkbCheck(ByteBuffer in, Ordinates ordinates) {
    this.in = in;
    this.ordinates = ordinates;
  }

  static boolean isStoredForm(byte[] wkb) {
    if (wkb.length < HEADER || Wkb.code(wkb, 0) >= 4000) {
      return false;
    }
    ByteBuffer in = ByteBuffer.wrap(wkb).order(ByteOrder.LITTLE_ENDIAN);
    return new WkbCheck(in, Ordinates.of(wkb, 0)).geometry(Wkb.kind(wkb, 0)) && !in.hasRemaining();
  }

  private boolean geometry(int kind) {
    if (in.remaining() < HEADER || in.get() != 1 || in.getInt() != ordinates.code(kind)) {
      return false;
    }
    return switch (kind) {
      case Wkb.POINT -> vertices(1, 1);
      case Wkb.LINE_STRING -> vertices(count(), 2);
      case Wkb.POLYGON, Wkb.MULTI_POINT, Wkb.MULTI_LINE_STRING, Wkb.MULTI_POLYGON -> parts(kind);
      default -> false;
    };
  }

  private boolean parts(int kind) {
    int count = count();
    for (int i = 0; i < count; i++) {
      if (!(kind == Wkb.POLYGON ? ring() : geometry(kind - (Wkb.MULTI_POINT - Wkb.POINT)))) {
        return false;
      }
    }
    return count > 0;
  }

  private boolean ring() {
    int count = count();
    int first = in.position();
    if (!vertices(count, RING_VERTICES)) {
      return false;
    }
    int last = in.position() - ordinates.count() * Double.BYTES;
    return in.getDouble(first) == in.getDouble(last)
        && in.getDouble(first + Double.BYTES) == in.getDouble(last + Double.BYTES);
  }

  private boolean vertices(int count, int least) {
    long bytes = (long) count * ordinates.count() * Double.BYTES;
    if (count < least || bytes > in.remaining()) {
      return false;
    }
    int end = in.position() + (int) bytes;
    for (int at = in.position(); at < end; at += Double.BYTES) {
      if (!Double.isFinite(in.getDouble(at))) {
        return false;
      }
    }
    in.position(end);
    return true;
  }

  private int count() {
    return in.remaining() < Integer.BYTES ? 0 : in.getInt();
  }
}
