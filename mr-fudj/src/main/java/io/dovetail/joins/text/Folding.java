package io.dovetail.joins.text;

import java.text.Normalizer;

/** One spelling for texts that differ only in case, or in how their accents are encoded. */
final class Folding {
  /** Text without a character from here up is composed already, in either case. */
  private static final int FIRST_MARK = 0x300;

  private static final int DOT_ABOVE = 0x307;

  private Folding() {}

  /** Composed and in lower case, with İ as i and ς as σ. */
  static String of(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) >= FIRST_MARK) {
        // Some letters, such as ǰ, have a composed form in lower case only.
        return composed(lowered(composed(text)));
      }
    }
    return lowered(text);
  }

  private static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  private static String lowered(String text) {
    StringBuilder lower = new StringBuilder(text.length());
    int previous = 0;
    for (int at = 0; at < text.length(); ) {
      int point = text.codePointAt(at);
      at += Character.charCount(point);
      // Other programs lower İ to an i with a dot above.
      if (point != DOT_ABOVE || previous != 'i') {
        previous = point == 'ς' ? 'σ' : Character.toLowerCase(point);
        lower.appendCodePoint(previous);
      }
    }
    return lower.toString();
  }
}
