package io.dovetail.interval;

import io.dovetail.fudj.Bucket;
import io.dovetail.fudj.PairConsumer;
import io.dovetail.interval.local.Run;

/** One side of a bucket as primitive arrays. */
final class BucketExtents {
  private final Bucket<Ends> bucket;
  private final long[] lows;
  private final long[] highs;
  private boolean faithful = true;

  BucketExtents(Bucket<Ends> bucket, Extent extent) {
    int size = bucket.size();
    this.bucket = bucket;
    lows = new long[size];
    highs = new long[size];
    for (int position = 0; position < size; position++) {
      Ends key = bucket.key(position);

      lows[position] = extent.low(key.first(), key.second());
      highs[position] = extent.high(key.first(), key.second());
      faithful &= extent.isFaithful(key.first(), key.second());
    }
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
    long[] leftEnds = ends();
    long[] rightEnds = right.ends();
    return (l, r) -> {
      if (test.holds(
          leftEnds[2 * l], leftEnds[2 * l + 1], rightEnds[2 * r], rightEnds[2 * r + 1])) {
        pairs.accept(l, r);
      }
    };
  }

  /** Each row's two ends side by side, so that a test reads one cache line. */
  private long[] ends() {
    long[] ends = new long[2 * bucket.size()];
    for (int position = 0; position < bucket.size(); position++) {
      Ends key = bucket.key(position);
      ends[2 * position] = key.first();
      ends[2 * position + 1] = key.second();
    }
    return ends;
  }
}
