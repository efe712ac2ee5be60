package io.dovetail.joins.user;

import io.dovetail.fudj.BucketMatcher;
import io.dovetail.fudj.PairConsumer;

/**
 * A user's matcher of buckets.
 *
 * @param swapped whether the engine's left side has the user's right buckets
 */
record GuardedMatcher(BucketMatcher matcher, Guard guard, boolean swapped)
    implements BucketMatcher {
  @Override
  public boolean matches(long left, long right) {
    try {
      return matcher.matches(swapped ? right : left, swapped ? left : right);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw guard.blame(e, "match of the buckets " + left + " and " + right);
    }
  }

  @Override
  public void matchAll(long[] lefts, long[] rights, PairConsumer pairs) {
    // Trying the pairs here lets a failure name its buckets.
    if (!hasOwnIndex()) {
      BucketMatcher.super.matchAll(lefts, rights, pairs);
      return;
    }
    try {
      matcher.matchAll(
          swapped ? rights : lefts,
          swapped ? lefts : rights,
          Guard.passing(pairs, lefts.length, rights.length, swapped));
    } catch (Guard.Passing passing) {
      throw passing.failure;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw guard.blame(e, "matchAll");
    }
  }

  private boolean hasOwnIndex() {
    try {
      return matcher
              .getClass()
              .getMethod("matchAll", long[].class, long[].class, PairConsumer.class)
              .getDeclaringClass()
          != BucketMatcher.class;
    } catch (NoSuchMethodException e) {
      throw new LinkageError("every matcher has matchAll", e);
    }
  }
}
