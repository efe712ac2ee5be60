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
 */
final class Tokenizer implements Closeable {
  static final int MAX_RECORDS = 1024;
  private static final int MAX_RECORD_BYTES = 64 << 20;
  private static final int MAX_FIELDS = 100_000;
  private static final int FIRST_BUFFER = 16 << 10;
  private static final int USUAL_BUFFER = 256 << 10;

  /** Room for the line feed that stops every search at the end of the data, and a word beyond. */
  private static final int SLACK = 16;

  private static final long LINE_FEEDS = Words.repeated('\n');
  private static final long RETURNS = Words.repeated('\r');
  private static final int NEEDS_MORE = -1;
  private static final int TEXT_AFTER_QUOTE = -2;
  private static final int TOO_WIDE = -3;

  /** Which lines without a value are no records. */
  enum Skipped {
    NOTHING,
    BLANK_LINES,
    /** Also those of delimiters alone, as spreadsheets save an empty row. */
    EMPTY_ROWS
  }

  private final InputStream in;
  private final byte delimiter;
  private final int quote;
  private final long delimiters;
  private final long quotes;
  private final Skipped skipped;
  private final boolean padded;
  private final boolean escaped;

  /** By first byte: the lines that may be blank or comments. */
  private final boolean[] needsLook = new boolean[256];

  private final int[] firstFields = new int[MAX_RECORDS + 1];
  private byte[] buffer = new byte[FIRST_BUFFER + SLACK];
  private long bufferOffset;
  private int next;
  private int limit;
  private boolean exhausted;
  private int[] bounds = new int[256];
  private int fields;
  private int faultyField;
  private boolean skippedDelimiters;
  private boolean passedEscapedQuote;
  private Comments comments = Comments.NONE;
  private long firstComment = -1;

