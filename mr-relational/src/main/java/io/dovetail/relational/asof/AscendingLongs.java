package io.dovetail.relational.asof;

/** Searches in a part of an array that is in ascending order. */
final class AscendingLongs {
  private AscendingLongs() {}

  /** The first place from {@code from} on whose value is above the limit, or else {@code to}. */
  static int firstAbove(long[] values, int from, int to, long limit) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values[middle] <= limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The same, in fewer steps if the answer is close to {@code near}. */
  static int firstAbove(long[] values, int from, int to, long limit, int near) {
    int low = near;
    int high = near;
    for (int step = 1; high < to && values[high] <= limit; step *= 4) {
      low = high + 1;
      high = Math.min(to, high + step);
    }
    for (int step = 1; low > from && values[low - 1] > limit; step *= 4) {
      high = low - 1;
      low = Math.max(from, high - step);
    }
    return firstAbove(values, low, high, limit);
  }
}
