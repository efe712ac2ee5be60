package io.dovetail.interval.local;

import io.dovetail.fudj.FrameFile;
import io.dovetail.fudj.SpillArea;
import io.dovetail.fudj.SpillFrame;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** OIP and DIP within a memory budget (sections 3.3.4 and 3.3.5 of Carman's thesis). */
final class BoundedPartitions {
  private BoundedPartitions() {}

  /**
   * A block nested loop over sides that are sorted into their partitions: for each memory's worth
   * of the smaller, it reads only those frames of the larger that overlap it.
   */
  static void overlapping(SpillArea area) throws IOException {
    Resident kept = new Resident(area, area.smaller());
    FrameFile others = area.larger();
    while (kept.hasUnread()) {
      while (kept.hasUnread() && kept.hasRoom(0)) {
        kept.keep(kept.read());
      }
      for (int frame = 0; frame < others.size(); frame++) {
        if (kept.meets(others.low(frame), others.high(frame))) {
          kept.join(Resident.Piece.of(others.read(frame)));
        }
      }
      kept.clear();
    }
  }

  /**
   * Deals each side into sets of disjoint partitions, and merges each set with each of the other
   * side. A merge needs one row of every partition at a time, so it never goes back.
   *
   * <p>The thesis gives each partition a file and a frame. Here a set shares one file, in the order
   * in which the merge reads it, so a pass makes as many partitions as there is room for rows.
   */
  static void disjoint(SpillArea area) throws IOException {
    List<FrameFile> smaller = deal(area, area.smaller());
    List<FrameFile> larger = deal(area, area.larger());
    for (FrameFile one : smaller) {
      for (FrameFile other : larger) {
        BoundedSweeps.timeSweep(area, one, other);
      }
    }
  }

  /** What a set's open rows may take. A merge keeps those of two sets, and a frame of each. */
  static double setBytes(double memory, double frameBytes) {
    return memory / 2 - frameBytes;
  }

  private static List<FrameFile> deal(SpillArea area, FrameFile side) throws IOException {
    List<FrameFile> sets = new ArrayList<>();
    FrameFile rest = side;
    while (rest.size() > 0) {
      FrameFile set = area.newFile();
      FrameFile overflow = area.newFile();
      dealOnce(rest, set, overflow, setBytes((double) area.memory(), (double) area.frameBytes()));
      rest.close();
      sets.add(set);
      rest = overflow;
    }
    return sets;
  }

  private static void dealOnce(FrameFile rows, FrameFile set, FrameFile overflow, double room)
      throws IOException {
    EndHeap partitions = new EndHeap();
    for (int at = 0; at < rows.size(); at++) {
      SpillFrame frame = rows.read(at);
      double most = Math.max(1, room * frame.size() / (double) frame.bytes());
      IntArrayList dealt = new IntArrayList();
      IntArrayList refused = new IntArrayList();
      for (int row = 0; row < frame.size(); row++) {
        while (partitions.hasEndedBefore(frame.low(row))) {
          partitions.removeTop();
        }
        if (partitions.size() + 1 <= most) {
          partitions.add(frame.high(row), row);
          dealt.add(row);
        } else {
          refused.add(row);
        }
      }
      append(frame, dealt, set);
      append(frame, refused, overflow);
    }
    set.finish();
    overflow.finish();
  }

  private static void append(SpillFrame frame, IntArrayList rows, FrameFile file)
      throws IOException {
    if (!rows.isEmpty()) {
      file.append(frame.select(rows.elements(), rows.size()));
    }
  }
}
