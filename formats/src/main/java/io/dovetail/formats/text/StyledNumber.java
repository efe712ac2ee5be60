package io.dovetail.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Rewrites a number with thousands separators or a decimal comma as a plain one. */
final class StyledNumber {
  private static final int LONGEST = 400;
  private static final byte[] TYPOGRAPHIC_MINUS = "\u2212".getBytes(UTF_8);
  private static final List<byte[]> SPACERS =
      Stream.of("'", "\u00a0", "\u202f", "\u2009", "\u2019")
          .map(spacer -> spacer.getBytes(UTF_8))
          .toList();

  final byte[] plain = new byte[LONGEST];
  int length;

  /**
   * False if the separators are not where the style has them. What follows them is left to the
   * plain parser.
   */
  boolean rewrite(byte[] text, int from, int to, Style style) {
    if (from == to || to - from > LONGEST) {
      return false;
    }
    length = 0;
    int at = from;
    if (text[at] == '-' || text[at] == '+' || startsWith(text, at, to, TYPOGRAPHIC_MINUS)) {
      plain[length++] = (byte) (text[at] == '+' ? '+' : '-');
      at += text[at] < 0 ? TYPOGRAPHIC_MINUS.length : 1;
    }
    at = copyGroups(text, at, to, style);
    if (at < 0) {
      return false;
    }
    if (at < to && style != Style.SPACED && text[at] == (style == Style.COMMA ? ',' : '.')) {
      plain[length++] = '.';
      at++;
    }
    for (; at < to; at++) {
      if (text[at] == '.' || text[at] == ',') {
        return false;
      }
      plain[length++] = text[at];
    }
    return true;
  }

  /** Returns the end of the whole part, or -1. */
  private int copyGroups(byte[] text, int from, int to, Style style) {
    int at = from;
    int previous = 0;
    boolean inPairs = false;
    for (boolean first = true; ; first = false) {
      int start = at;
      while (at < to && Words.isDigit(text[at])) {
        plain[length++] = text[at++];
      }
      int digits = at - start;
      int separator = separatorLength(text, at, to, style);
      if (separator == 0) {
        return first || digits == 3 ? at : -1;
      }
      // Indian numbers have pairs before the last three digits.
      boolean fits =
          first
              ? digits >= 1 && digits <= 3 && text[start] != '0'
              : (digits == 3 && !inPairs) || (digits == 2 && style == Style.POINT && previous <= 2);
      if (!fits) {
        return -1;
      }
      inPairs = !first && digits == 2;
      previous = digits;
      at += separator;
    }
  }

  private static int separatorLength(byte[] text, int at, int to, Style style) {
    if (at == to) {
      return 0;
    }
    if ((style == Style.POINT && text[at] == ',')
        || (style == Style.COMMA && (text[at] == '.' || text[at] == ' '))) {
      return 1;
    }
    for (byte[] spacer : SPACERS) {
      if (startsWith(text, at, to, spacer)) {
        return spacer.length;
      }
    }
    return 0;
  }

  private static boolean startsWith(byte[] text, int at, int to, byte[] prefix) {
    return text[at] == prefix[0]
        && at + prefix.length <= to
        && Arrays.equals(text, at, at + prefix.length, prefix, 0, prefix.length);
  }
}
