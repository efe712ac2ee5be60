package io.dovetail.formats.terminal;

import io.dovetail.formats.files.Excerpt;

/** A value as shown, and how many of a terminal's columns it takes. */
record Cell(String text, int width) {
  static final int MAX_WIDTH = 60;

  /** Enough for a column of a letter with accents, however long the value is. */
  private static final int CHARACTERS_PER_COLUMN = 8;

  private static final String ELLIPSIS = "...";

  /** The first and last code points of the East Asian and emoji ranges that take two columns. */
  private static final int[] WIDE = {
    0x1100, 0x115f, 0x2e80, 0x303e, 0x3041, 0xa4cf, 0xac00, 0xd7a3, 0xf900, 0xfaff, 0xfe30, 0xfe6f,
    0xff01, 0xff60, 0xffe0, 0xffe6, 0x1f300, 0x1f64f, 0x1f680, 0x1f6ff, 0x1f900, 0x1faff, 0x20000,
    0x3fffd
  };

  /** Of plain ASCII. */
  static Cell whole(String text) {
    return new Cell(text, text.length());
  }

  static Cell cut(String value, int most) {
    int characters = CHARACTERS_PER_COLUMN * most;
    String text = Excerpt.visible(value.substring(0, Math.min(value.length(), characters)));
    int width = 0;
    int keptLength = 0;
    int keptWidth = 0;
    int at = 0;
    while (at < text.length() && width <= most) {
      if (width <= most - ELLIPSIS.length()) {
        keptLength = at;
        keptWidth = width;
      }
      int codePoint = text.codePointAt(at);
      width += widthOf(codePoint);
      at += Character.charCount(codePoint);
    }
    if (width <= most && value.length() <= characters) {
      return new Cell(text, width);
    }
    return new Cell(text.substring(0, keptLength) + ELLIPSIS, keptWidth + ELLIPSIS.length());
  }

  private static int widthOf(int codePoint) {
    int category = Character.getType(codePoint);
    if (category == Character.NON_SPACING_MARK
        || category == Character.ENCLOSING_MARK
        || category == Character.FORMAT) {
      return 0;
    }
    for (int i = 0; i < WIDE.length && codePoint >= WIDE[i]; i += 2) {
      if (codePoint <= WIDE[i + 1]) {
        return 2;
      }
    }
    return 1;
  }
}
