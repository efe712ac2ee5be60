package io.dovetail.core.data;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Copies and compares a few bytes as whole words, which takes a fraction of a call to the JDK. */
public final class ShortBytes {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final int TWO_WORDS = 2 * Long.BYTES;

  private ShortBytes() {}

  /** For appending: it may overwrite what follows the copy. */
  public static void copy(byte[] source, int from, byte[] target, int at, int length) {
    if (length <= TWO_WORDS
        && from <= source.length - TWO_WORDS
        && at <= target.length - TWO_WORDS) {
      WORDS.set(target, at, (long) WORDS.get(source, from));
      WORDS.set(target, at + Long.BYTES, (long) WORDS.get(source, from + Long.BYTES));
    } else {
      System.arraycopy(source, from, target, at, length);
    }
  }

  public static boolean equal(byte[] one, int oneAt, byte[] other, int otherAt, int length) {
    return length <= Long.BYTES
        ? number(one, oneAt, length) == number(other, otherAt, length)
        : Arrays.equals(one, oneAt, oneAt + length, other, otherAt, otherAt + length);
  }

  /** Up to eight bytes as an unsigned number, the first the greatest. */
  public static long number(byte[] data, int from, int length) {
    if (from <= data.length - Long.BYTES) {
      return length == 0 ? 0 : (long) WORDS.get(data, from) >>> (Long.SIZE - Byte.SIZE * length);
    }
    long value = 0;
    for (int at = from; at < from + length; at++) {
      value = (value << Byte.SIZE) | (data[at] & 0xff);
    }
    return value;
  }

  static void putWord(byte[] data, int at, long word) {
    WORDS.set(data, at, word);
  }
}
