package io.dovetail.interval.local;

import io.dovetail.core.expr.Comparison;
import io.dovetail.fudj.PairConsumer;
import io.dovetail.joins.bulk.Ranges;
import io.dovetail.joins.bulk.Side;
import java.util.Arrays;

/**
 * The forward scan of Bouros and Mamoulis (2017). The interval that starts first meets exactly
 * those of the other side that start before it ends. They are a range of that side's order, so only
 * its two ends are looked for.
 */
final class ForwardScan {
  private static final int NEAR = 8;

  private ForwardScan() {}

  static long join(Run left, Run right, PairConsumer pairs) {
    int[] leftFroms = new int[left.size()];
    int[] rightFroms = new int[right.size()];
    int l = left.from;
    int r = right.from;
    // Without a branch, as the sides take turns at random.
    while (l < left.to && r < right.to) {
      leftFroms[l - left.from] = r;
      rightFroms[r - right.from] = l;
      int rightIsFirst = Comparison.isBelow(right.lows[r], left.lows[l]);
      l += 1 - rightIsFirst;
      r += rightIsFirst;
    }
    return scan(Side.LEFT, left, l, leftFroms, right, pairs)
        + scan(Side.RIGHT, right, r, rightFroms, left, pairs);
  }

  /**
   * Reports the partners of a side's intervals up to {@code end}, and returns how many a scan would
   * test.
   */
  private static long scan(
      Side side, Run own, int end, int[] froms, Run others, PairConsumer pairs) {
    int[] tos = new int[end - own.from];
    long comparisons = 0;
    for (int i = 0; i < tos.length; i++) {
      tos[i] = firstAbove(others, froms[i], own.highs[own.from + i]);
      comparisons += Math.min(tos[i] + 1, others.to) - froms[i];
    }
    new Ranges(side, Arrays.copyOfRange(own.ids, own.from, end), others.ids, froms, tos)
        .giveTo(pairs);
    return comparisons;
  }

  /** Gallops towards a far end, and finds a near one without a branch. */
  private static int firstAbove(Run run, int from, long high) {
    long[] lows = run.lows;
    int at = from;
    while (at + NEAR <= run.to && lows[at + NEAR - 1] <= high) {
      for (int step = NEAR; step <= run.to - at && lows[at + step - 1] <= high; step *= 2) {
        at += step;
      }
    }
    if (at + NEAR > run.to) {
      while (at < run.to && lows[at] <= high) {
        at++;
      }
      return at;
    }
    at += 4 - 4 * Comparison.isBelow(high, lows[at + 3]);
    at += 2 - 2 * Comparison.isBelow(high, lows[at + 1]);
    return at + 1 - Comparison.isBelow(high, lows[at]);
  }
}
