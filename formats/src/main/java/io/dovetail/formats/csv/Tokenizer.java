package io.dovetail.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Cuts a stream into batches of records, and those into fields, without copying them. A record ends
 * at LF, CRLF or CR. A quote counts only at a field's start; elsewhere it is text.
 *
 * <p>The fields of a batch are numbered in one run. Their bounds include their quotes.
 *
 * <p>docs/benchmarks.md has its speed beside that of two libraries.
 */
final class Tokenizer implements Closeable {
  static final int MAX_RECORDS = 1024;
  private static final int MAX_FIELDS = 100_000;

  /** Beside the negative reasons of {@link QuotedFields#end}. */
  private static final int TOO_WIDE = -3;

  /** Which lines without a value are no records. */
  enum Skipped {
    NOTHING,
    BLANK_LINES,
    /** Also those of delimiters alone, as spreadsheets save an empty row. */
    EMPTY_ROWS
  }

  private final TextWindow text;
  private final QuotedFields quoted;
  private final byte delimiter;
  private final int quote;
  private final long delimiters;
  private final long quotes;
  private final Skipped skipped;
  private final boolean padded;

  /** By first byte: the lines that may be blank or comments. */
  private final boolean[] needsLook = new boolean[256];

  private final int[] firstFields = new int[MAX_RECORDS + 1];
  private int[] bounds = new int[256];
  private int fields;
  private int faultyField;
  private boolean skippedDelimiters;
  private Comments comments = Comments.NONE;
  private long firstComment = -1;

  /**
   * @param offset where in its file the stream starts
   */
  Tokenizer(InputStream in, long offset, Dialect dialect, Skipped skipped) {
    this.text = new TextWindow(in, offset);
    this.quoted = new QuotedFields(dialect);
    this.delimiter = (byte) dialect.delimiter();
    this.quote = dialect.quote();
    this.delimiters = Words.repeated(delimiter);
    this.quotes = Words.repeated(quote);
    this.skipped = skipped;
    this.padded = dialect.padded();
    skip(dialect.comments());
  }

  /** Passes over these lines from here on. */
  void skip(Comments lines) {
    comments = lines;
    for (int first = 0; first < needsLook.length; first++) {
      needsLook[first] = first <= ' ' || first == delimiter || lines.mayStartWith((byte) first);
    }
  }

  /** Reads up to {@code most} records that start before {@code end}; 0 if none is left. */
  int read(int most, long end) throws IOException, BadRecord {
    while (position() < end && !isAtEnd()) {
      int records =
          scanBatch(
              Math.min(most, MAX_RECORDS), (int) Math.min(text.limit(), end - text.offsetOf(0)));
      if (records > 0) {
        return records;
      }
      if (position() < end && !text.isExhausted()) {
        text.fill();
      }
    }
    return 0;
  }

  /**
   * Puts a record of the batch in an earlier one's place. Those before that place have its width.
   */
  void move(int record, int place) {
    if (record != place) {
      int width = width(record);
      System.arraycopy(bounds, 2 * firstFields[record], bounds, 2 * place * width, 2 * width);
      firstFields[place] = place * width;
    }
  }

  /** Passes the first line of the record that could not be read, and returns it. */
  String passLine(BadRecord fault) throws BadRecord {
    int end = text.lineEnd(text.next());
    int after = text.afterLineEnd(end);
    if (after < 0) {
      throw fault;
    }
    String line = new String(text.bytes(), text.next(), end - text.next(), UTF_8);
    text.passTo(after);
    return line;
  }

  /** Whether a row of delimiters alone has been skipped. */
  boolean skippedDelimiters() {
    return skippedDelimiters;
  }

  /** Where the first comment that was skipped starts, or -1. */
  long firstComment() {
    return firstComment;
  }

  boolean passedEscapedQuote() {
    return quoted.passedEscapedQuote();
  }

  boolean isEscaped() {
    return quoted.isEscaped();
  }

  boolean isAtEnd() {
    return text.isExhausted() && text.next() == text.limit();
  }

  /** Where the next record starts in the file. */
  long position() {
    return text.offsetOf(text.next());
  }

  /** Valid, like all bounds, until the next read. */
  byte[] buffer() {
    return text.bytes();
  }

  int firstField(int record) {
    return firstFields[record];
  }

  int width(int record) {
    return firstFields[record + 1] - firstFields[record];
  }

  boolean allHave(int width, int records) {
    int differences = 0;
    for (int record = 1; record <= records; record++) {
      differences |= firstFields[record] ^ (record * width);
    }
    return differences == 0;
  }

  int start(int field) {
    return bounds[2 * field];
  }

  int end(int field) {
    return bounds[2 * field + 1];
  }

  long offsetOf(int field) {
    return text.offsetOf(start(field));
  }

  int quote() {
    return quote;
  }

