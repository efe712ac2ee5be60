package io.dovetail.interval.local;

import io.dovetail.fudj.FrameFile;
import io.dovetail.fudj.SpillArea;
import io.dovetail.fudj.SpillFrame;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of one side that a memory-bounded join keeps, in the order in which they came. */
final class Resident {
  /** A frame with the least of its low ends, and the least and greatest of its high ends. */
  record Piece(SpillFrame frame, long low, long firstHigh, long high) {
    static Piece of(SpillFrame frame) {
      long low = Long.MAX_VALUE;
      long firstHigh = Long.MAX_VALUE;
      long high = Long.MIN_VALUE;
      for (int row = 0; row < frame.size(); row++) {
        low = Math.min(low, frame.low(row));
        firstHigh = Math.min(firstHigh, frame.high(row));
        high = Math.max(high, frame.high(row));
      }
      return new Piece(frame, low, firstHigh, high);
    }

    boolean meets(long from, long to) {
      return low <= to && from <= high;
    }
  }

  private final SpillArea area;
  private final FrameFile file;
  private final Deque<Piece> pieces = new ArrayDeque<>();
  private int next;
  private long bytes;

  Resident(SpillArea area, FrameFile file) {
    this.area = area;
    this.file = file;
  }

  boolean isEmpty() {
    return pieces.isEmpty();
  }

  long bytes() {
    return bytes;
  }

  /** Whether another frame fits, while the other side keeps so many bytes. */
  boolean hasRoom(long othersBytes) {
    return bytes + othersBytes == 0 || bytes + othersBytes + area.frameBytes() <= area.memory();
  }

  /** Whether the file has frames that were not read. */
  boolean hasUnread() {
    return next < file.size();
  }

  long unreadLow() {
    return file.low(next);
  }

  /** Reads the next frame, without keeping it. */
  Piece read() throws IOException {
    return Piece.of(file.read(next++));
  }

  void keep(Piece piece) {
    pieces.add(piece);
    bytes += piece.frame().bytes();
  }

  /** The least low end of the first frame that is kept or unread. */
  long firstLow() {
    return isEmpty() ? unreadLow() : pieces.element().low();
  }

  /** Gives up the first frame that is kept or unread. */
  Piece take() throws IOException {
    return isEmpty() ? read() : remove();
  }

  private Piece remove() {
    Piece first = pieces.remove();
    bytes -= first.frame().bytes();
    return first;
  }

  void clear() {
    pieces.clear();
    bytes = 0;
  }

  /** Drops the rows that end before a time. */
  void expire(long time) {
    for (int left = pieces.size(); left > 0; left--) {
      Piece piece = remove();
      if (piece.firstHigh() >= time) {
        keep(piece);
      } else if (piece.high() >= time) {
        SpillFrame frame = piece.frame();
        int[] open = IntStream.range(0, frame.size()).filter(i -> frame.high(i) >= time).toArray();
        keep(Piece.of(frame.select(open, open.length)));
      }
    }
  }

  boolean meets(long low, long high) {
    return pieces.stream().anyMatch(piece -> piece.meets(low, high));
  }

  /** Joins the kept rows with a frame of the other side. */
  void join(Piece other) throws IOException {
    List<SpillFrame> met =
        pieces.stream()
            .filter(piece -> piece.meets(other.low(), other.high()))
            .map(Piece::frame)
            .toList();
    if (!met.isEmpty()) {
      area.join(met, other.frame());
    }
  }

  /** Joins the kept rows with those that the other side keeps. */
  void joinKept(Resident other) throws IOException {
    for (Piece piece : other.pieces) {
      join(piece);
    }
  }

  /**
   * Frees the memory: the other side's unread frames pass by until every kept row has ended. They
   * stay unread, so their sorted file is the thesis's replay file too.
   */
  void flush(Resident other) throws IOException {
    for (int frame = other.next; frame < other.file.size(); frame++) {
      expire(other.file.low(frame));
      if (isEmpty()) {
        break;
      }
      join(Piece.of(other.file.read(frame)));
    }
    clear();
  }
}
