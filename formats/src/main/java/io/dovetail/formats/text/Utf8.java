package io.dovetail.formats.text;

/** Checks text in place, where the JDK's decoder would copy it. */
public final class Utf8 {
  private Utf8() {}

  /** Refuses overlong forms, surrogates and code points past U+10FFFF. */
  public static boolean isValid(byte[] text, int from, int to) {
    int at = from;
    while (at < to) {
      long beyondAscii = Words.at(text, at) & Words.HIGH_BITS;
      if (beyondAscii == 0) {
        at += Long.BYTES;
        continue;
      }
      at += Words.first(beyondAscii);
      if (at < to) {
        int length = sequenceLength(text, at, to);
        if (length == 0) {
          return false;
        }
        at += length;
      }
    }
    return true;
  }

  public static boolean isAscii(byte[] text) {
    long bits = 0;
    for (int at = 0; at < text.length; at += Long.BYTES) {
      bits |= Words.at(text, at);
    }
    return (bits & Words.HIGH_BITS) == 0;
  }

  private static int sequenceLength(byte[] text, int at, int to) {
    int lead = text[at] & 0xff;
    int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (lead < 0xc2 || lead > 0xf4 || at + length > to) {
      return 0;
    }
    for (int i = 1; i < length; i++) {
      if ((text[at + i] & 0xc0) != 0x80) {
        return 0;
      }
    }
    int second = text[at + 1] & 0xff;
    int least = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    int most = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    return second >= least && second <= most ? length : 0;
  }
}
