package io.dovetail.formats.csv;

import io.dovetail.formats.text.Words;

/** Finds where quoted fields end. */
final class QuotedFields {
  static final int TEXT_AFTER_QUOTE = -2;

  private final byte delimiter;
  private final int quote;
  private final long quotes;
  private final boolean escaped;
  private boolean passedEscapedQuote;

  QuotedFields(Dialect dialect) {
    this.delimiter = (byte) dialect.delimiter();
    this.quote = dialect.quote();
    this.quotes = Words.repeated(quote);
    this.escaped = dialect.escaped();
  }

  /**
   * The delimiter or line end that follows a quoted field and any spaces after it; or else {@link
   * TextWindow#NEEDS_MORE} or {@link #TEXT_AFTER_QUOTE}.
   */
  int end(byte[] bytes, int open, int limit) {
    int at = open;
    do {
      at =
          (escaped ? nextUnescapedQuote(bytes, at + 1, limit) : nextQuote(bytes, at + 1, limit))
              + 1;
      if (at > limit) {
        return TextWindow.NEEDS_MORE;
      }
    } while (bytes[at] == quote);
    while (bytes[at] == ' ' && delimiter != ' ') {
      at++;
    }
    byte following = bytes[at];
    return following == delimiter || following == '\n' || following == '\r' ? at : TEXT_AFTER_QUOTE;
  }

  boolean isEscaped() {
    return escaped;
  }

  boolean passedEscapedQuote() {
    return passedEscapedQuote;
  }

  /** At or past the limit if there is none. */
  private int nextQuote(byte[] bytes, int from, int limit) {
    for (int at = from; at < limit; at += Long.BYTES) {
      long marks = Words.marks(Words.at(bytes, at), quotes);
      if (marks != 0) {
        return at + Words.first(marks);
      }
    }
    return limit;
  }

  private int nextUnescapedQuote(byte[] bytes, int from, int limit) {
    int at = from;
    while (at < limit && bytes[at] != quote) {
      boolean escape = bytes[at] == '\\';
      passedEscapedQuote |= escape && at + 1 < limit && bytes[at + 1] == quote;
      at += escape ? 2 : 1;
    }
    return at;
  }
}