  boolean isQuoted(int field) {
    return text.bytes()[start(field)] == quote;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private int scanBatch(int most, int stop) throws BadRecord {
    fields = 0;
    int records = padded ? 0 : scanPlainRecords(most, stop);
    while (records < most && text.next() < stop) {
      if (comments.mayStartWith(text.bytes()[text.next()])) {
        int end = text.lineEnd(text.next());
        if (text.afterLineEnd(end) < 0) {
          break;
        }
        if (comments.include(text.bytes(), text.next(), end)) {
          firstComment = firstComment < 0 ? position() : firstComment;
          text.passTo(text.afterLineEnd(end));
          continue;
        }
      }
      int after = scanRecord(text.next());
      if (after < 0) {
        // The records before a fault go first, so that faults are reported in the file's order.
        if (records == 0 && (after != TextWindow.NEEDS_MORE || text.isExhausted())) {
          throw fault(after);
        }
        break;
      }
      if (isSkipped(text.next(), end(fields - 1))) {
        fields = firstFields[records];
      } else {
        firstFields[++records] = fields;
      }
      text.passTo(after);
    }
    return records;
  }

  /**
   * Starts a batch with the records that hold no quote and start with a value. It finds the breaks
   * of 64 bytes at once, so that one field's end need not wait for the last one's.
   */
  private int scanPlainRecords(int most, int stop) {
    byte[] bytes = text.bytes();
    int[] found = bounds;
    long quotesOrNone = quote == Dialect.NO_QUOTE ? delimiters : quotes;
    int records = 0;
    int count = 0;
    int limit = text.limit();
    int next = text.next();
    int from = next;
    scan:
    for (int at = from;
        at + Long.SIZE < limit && count + 2 * Long.SIZE <= found.length;
        at += Long.SIZE) {
      for (long breaks = Words.breaks(bytes, at, delimiters, quotesOrNone);
          breaks != 0;
          breaks &= breaks - 1) {
        int end = at + Long.numberOfTrailingZeros(breaks);
        if (end < from) {
          continue;
        }
        found[count++] = from;
        found[count++] = end;
        from = end + 1;
        if (bytes[end] != delimiter) {
          from += bytes[end] == '\r' && bytes[from] == '\n' ? 1 : 0;
          if (bytes[from - 1] != '\n' || needsLook[bytes[next] & 0xff]) {
            break scan;
          }
          firstFields[++records] = count / 2;
          next = from;
          if (records == most || next >= stop) {
            break scan;
          }
        }
      }
    }
    text.passTo(next);
    fields = firstFields[records];
    return records;
  }

  private boolean isSkipped(int from, int to) {
    byte[] bytes = text.bytes();
    int at = from;
    while (at < to
        && (bytes[at] == delimiter
            ? skipped == Skipped.EMPTY_ROWS
            : bytes[at] == ' ' || bytes[at] == '\t')) {
      at++;
    }
    boolean isSkipped = at == to && skipped != Skipped.NOTHING;
    skippedDelimiters |= isSkipped && from < to && bytes[from] == delimiter;
    return isSkipped;
  }

  /** Notes a record's fields. Returns the next record's start, or a negative reason. */
  private int scanRecord(int start) {
    byte[] bytes = text.bytes();
    int first = fields;
    int at = start;
    while (true) {
      while (padded && bytes[at] == ' ') {
        at++;
      }
      int from = at;
      at =
          bytes[at] == quote ? quoted.end(bytes, at, text.limit()) : text.nextBreak(at, delimiters);
      if (at < 0) {
        faultyField = from;
        return at;
      }
      if (2 * fields == bounds.length) {
        if (fields - first > MAX_FIELDS) {
          faultyField = from;
          return TOO_WIDE;
        }
        bounds = Arrays.copyOf(bounds, 2 * bounds.length);
      }
      bounds[2 * fields] = from;
      bounds[2 * fields + 1] = at;
      fields++;
      if (bytes[at] != delimiter) {
        return text.afterLineEnd(at);
      }
      at++;
    }
  }

  private BadRecord fault(int reason) {
    String value =
        Excerpt.of(
            new String(text.bytes(), faultyField, Math.min(text.limit() - faultyField, 400), UTF_8)
                .lines()
                .findFirst()
                .orElse(""));
    String cure =
        "; close the quote and double any quote inside it, or set the option quote=none or escape";
    String column = ", column " + (fields + 1) + ": ";
    return new BadRecord(
        text.offsetOf(faultyField),
        switch (reason) {
          case TextWindow.NEEDS_MORE -> column + "unclosed quote in " + value + cure;
          case QuotedFields.TEXT_AFTER_QUOTE ->
              column + "unclosed quote, or text after the closing quote, in " + value + cure;
          default -> ": the row has more than " + MAX_FIELDS + " fields; check the delimiter";
        });
  }
}
