package io.dovetail.interval;

import io.dovetail.fudj.Bucket;
import io.dovetail.fudj.PairConsumer;
import io.dovetail.interval.local.Run;
import io.dovetail.joins.bulk.PackedKeys;

/** One side of a bucket as primitive arrays. */
final class BucketExtents {
  private final long[] firsts;
  private final long[] seconds;
  private final long[] lows;
  private final long[] highs;
  private final boolean faithful;

  BucketExtents(Bucket<Ends> bucket, Extent extent) {
    firsts = PackedKeys.of(bucket, 0, Ends::first);
    seconds = PackedKeys.of(bucket, 1, Ends::second);
    lows = new long[bucket.size()];
    highs = new long[bucket.size()];
    faithful = extent.ofEach(firsts, seconds, lows, highs);
  }

  Run sorted() {
    return Run.sorted(lows, highs);
  }

  /** Passes on those pairs of extents that meet which also pass the condition's test. */
  PairConsumer verifying(BucketExtents right, IntervalCondition condition, PairConsumer pairs) {
    if (condition.extentsDecide() && faithful && right.faithful) {
      return pairs;
    }
    EndComparisons test = condition.test();
    return (l, r) -> {
      if (test.holds(firsts[l], seconds[l], right.firsts[r], right.seconds[r])) {
        pairs.accept(l, r);
      }
    };
  }
}
