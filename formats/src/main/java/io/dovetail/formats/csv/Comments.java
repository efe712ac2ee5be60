package io.dovetail.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Tells which lines are no rows. Each line is judged by itself, so that a task that starts in the
 * middle of a file agrees with one that reads it all.
 */
public interface Comments extends Serializable {
  Comments NONE = new Marked("");

  /** False spares the lines that start with this byte a look. */
  boolean mayStartWith(byte first);

  /** Whether a line, which is not empty and comes without its end, is no row. */
  boolean include(byte[] text, int from, int to);

  /** The lines that start with the mark; none if that is empty. */
  static Comments startingWith(String mark) {
    return new Marked(mark);
  }

  /** Comments that a fixed text begins. */
  final class Marked implements Comments {
    private static final long serialVersionUID = 1L;

    private final byte[] mark;

    private Marked(String mark) {
      this.mark = mark.getBytes(UTF_8);
    }

    @Override
    public boolean mayStartWith(byte first) {
      return mark.length > 0 && mark[0] == first;
    }

    @Override
    public boolean include(byte[] text, int from, int to) {
      return mark.length > 0
          && Arrays.equals(text, from, Math.min(to, from + mark.length), mark, 0, mark.length);
    }
  }
}
