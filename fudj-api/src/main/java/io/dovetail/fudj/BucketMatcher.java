package io.dovetail.fudj;

/** Says whether keys of a left and a right bucket can join. */
@FunctionalInterface
public interface BucketMatcher {
  boolean matches(long leftBucket, long rightBucket);

  /**
   * Reports, once each and in any order, the positions of the pairs of buckets that {@link
   * #matches} accepts. By default it tries them all; with many buckets, override it with a sweep or
   * an index.
   *
   * @param leftBuckets distinct and ascending, as the right ones are; do not change either
   */
  default void matchAll(long[] leftBuckets, long[] rightBuckets, PairConsumer pairs) {
    for (int left = 0; left < leftBuckets.length; left++) {
      for (int right = 0; right < rightBuckets.length; right++) {
        if (matches(leftBuckets[left], rightBuckets[right])) {
          pairs.accept(left, right);
        }
      }
    }
  }
}
