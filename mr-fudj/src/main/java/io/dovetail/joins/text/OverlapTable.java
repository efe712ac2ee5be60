package io.dovetail.joins.text;

import org.jspecify.annotations.Nullable;

/**
 * How many tokens two sets must share at least, by their sizes; a look-up in place of a division.
 */
final class OverlapTable {
  /** A larger set is looked up under this size, as it needs no fewer. */
  static final int MAX_SIZE = 255;

  private final Threshold threshold;
  private final int[] @Nullable [] rows = new int[MAX_SIZE + 1][];

  OverlapTable(Threshold threshold) {
    this.threshold = threshold;
  }

  /** As {@link Threshold#prefixLength}. */
  int prefixLength(int size) {
    return size > MAX_SIZE ? threshold.prefixLength(size) : size - forSize(size)[0] + 1;
  }

  /** By the partner's size, with which it never falls. */
  int[] forSize(int size) {
    int capped = Math.min(size, MAX_SIZE);
    int[] row = rows[capped];
    if (row == null) {
      row = new int[MAX_SIZE + 1];
      int shared = 1;
      for (int partner = 0; partner <= MAX_SIZE; partner++) {
        while (shared <= capped
            && !threshold.isReached(shared, capped, Math.max(partner, shared))) {
          shared++;
        }
        row[partner] = shared;
      }
      rows[capped] = row;
    }
    return row;
  }
}
