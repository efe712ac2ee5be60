package io.dovetail.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.data.Type;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.text.Conventions;
import io.dovetail.formats.text.Readers;
import io.dovetail.formats.text.TypeGuess;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The first records of a file as one dialect reads them, up to the first malformed one.
 *
 * @param firstEnd the offset after the first of them
 * @param firstIsUtf8 whether that one's text is valid
 */
record FirstRows(
    Dialect dialect,
    List<List<String>> rows,
    long firstEnd,
    boolean firstIsUtf8,
    @Nullable BadRecord fault) {

  static FirstRows none(Dialect dialect) {
    return new FirstRows(dialect, List.of(), 0, true, null);
  }

  /** Where the rows start if the first record is a header. */
  long afterHeader(InputFile file, Configuration configuration) throws IOException {
    if (!firstIsUtf8) {
      throw new BadRecord(
              firstEnd - 1,
              ": the header "
                  + Excerpt.of(String.join(", ", rows.get(0)))
                  + " is not valid UTF-8; save the file as UTF-8, or set the option encoding")
          .in(file, configuration);
    }
    return firstEnd;
  }

  /** Null if all are missing. */
  static @Nullable Type typeOf(List<String> values, Readers readers) {
    TypeGuess guess = new TypeGuess(readers, null);
    for (String value : values) {
      byte[] text = value.strip().getBytes(UTF_8);
      guess.add(text, 0, text.length);
    }
    return guess.type();
  }

  int width() {
    return rows.isEmpty() ? 0 : rows.get(0).size();
  }

  /** How many fields of the first row are not blank. */
  int filled() {
    return rows.isEmpty()
        ? 0
        : (int) rows.get(0).stream().filter(field -> !field.isBlank()).count();
  }

  boolean hasFullColumn() {
    return IntStream.range(0, width())
        .anyMatch(
            column ->
                rows.stream().allMatch(row -> row.size() <= column || !row.get(column).isBlank()));
  }

  boolean isRegular() {
    return regularShare() == 1;
  }

  boolean isMostlyRegular() {
    return regularShare() > 0.6;
  }

  /** Whether the rows from the given one on have so many fields, of which the last is empty. */
  boolean endWithDelimiter(int from, int fields) {
    return fields > 1
        && rows.size() > from
        && rows.stream()
            .skip(from)
            .allMatch(row -> row.size() == fields && row.get(fields - 1).isEmpty());
  }

  boolean isBetterThan(FirstRows other) {
    int order = Double.compare(regularShare(), other.regularShare());
    return order > 0 || (order == 0 && typedShare() > other.typedShare());
  }

  double regularShare() {
    return (double) rows.stream().filter(row -> row.size() == width()).count()
        / (rows.size() + (fault == null ? 0 : 1));
  }

  /** A wrong delimiter leaves numbers and dates stuck to their neighbours. */
  private double typedShare() {
    Readers readers = new Readers(Conventions.NONE);
    List<String> values = rows.stream().flatMap(List::stream).toList();
    return (double)
            values.stream().filter(value -> typeOf(List.of(value), readers) != Type.VARCHAR).count()
        / values.size();
  }
}
