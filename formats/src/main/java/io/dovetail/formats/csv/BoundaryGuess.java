package io.dovetail.formats.csv;

import io.dovetail.formats.files.InputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.apache.hadoop.conf.Configuration;

/**
 * Guesses the first record that starts at or after an offset, from the bytes that follow it alone.
 *
 * <p>The next line either starts a record or lies inside quotes. Both readings are tried, and the
 * one with fewer oddities wins. Two tasks that ask about one offset get one answer, so the slice
 * that ends there can check what the slice that starts there assumed.
 */
final class BoundaryGuess {
  private static final int WINDOW = 16 << 10;
  private static final int MALFORMED = 1 << 20;

  private BoundaryGuess() {}

  static long at(InputFile file, long offset, Layout layout, Configuration configuration)
      throws IOException {
    if (offset <= layout.start()) {
      return layout.start();
    }
    long line = file.afterLines(offset - 1, 1, configuration);
    Dialect dialect = layout.dialect();
    if (line >= file.length() || dialect.quote() == Dialect.NO_QUOTE) {
      return line;
    }
    int oddities;
    try (Tokenizer outside =
        new Tokenizer(
            file.open(line, configuration), line, dialect, Tokenizer.Skipped.EMPTY_ROWS)) {
      oddities = oddities(outside, line + WINDOW, layout);
    }
    if (oddities == 0) {
      return line;
    }
    InputStream opened =
        new SequenceInputStream(
            new ByteArrayInputStream(new byte[] {(byte) dialect.quote()}),
            file.open(line, configuration));
    try (Tokenizer inside =
        new Tokenizer(opened, line - 1, dialect, Tokenizer.Skipped.EMPTY_ROWS)) {
      inside.read(1, Long.MAX_VALUE);
      long record = inside.position();
      boolean likelier =
          inside.width(0) <= layout.width()
              && strayQuotes(inside, 0) + oddities(inside, line + WINDOW, layout) < oddities;
      return likelier ? record : line;
    } catch (BadRecord notInsideQuotes) {
      return line;
    }
  }

  private static int oddities(Tokenizer tokens, long end, Layout layout) throws IOException {
    int oddities = 0;
    try {
      while (tokens.read(1, end) > 0) {
        oddities += strayQuotes(tokens, 0) + (tokens.width(0) == layout.width() ? 0 : 2);
      }
      return oddities;
    } catch (BadRecord malformed) {
      return oddities + MALFORMED;
    }
  }

  /** The unquoted fields that hold a quote: legal, but what a misplaced start leads to. */
  private static int strayQuotes(Tokenizer tokens, int record) {
    byte[] buffer = tokens.buffer();
    int quote = tokens.quote();
    int strays = 0;
    for (int field = tokens.firstField(record); field < tokens.firstField(record + 1); field++) {
      int end = tokens.isQuoted(field) ? 0 : tokens.end(field);
      for (int at = tokens.start(field); at < end; at++) {
        if (buffer[at] == quote) {
          strays++;
          break;
        }
      }
    }
    return strays;
  }
}
