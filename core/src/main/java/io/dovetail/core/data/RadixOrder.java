package io.dovetail.core.data;

import org.jspecify.annotations.Nullable;

/** Sorts by long keys in linear time. */
public final class RadixOrder {
  private static final int MAX_DIGIT_BITS = 11;
  private static final int FEW = 48;

  private RadixOrder() {}

  /** The positions of the first {@code count} keys in ascending order; equal keys keep theirs. */
  public static int[] of(long[] keys, int count) {
    int[] order = unlessAscending(keys, count);
    return order == null ? identity(count) : order;
  }

  /**
   * As {@link #of}, but null if the keys are in order, so that the caller need not move anything.
   */
  public static int @Nullable [] unlessAscending(long[] keys, int count) {
    if (ascend(keys, count)) {
      return null;
    }
    if (count <= FEW) {
      return byInsertion(keys, count);
    }
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = 0; i < count; i++) {
      least = Math.min(least, keys[i]);
      most = Math.max(most, keys[i]);
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(most - least);
    int[] order = identity(count);

    int widest = Math.min(MAX_DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(count));
    int passes = (bits + widest - 1) / widest;
    int digitBits = (bits + passes - 1) / passes;
    int[] next = new int[count];
    for (int pass = 0; pass < passes; pass++) {
      distribute(keys, least, pass * digitBits, digitBits, order, next);
      int[] sorted = next;
      next = order;
      order = sorted;
    }
    return order;
  }

  private static boolean ascend(long[] keys, int count) {
    for (int i = 1; i < count; i++) {
      if (keys[i - 1] > keys[i]) {
        return false;
      }
    }
    return true;
  }

  /** The positions from 0 up to {@code count}. */
  public static int[] identity(int count) {
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      order[i] = i;
    }
    return order;
  }

  /** The values at the given positions. */
  public static long[] gather(long[] values, int[] order) {
    long[] gathered = new long[order.length];
    for (int i = 0; i < order.length; i++) {
      gathered[i] = values[order[i]];
    }
    return gathered;
  }

  private static void distribute(
      long[] keys, long least, int shift, int bits, int[] from, int[] to) {
    int mask = (1 << bits) - 1;
    int[] starts = new int[mask + 2];
    for (int i = 0; i < from.length; i++) {
      starts[((int) ((keys[i] - least) >>> shift) & mask) + 1]++;
    }
    for (int digit = 0; digit <= mask; digit++) {
      starts[digit + 1] += starts[digit];
    }
    for (int position : from) {
      to[starts[(int) ((keys[position] - least) >>> shift) & mask]++] = position;
    }
  }

  private static int[] byInsertion(long[] keys, int count) {
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int at = i;
      for (; at > 0 && keys[order[at - 1]] > keys[i]; at--) {
        order[at] = order[at - 1];
      }
      order[at] = i;
    }
    return order;
  }
}
