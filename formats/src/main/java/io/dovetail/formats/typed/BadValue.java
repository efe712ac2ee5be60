package io.dovetail.formats.typed;

import io.dovetail.core.UserException;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import java.util.HexFormat;

/** A stored value that its column's type cannot hold. Whoever knows the place reports it. */
public final class BadValue extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int SHOWN_BYTES = 48;

  /**
   * @param problem shows the value, and says what is wrong with it
   */
  public BadValue(String problem) {
    super(problem);
  }

  /** Bytes for a message. */
  public static String shown(byte[] bytes, int from, int to) {
    return Excerpt.of(HexFormat.of().formatHex(bytes, from, Math.min(to, from + SHOWN_BYTES)));
  }

  /** The error for the user; rows are counted from 1. */
  public UserException at(InputFile file, long row, String column) {
    return new UserException(
        "%s, row %s, column %s: %s; correct the value, or leave the column out of the query"
            .formatted(file, row, Excerpt.visible(column), getMessage()),
        this);
  }
}
