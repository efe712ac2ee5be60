package io.dovetail.relational.window;

import io.dovetail.core.data.RadixOrder;
import java.util.Arrays;
import java.util.List;

/**
 * For each row, the positions from one up to another, which is not less. Neither falls from one row
 * to the next.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Spans(long[] from, long[] to) {
  int size() {
    return from.length;
  }

  /**
   * The end of the frames from {@code first} on that have about so many rows; at least one frame.
   */
  static int endOfBatch(List<Spans> pieces, int first, int end, long rows) {
    int frame = first;
    for (long taken = 0; frame < end && taken < rows; frame++) {
      for (Spans piece : pieces) {
        taken += piece.to[frame] - piece.from[frame];
      }
    }
    return frame;
  }

  Spans slice(int first, int end) {
    return end - first == size()
        ? this
        : new Spans(Arrays.copyOfRange(from, first, end), Arrays.copyOfRange(to, first, end));
  }

  /** What lies between other positions too. */
  Spans within(long[] starts, long[] ends) {
    long[] newFrom = new long[size()];
    long[] newTo = new long[size()];
    for (int row = 0; row < newFrom.length; row++) {
      newFrom[row] = Math.max(from[row], starts[row]);
      newTo[row] = Math.max(newFrom[row], Math.min(to[row], ends[row]));
    }
    return new Spans(newFrom, newTo);
  }

  Spans gather(int[] rows) {
    return new Spans(RadixOrder.gather(from, rows), RadixOrder.gather(to, rows));
  }
}
