package io.dovetail.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.text.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/**
 * Reads the {@link FirstRows} of a file in the dialect that suits them best.
 *
 * @param mark what the comments that are passed over below the first row start with; may be empty
 */
record DialectDetection(
    InputFile file, String mark, boolean guessesEscape, Configuration configuration) {
  private static final int ROWS = 64;
  private static final int BYTES = 64 << 10;

  /** Where all else is equal, the one that is rarest in ordinary text wins. */
  private static final char[] DELIMITERS = {'\t', ';', '|', ','};

  /** By the delimiter that gives the most rows as many fields as the first, and at least two. */
  FirstRows detect(long start, Dialect given) throws IOException {
    FirstRows best = null;
    for (char delimiter : DELIMITERS) {
      Dialect dialect = given.withDelimiter(delimiter);
      if (readPerhapsEscaped(start, dialect, 1).width() > 1) {
        FirstRows candidate = readPerhapsPadded(start, dialect);
        if (best == null || candidate.isBetterThan(best)) {
          best = candidate;
        }
      }
    }
    best = best != null ? best : read(start, given.withDelimiter(','));
    if (best.isRegular()) {
      return best;
    }
    // Colons are common in times and in prose, so they count only as a last resort.
    FirstRows colons = read(start, given.withDelimiter(':'));
    return colons.width() > 2
            && colons.rows().size() > 2
            && colons.isRegular()
            && !colons.rows().get(0).get(1).matches("\\d\\d\\b.*")
        ? colons
        : best;
  }

  FirstRows read(long start, Dialect dialect) throws IOException {
    return readPerhapsEscaped(start, dialect, ROWS);
  }

  /** Fields are taken to be padded if a space follows every delimiter. */
  private FirstRows readPerhapsPadded(long start, Dialect dialect) throws IOException {
    FirstRows plain = read(start, dialect);
    if (plain.width() < 2
        || !plain.rows().stream()
            .flatMap(row -> row.stream().skip(1))
            .allMatch(
                field ->
                    field.startsWith(" ")
                        || field.isEmpty()
                        || field.contains(String.valueOf(dialect.delimiter())))
        || !plain.rows().get(0).get(1).startsWith(" ")) {
      return plain;
    }
    FirstRows padded = read(start, dialect.withPadding());
    return padded.isRegular() ? padded : plain;
  }

  /** Backslashes count only where the rows are bad without them, and good with them. */
  private FirstRows readPerhapsEscaped(long start, Dialect dialect, int most) throws IOException {
    FirstRows plain = readAs(start, dialect, most);
    if (plain.isRegular() || !guessesEscape || !dialect.mayEscape()) {
      return plain;
    }
    FirstRows escaped = readAs(start, dialect.withEscapes(), most);
    return escaped.isRegular() ? escaped : plain;
  }

  private FirstRows readAs(long start, Dialect dialect, int most) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    long firstEnd = start;
    boolean valid = true;
    try (Tokenizer tokens =
        new Tokenizer(
            file.open(start, configuration), start, dialect, Tokenizer.Skipped.EMPTY_ROWS)) {
      while (rows.size() < most
          && tokens.read(1, rows.size() < 2 ? Long.MAX_VALUE : firstEnd + BYTES) > 0) {
        rows.add(FieldText.strings(tokens, 0));
        if (rows.size() == 1) {
          firstEnd = tokens.position();
          valid = Utf8.isValid(tokens.buffer(), tokens.start(0), tokens.end(tokens.width(0) - 1));
          tokens.skip(mark.isEmpty() ? dialect.comments() : new Prose(mark));
        }
      }
      return new FirstRows(dialect, rows, firstEnd, valid, null);
    } catch (BadRecord fault) {
      return new FirstRows(dialect, rows, firstEnd, valid, fault);
    }
  }

  private record Prose(String mark) implements Comments {
    @Override
    public boolean mayStartWith(byte first) {
      return first == mark.charAt(0);
    }

    @Override
    public boolean include(byte[] text, int from, int to) {
      return LikelyComments.isProse(new String(text, from, to - from, UTF_8), mark);
    }
  }
}
