package io.dovetail.interval.local;

import io.dovetail.fudj.PairConsumer;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;

/**
 * Overlap interval partitioning (Dignös et al., 2014). The axis is cut into equal slots, a
 * partition holds the intervals with the same first and last slot, and partitions that overlap are
 * joined by a nested loop.
 */
final class OverlapPartitions {
  private static final int INTERVALS_PER_SLOT = 4;

  /** From here outwards lie open and infinite ends, also when an extent has skipped them by one. */
  private static final long FAR = Long.MAX_VALUE - 1;

  private OverlapPartitions() {}

  /** Narrower slots test fewer pairs in vain, but make more partitions. */
  static double slotWidth(double range, double intervals, double meanDuration) {
    return Math.floor(
        Math.max(1, Math.max(meanDuration / 2, range * INTERVALS_PER_SLOT / intervals)));
  }

  static long join(Run left, Run right, PairConsumer pairs) {
    // One start at infinity would stretch the slots until all the other rows share one.
    LongSummaryStatistics starts =
        Stream.of(left, right)
            .flatMapToLong(run -> Arrays.stream(run.lows, run.from, run.to))
            .filter(low -> low > -FAR && low < FAR)
            .summaryStatistics();
    long last = starts.getMax();
    long first = Math.min(starts.getMin(), last);
    double intervals = left.size() + right.size();
    double width =
        slotWidth(
            distance(first, last) + 1,
            intervals,
            (duration(left, first, last) + duration(right, first, last)) / intervals);
    // What lies beyond these starts falls into the outer slots.
    LongUnaryOperator slot = time -> (long) (distance(first, clamp(time, first, last)) / width);
    Grouped lefts = partition(left, slot);
    Grouped rights = partition(right, slot);
    long[] comparisons = {0};
    ForwardScan.join(
        slotsOf(lefts),
        slotsOf(rights),
        (l, r) -> comparisons[0] += nestedLoop(lefts, l, rights, r, pairs));
    return comparisons[0];
  }

  private static long clamp(long time, long first, long last) {
    return Math.max(first, Math.min(time, last));
  }

  private static double distance(long from, long to) {
    long difference = to - from;
    return difference >= 0 ? (double) difference : difference + 0x1p64;
  }

  private static double duration(Run run, long first, long last) {
    double total = 0;
    for (int i = run.from; i < run.to; i++) {
      total += distance(clamp(run.lows[i], first, last), clamp(run.highs[i], first, last)) + 1;
    }
    return total;
  }

  private static Grouped partition(Run run, LongUnaryOperator slot) {
    long[] keys = new long[run.size()];
    Arrays.setAll(
        keys,
        i ->
            (slot.applyAsLong(run.lows[run.from + i]) << Integer.SIZE)
                | slot.applyAsLong(run.highs[run.from + i]));
    return new Grouped(run, keys);
  }

  private static Run slotsOf(Grouped partitions) {
    return Run.sorted(
        Arrays.stream(partitions.keys).map(key -> key >>> Integer.SIZE).toArray(),
        Arrays.stream(partitions.keys).map(key -> (int) key).toArray());
  }

  private static long nestedLoop(
      Grouped left, int leftGroup, Grouped right, int rightGroup, PairConsumer pairs) {
    int from = right.starts[rightGroup];
    int to = right.starts[rightGroup + 1];
    for (int l = left.starts[leftGroup]; l < left.starts[leftGroup + 1]; l++) {
      for (int r = from; r < to; r++) {
        if (left.lows[l] <= right.highs[r] && right.lows[r] <= left.highs[l]) {
          pairs.accept(left.ids[l], right.ids[r]);
        }
      }
    }
    return (long) (left.starts[leftGroup + 1] - left.starts[leftGroup]) * (to - from);
  }
}
