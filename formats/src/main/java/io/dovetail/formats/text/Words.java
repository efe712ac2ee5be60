package io.dovetail.formats.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at eight bytes of text at once. The first byte is a word's lowest. */
public final class Words {
  static final long HIGH_BITS = 0x8080808080808080L;
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long TO_HIGH_BIT_ABOVE_CR = LOW_BITS * (0x7f - '\r');
  private static final long GATHERS_HIGH_BITS = 0x0002040810204081L;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Words() {}

  /** The word at an offset; bytes past the array's end are zero. */
  public static long at(byte[] bytes, int offset) {
    return offset <= bytes.length - Long.BYTES
        ? (long) LONGS.get(bytes, offset)
        : tail(bytes, offset);
  }

  static void put(byte[] bytes, int offset, long word) {
    LONGS.set(bytes, offset, word);
  }

  public static long repeated(int character) {
    return LOW_BITS * character;
  }

  /** Not 0 if some byte equals the {@link #repeated} one. Only the first mark can be trusted. */
  public static long marks(long word, long repeated) {
    long difference = word ^ repeated;
    return (difference - LOW_BITS) & ~difference & HIGH_BITS;
  }

  /** The index of the first marked byte, or 8. */
  public static int first(long marks) {
    return Long.numberOfTrailingZeros(marks) >>> 3;
  }

  /** Whether the text is a word of lower-case ASCII letters, in any case. */
  public static boolean spells(byte[] text, int from, int to, String word) {
    if (to - from != word.length()) {
      return false;
    }
    for (int i = from; i < to; i++) {
      if ((text[i] | 0x20) != word.charAt(i - from)) {
        return false;
      }
    }
    return true;
  }

  static boolean isDigit(byte character) {
    return character >= '0' && character <= '9';
  }

  private static long tail(byte[] bytes, int offset) {
    long word = 0;
    for (int i = bytes.length - 1; i >= offset; i--) {
      word = word << 8 | (bytes[i] & 0xff);
    }
    return word;
  }

  /**
   * A bit for each of the 64 bytes from an offset that is one of two {@link #repeated} ASCII
   * characters, or a control character up to CR.
   */
  public static long breaks(byte[] bytes, int offset, long first, long second) {
    long bits = 0;
    for (int word = 0; word < Long.SIZE; word += Long.BYTES) {
      long all = (long) LONGS.get(bytes, offset + word);
      long low = all & ~HIGH_BITS;
      // A byte's high bit ends up set unless it is looked for; no sum carries into the next byte.
      long others =
          ((low ^ first) + ~HIGH_BITS)
              & ((low ^ second) + ~HIGH_BITS)
              & (low + TO_HIGH_BIT_ABOVE_CR);
      bits |= (((~(others | all) & HIGH_BITS) * GATHERS_HIGH_BITS) >>> 56) << word;
    }
    return bits;
  }
}