  /**
   * @param offset where in its file the stream starts
   */
  Tokenizer(InputStream in, long offset, Dialect dialect, Skipped skipped) {
    this.in = in;
    this.bufferOffset = offset;
    this.delimiter = (byte) dialect.delimiter();
    this.quote = dialect.quote();
    this.delimiters = Words.repeated(delimiter);
    this.quotes = Words.repeated(quote);
    this.skipped = skipped;
    this.padded = dialect.padded();
    this.escaped = dialect.escaped();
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
          scanBatch(Math.min(most, MAX_RECORDS), (int) Math.min(limit, end - bufferOffset));
      if (records > 0) {
        return records;
      }
      if (position() < end && !exhausted) {
        fill();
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
    int end = lineEnd(next);
    int after = afterLineEnd(end);
    if (after < 0) {
      throw fault;
    }
    String line = new String(buffer, next, end - next, UTF_8);
    next = after;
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
    return passedEscapedQuote;
  }

  boolean isEscaped() {
    return escaped;
  }

  boolean isAtEnd() {
    return exhausted && next == limit;
  }

  /** Where the next record starts in the file. */
  long position() {
    return bufferOffset + next;
  }

  /** Valid, like all bounds, until the next read. */
  byte[] buffer() {
    return buffer;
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
    return bufferOffset + start(field);
  }

  int quote() {
    return quote;
  }

  boolean isQuoted(int field) {
    return buffer[start(field)] == quote;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private int scanBatch(int most, int stop) throws BadRecord {
    fields = 0;
    int records = padded ? 0 : scanPlainRecords(most, stop);
    while (records < most && next < stop) {
      if (comments.mayStartWith(buffer[next])) {
        int end = lineEnd(next);
        if (afterLineEnd(end) < 0) {
          break;
        }
        if (comments.include(buffer, next, end)) {
          firstComment = firstComment < 0 ? position() : firstComment;
          next = afterLineEnd(end);
          continue;
        }
      }
      int after = scanRecord(next);
      if (after < 0) {
        // The records before a fault go first, so that faults are reported in the file's order.
        if (records == 0 && (after != NEEDS_MORE || exhausted)) {
          throw fault(after);
        }
        break;
      }
      if (isSkipped(next, end(fields - 1))) {
        fields = firstFields[records];
      } else {
        firstFields[++records] = fields;
      }
      next = after;
    }
    return records;
  }

  /**
   * Starts a batch with the records that hold no quote and start with a value. It finds the breaks
   * of 64 bytes at once, so that one field's end need not wait for the last one's.
   */
  private int scanPlainRecords(int most, int stop) {
    byte[] bytes = buffer;
    int[] found = bounds;
    long quotesOrNone = quote == Dialect.NO_QUOTE ? delimiters : quotes;
    int records = 0;
    int count = 0;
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
    fields = firstFields[records];
    return records;
  }

  private boolean isSkipped(int from, int to) {
    int at = from;
    while (at < to
        && (buffer[at] == delimiter
            ? skipped == Skipped.EMPTY_ROWS
            : buffer[at] == ' ' || buffer[at] == '\t')) {
      at++;
    }
    boolean isSkipped = at == to && skipped != Skipped.NOTHING;
    skippedDelimiters |= isSkipped && from < to && buffer[from] == delimiter;
    return isSkipped;
  }

  /** Notes a record's fields. Returns the next record's start, or a negative reason. */
  private int scanRecord(int start) {
    byte[] bytes = buffer;
    int first = fields;
    int at = start;
    while (true) {
      while (padded && bytes[at] == ' ') {
        at++;
      }
      int from = at;
      at = bytes[at] == quote ? afterQuoted(at) : nextBreak(bytes, at, delimiters);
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
        return afterLineEnd(at);
      }
      at++;
    }
  }

  private int lineEnd(int from) {
    return nextBreak(buffer, from, LINE_FEEDS);
  }

  private static int nextBreak(byte[] bytes, int from, long delimiters) {
    for (int at = from; ; at += Long.BYTES) {
      long word = Words.at(bytes, at);
      long marks =
          Words.marks(word, delimiters)
              | Words.marks(word, LINE_FEEDS)
              | Words.marks(word, RETURNS);
      if (marks != 0) {
        return at + Words.first(marks);
      }
    }
  }

  /** The delimiter or line end that follows a quoted field and any spaces after it. */
  private int afterQuoted(int open) {
    int at = open;
    do {
      at = (escaped ? nextUnescapedQuote(at + 1) : nextQuote(at + 1)) + 1;
      if (at > limit) {
        return NEEDS_MORE;
      }
    } while (buffer[at] == quote);
    while (buffer[at] == ' ' && delimiter != ' ') {
      at++;
    }
    byte following = buffer[at];
    return following == delimiter || following == '\n' || following == '\r' ? at : TEXT_AFTER_QUOTE;
  }

  /** At or past the limit if there is none. */
  private int nextQuote(int from) {
    for (int at = from; at < limit; at += Long.BYTES) {
      long marks = Words.marks(Words.at(buffer, at), quotes);
      if (marks != 0) {
        return at + Words.first(marks);
      }
    }
    return limit;
  }

  private int nextUnescapedQuote(int from) {
    int at = from;
    while (at < limit && buffer[at] != quote) {
      boolean escape = buffer[at] == '\\';
      passedEscapedQuote |= escape && at + 1 < limit && buffer[at + 1] == quote;
      at += escape ? 2 : 1;
    }
    return at;
  }

  private int afterLineEnd(int at) {
    int after = buffer[at] == '\r' && buffer[at + 1] == '\n' ? at + 2 : at + 1;
    if (after > limit) {
      return exhausted ? limit : NEEDS_MORE;
    }
    return after;
  }

  private void fill() throws IOException, BadRecord {
    int kept = limit - next;
    int capacity = buffer.length - SLACK;
    if (kept >= MAX_RECORD_BYTES) {
      throw new BadRecord(
          position(),
          ": the row is longer than "
              + (MAX_RECORD_BYTES >> 20)
              + " MB; look for a quote that is not closed");
    }
    // Start small for those who want a few records only.
    boolean grows = kept == capacity || (limit > 0 && capacity < USUAL_BUFFER);
    byte[] target = grows ? new byte[2 * capacity + SLACK] : buffer;
    System.arraycopy(buffer, next, target, 0, kept);
    buffer = target;
    bufferOffset += next;
    next = 0;
    int wanted = buffer.length - SLACK - kept;
    int count = in.readNBytes(buffer, kept, wanted);
    exhausted = count < wanted;
    limit = kept + count;
    buffer[limit] = '\n';
  }

  private BadRecord fault(int reason) {
    String value =
        Excerpt.of(
            new String(buffer, faultyField, Math.min(limit - faultyField, 400), UTF_8)
                .lines()
                .findFirst()
                .orElse(""));
    String cure =
        "; close the quote and double any quote inside it, or set the option quote=none or escape";
    String column = ", column " + (fields + 1) + ": ";
    return new BadRecord(
        bufferOffset + faultyField,
        switch (reason) {
          case NEEDS_MORE -> column + "unclosed quote in " + value + cure;
          case TEXT_AFTER_QUOTE ->
              column + "unclosed quote, or text after the closing quote, in " + value + cure;
          default -> ": the row has more than " + MAX_FIELDS + " fields; check the delimiter";
        });
  }
}
