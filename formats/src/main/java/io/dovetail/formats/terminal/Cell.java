package io.dovetail.formats.terminal;

import io.dovetail.core.TerminalText;
import io.dovetail.formats.files.Excerpt;

/** A value as shown, and how many of a terminal's columns it takes. */
record Cell(String text, int width) {
  static final int MAX_WIDTH = 60;

  /** Enough for a column of a letter with accents, however long the value is. */
  private static final int CHARACTERS_PER_COLUMN = 8;

  private static final String ELLIPSIS = "...";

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
      width += TerminalText.width(codePoint);
      at += Character.charCount(codePoint);
    }
    if (width <= most && value.length() <= characters) {
      return new Cell(text, width);
    }
    return new Cell(text.substring(0, keptLength) + ELLIPSIS, keptWidth + ELLIPSIS.length());
  }
}
