package io.dovetail.relational.window;

import io.dovetail.core.data.RadixOrder;

/**
 * For each row, the positions from one up to another, which is not less. Neither falls from one row
 * to the next.
 */
record Spans(long[] from, long[] to) {
  int size() {
    return from.length;
  }

  boolean isEmpty(int row) {
    return from[row] == to[row];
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
