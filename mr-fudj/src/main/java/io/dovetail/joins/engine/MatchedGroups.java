package io.dovetail.joins.engine;

import io.dovetail.fudj.BucketMatcher;
import io.dovetail.fudj.PairConsumer;
import java.util.stream.IntStream;

/** Pairs the groups of two sides by a join's own {@code match}. Such groups are buckets alone. */
final class MatchedGroups {
  private MatchedGroups() {}

  /** Reports the numbers of each left and right group that match. */
  static void forEach(
      BucketMatcher matcher, GroupIndex lefts, GroupIndex rights, PairConsumer groups) {
    long[] leftBuckets = ascending(lefts);
    long[] rightBuckets = ascending(rights);
    matcher.matchAll(
        leftBuckets,
        rightBuckets,
        (left, right) ->
            groups.accept(lefts.find(leftBuckets[left], 0), rights.find(rightBuckets[right], 0)));
  }

  private static long[] ascending(GroupIndex groups) {
    return IntStream.range(0, groups.size()).mapToLong(groups::bucket).sorted().toArray();
  }
}
