package io.dovetail.core.function;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.UserException;
import io.dovetail.core.data.BytesColumn;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Matches UTF-8 against a LIKE pattern. On a mismatch only the latest {@code %} takes more text,
 * since it can absorb whatever an earlier one could: time is at most text times pattern.
 */
final class LikePattern {
  private static final int ONE = 256;
  private static final int ANY = 257;

  /** Signed bytes to match, and the two wildcards. */
  private final int[] steps;

  private final boolean ignoreCase;

  LikePattern(String pattern, String escape, boolean ignoreCase) {
    if (escape.codePointCount(0, escape.length()) > 1) {
      throw new UserException("the ESCAPE of LIKE must be one character, not '" + escape + "'");
    }
    int escapePoint = escape.isEmpty() ? -1 : escape.codePointAt(0);
    IntArrayList parsed = new IntArrayList();
    boolean escaped = false;
    for (int at = 0; at < pattern.length(); ) {
      int point = pattern.codePointAt(at);
      at += Character.charCount(point);
      if (!escaped && point == escapePoint) {
        escaped = true;
        continue;
      }
      int literal = ignoreCase ? fold(point) : point;
      if (!escaped && (point == '%' || point == '_')) {
        parsed.add(point == '%' ? ANY : ONE);
      } else if (literal < 0x80) {
        parsed.add(literal);
      } else {
        for (byte b : Character.toString(literal).getBytes(UTF_8)) {
          parsed.add(b);
        }
      }
      escaped = false;
    }
    if (escaped) {
      throw new UserException(
          "the LIKE pattern '%s' ends with its escape character; double it, or add ESCAPE ''"
              .formatted(pattern));
    }
    this.steps = parsed.toIntArray();
    this.ignoreCase = ignoreCase;
  }

  /** What comes before the first wildcard, or after the last. */
  String literalEnd(boolean atEnd) {
    int length = 0;
    while (length < steps.length && steps[atEnd ? steps.length - 1 - length : length] < ONE) {
      length++;
    }
    byte[] literal = new byte[length];
    for (int i = 0; i < length; i++) {
      literal[i] = (byte) steps[atEnd ? steps.length - length + i : i];
    }
    return new String(literal, UTF_8);
  }

  boolean matches(BytesColumn texts, int row) {
    return (ignoreCase && !isAscii(texts, row))
        ? matches(texts.string(row))
        : matches(texts.data(), texts.start(row), texts.end(row));
  }

  boolean matches(String text) {
    String folded = ignoreCase ? TextFunction.mapCodePoints(text, LikePattern::fold) : text;
    byte[] data = folded.getBytes(UTF_8);
    return matches(data, 0, data.length);
  }

  private boolean matches(byte[] data, int from, int end) {
    int step = 0;
    int at = from;
    int retryStep = -1;
    int retryAt = from;
    while (at < end) {
      int b = ignoreCase && data[at] >= 'A' && data[at] <= 'Z' ? data[at] + 'a' - 'A' : data[at];
      if (step < steps.length && steps[step] == b) {
        step++;
        at++;
      } else if (step < steps.length && steps[step] == ONE) {
        step++;
        at = CodePoints.next(data, at, end);
      } else if (step < steps.length && steps[step] == ANY) {
        retryStep = ++step;
        retryAt = at;
        if (step == steps.length) {
          return true;
        }
      } else if (retryStep >= 0) {
        retryAt = skipTo(steps[retryStep], data, CodePoints.next(data, retryAt, end), end);
        at = retryAt;
        step = retryStep;
      } else {
        return false;
      }
    }
    while (step < steps.length && steps[step] == ANY) {
      step++;
    }
    return step == steps.length;
  }

  private static int fold(int point) {
    return Character.toLowerCase(Character.toUpperCase(point));
  }

  private static boolean isAscii(BytesColumn texts, int row) {
    int bits = 0;
    for (int at = texts.start(row), end = texts.end(row); at < end; at++) {
      bits |= texts.data()[at];
    }
    return bits >= 0;
  }

  /** Passes over what cannot match a step that is one ASCII character. */
  private int skipTo(int step, byte[] data, int from, int end) {
    int at = from;
    if (!ignoreCase && step >= 0 && step <= Byte.MAX_VALUE) {
      while (at < end && data[at] != step) {
        at++;
      }
    }
    return at;
  }
}
