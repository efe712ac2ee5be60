package io.dovetail.formats.terminal;

import io.dovetail.core.TerminalText;
import io.dovetail.formats.files.Excerpt;

/** A value as shown, and how many of a terminal's columns it takes. */
record Cell(String text, int width) {
  private static final int MAX_WIDTH = 60;

  /** Enough for a full cell of letters with accents, however long the value is. */
  private static final int MAX_CHARACTERS = 8 * MAX_WIDTH;

  private static final String ELLIPSIS = "...";

  /** Of plain ASCII. */
  static Cell whole(String text) {
    return new Cell(text, text.length());
  }

  static Cell cut(String value) {
    String text = Excerpt.visible(value.substring(0, Math.min(value.length(), MAX_CHARACTERS)));
    int width = 0;
    int keptLength = 0;
    int keptWidth = 0;
    int at = 0;
    while (at < text.length() && width <= MAX_WIDTH) {
      if (width <= MAX_WIDTH - ELLIPSIS.length()) {
        keptLength = at;
        keptWidth = width;
      }
      int codePoint = text.codePointAt(at);
      width += TerminalText.width(codePoint);
      at += Character.charCount(codePoint);
    }
    if (width <= MAX_WIDTH && value.length() <= MAX_CHARACTERS) {
      return new Cell(text, width);
    }
    return new Cell(text.substring(0, keptLength) + ELLIPSIS, keptWidth + ELLIPSIS.length());
  }
}
