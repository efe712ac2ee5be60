package io.dovetail.sql.syntax;

import io.dovetail.core.TerminalText;
import java.util.stream.IntStream;

/** Draws a line of a script with a caret under one character, as a terminal would show them. */
final class Caret {
  /** In a terminal's cells. With the indent and the marks of both cuts, it fits into 80. */
  private static final int WINDOW = 70;

  private static final int MOST_BEFORE = 45;
  private static final String INDENT = "  ";
  private static final String CUT = "...";

  private Caret() {}

  static String under(String script, int offset) {
    int lineStart = script.lastIndexOf('\n', offset - 1) + 1;
    int lineEnd = offset;
    while (lineEnd < script.length() && script.charAt(lineEnd) != '\n') {
      lineEnd++;
    }
    int[] before = shown(script.substring(lineStart, offset).stripLeading());
    int[] after = shown(script.substring(offset, lineEnd).stripTrailing());

    int roomBefore =
        Math.max(
            MOST_BEFORE, WINDOW - Math.max(1, IntStream.of(after).map(TerminalText::width).sum()));
    int from = before.length;
    int cells = 0;
    while (from > 0 && cells + TerminalText.width(before[from - 1]) <= roomBefore) {
      cells += TerminalText.width(before[--from]);
    }
    int to = 0;
    for (int used = cells; to < after.length && used + TerminalText.width(after[to]) <= WINDOW; ) {
      used += TerminalText.width(after[to++]);
    }
    String lead = INDENT + (from > 0 ? CUT : "");
    return lead
        + new String(before, from, before.length - from)
        + new String(after, 0, to)
        + (to < after.length ? CUT : "")
        + "\n"
        + " ".repeat(lead.length() + cells)
        + "^";
  }

  /**
   * Without tabs, whose width is not known, or anything that steers a terminal or turns text
   * around.
   */
  private static int[] shown(String text) {
    return text.codePoints()
        .map(
            c ->
                c == '\t'
                    ? ' '
                    : switch (Character.getType(c)) {
                      case Character.CONTROL,
                          Character.FORMAT,
                          Character.LINE_SEPARATOR,
                          Character.PARAGRAPH_SEPARATOR,
                          Character.SURROGATE ->
                          '\uFFFD';
                      default -> c;
                    })
        .toArray();
  }
}
