package io.dovetail.formats.csv;

import io.dovetail.formats.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/**
 * The part of a stream that is being cut into records, and its line ends. A line feed follows the
 * data, so that no search has to check for their end.
 */
final class TextWindow implements Closeable {
  /** In place of a position that lies beyond the data. */
  static final int NEEDS_MORE = -1;

  private static final int MAX_RECORD_BYTES = 64 << 20;
  private static final int FIRST_BUFFER = 16 << 10;
  private static final int USUAL_BUFFER = 256 << 10;

  /** Room for the last line feed, and a word beyond. */
  private static final int SLACK = 16;

  private static final long LINE_FEEDS = Words.repeated('\n');
  private static final long RETURNS = Words.repeated('\r');

  private final InputStream in;
  private byte[] bytes = new byte[FIRST_BUFFER + SLACK];
  private long offset;
  private int next;
  private int limit;
  private boolean exhausted;

  /**
   * @param offset where in its file the stream starts
   */
  TextWindow(InputStream in, long offset) {
    this.in = in;
    this.offset = offset;
  }

  /** Valid, like all positions, until the next {@link #fill}. */
  byte[] bytes() {
    return bytes;
  }

  /** The first byte that has not been passed. */
  int next() {
    return next;
  }

  void passTo(int position) {
    next = position;
  }

  int limit() {
    return limit;
  }

  /** Whether the stream has nothing beyond the limit. */
  boolean isExhausted() {
    return exhausted;
  }

  /** Where a position lies in the file. */
  long offsetOf(int position) {
    return offset + position;
  }

  int lineEnd(int from) {
    return nextBreak(from, LINE_FEEDS);
  }

  /** The next line end or delimiter, of which a word full is given. */
  int nextBreak(int from, long delimiters) {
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

  /** The next line's start, or {@link #NEEDS_MORE}. */
  int afterLineEnd(int at) {
    int after = bytes[at] == '\r' && bytes[at + 1] == '\n' ? at + 2 : at + 1;
    if (after > limit) {
      return exhausted ? limit : NEEDS_MORE;
    }
    return after;
  }

  /** Drops what has been passed, and reads on. */
  void fill() throws IOException, BadRecord {
    int kept = limit - next;
    int capacity = bytes.length - SLACK;
    if (kept >= MAX_RECORD_BYTES) {
      throw new BadRecord(
          offsetOf(next),
          ": the row is longer than "
              + (MAX_RECORD_BYTES >> 20)
              + " MB; look for a quote that is not closed");
    }
    // Start small for those who want a few records only.
    boolean grows = kept == capacity || (limit > 0 && capacity < USUAL_BUFFER);
    // The last step is a large one, as both buffers have to fit the heap while it is taken.
    int larger = 4 * capacity < MAX_RECORD_BYTES ? 2 * capacity : MAX_RECORD_BYTES;
    byte[] target = grows ? new byte[larger + SLACK] : bytes;
    System.arraycopy(bytes, next, target, 0, kept);
    bytes = target;
    offset += next;
    next = 0;
    int wanted = bytes.length - SLACK - kept;
    int count = in.readNBytes(bytes, kept, wanted);
    exhausted = count < wanted;
    limit = kept + count;
    bytes[limit] = '\n';
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
