package io.dovetail.interval.local;

import io.dovetail.fudj.FrameFile;
import io.dovetail.fudj.SpillArea;
import java.io.IOException;

/**
 * Sort-merge, time sweep and forward scan within a memory budget (sections 3.3.1 to 3.3.3 of
 * Carman's thesis), a frame at a time, over sides that are sorted by their low ends.
 *
 * <p>They differ in what they keep. In each, a row leaves memory only when it has met every row of
 * the other side that is still kept or unread, so no pair is lost or doubled.
 */
final class BoundedSweeps {
  private BoundedSweeps() {}

  /** Keeps the rows of the smaller side that the current frame of the larger may meet. */
  static void sortMerge(SpillArea area) throws IOException {
    Resident kept = new Resident(area, area.smaller());
    Resident passing = new Resident(area, area.larger());
    while (passing.hasUnread() && (kept.hasUnread() || !kept.isEmpty())) {
      Resident.Piece current = passing.read();
      kept.expire(current.low());
      while (kept.hasUnread() && kept.unreadLow() <= current.high()) {
        if (!kept.hasRoom(0)) {
          kept.join(current);
          kept.flush(passing);
        }
        kept.keep(kept.read());
        kept.expire(current.low());
      }
      kept.join(current);
    }
  }

  /** Keeps the rows of both sides that have started and not ended. */
  static void timeSweep(SpillArea area, FrameFile first, FrameFile second) throws IOException {
    Resident a = new Resident(area, first);
    Resident b = new Resident(area, second);
    while (a.hasUnread() && b.hasUnread()) {
      a.expire(b.unreadLow());
      b.expire(a.unreadLow());
      if (a.hasRoom(b.bytes())) {
        Resident own = a.unreadLow() <= b.unreadLow() ? a : b;
        Resident.Piece started = own.read();
        (own == a ? b : a).join(started);
        own.keep(started);
      } else if (a.bytes() >= b.bytes()) {
        a.flush(b);
      } else {
        b.flush(a);
      }
    }
    a.flush(b);
    b.flush(a);
  }

  /** Keeps the rows of both sides that a scan has read ahead, until it is their turn to scan. */
  static void forwardScan(SpillArea area) throws IOException {
    Resident a = new Resident(area, area.smaller());
    Resident b = new Resident(area, area.larger());
    while ((a.hasUnread() || !a.isEmpty()) && (b.hasUnread() || !b.isEmpty())) {
      if (a.firstLow() < b.firstLow()) {
        scan(a, b);
      } else {
        scan(b, a);
      }
    }
  }

  private static void scan(Resident own, Resident others) throws IOException {
    Resident.Piece current = own.take();
    while (others.hasUnread() && others.unreadLow() <= current.high()) {
      if (others.hasRoom(own.bytes())) {
        others.keep(others.read());
      } else if (others.bytes() >= own.bytes()) {
        others.join(current);
        others.joinKept(own);
        others.flush(own);
      } else {
        own.joinKept(others);
        own.flush(others);
      }
    }
    others.join(current);
  }
}
