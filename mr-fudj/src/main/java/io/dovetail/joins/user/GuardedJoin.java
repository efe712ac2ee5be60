package io.dovetail.joins.user;

import io.dovetail.fudj.Bucket;
import io.dovetail.fudj.BucketMatcher;
import io.dovetail.fudj.Deduplication;
import io.dovetail.fudj.FlexibleJoin;
import io.dovetail.fudj.JoinTraits;
import io.dovetail.fudj.PairConsumer;
import io.dovetail.fudj.Spilling;
import io.dovetail.fudj.Summarizer;
import io.dovetail.fudj.SymmetricJoin;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * A user's join over boxed SQL values.
 *
 * @param swapped whether the engine's left side has the user's right keys
 */
record GuardedJoin(
    FlexibleJoin<Object, Object, Serializable, Serializable, Serializable> join,
    Guard guard,
    boolean swapped,
    boolean hasOwnLocalJoin)
    implements FlexibleJoin<Object, Object, Serializable, Serializable, Serializable> {
  @Override
  public Summarizer<Object, Serializable> leftSummarizer() {
    return summarizer(!swapped);
  }

  @Override
  public Summarizer<Object, Serializable> rightSummarizer() {
    return summarizer(swapped);
  }

  @Override
  public Serializable divide(Serializable left, Serializable right, int buckets) {
    return guard.call(
        () -> join.divide(swapped ? right : left, swapped ? left : right, buckets), "divide");
  }

  @Override
  public void assignLeft(Object key, Serializable plan, LongConsumer buckets) {
    assign(!swapped, key, plan, buckets);
  }

  @Override
  public void assignRight(Object key, Serializable plan, LongConsumer buckets) {
    assign(swapped, key, plan, buckets);
  }

  @Override
  public Optional<BucketMatcher> match(Serializable plan) {
    return guard
        .call(() -> join.match(plan), "match")
        .map(matcher -> new GuardedMatcher(matcher, guard, swapped));
  }

  @Override
  public boolean verify(Object left, Object right, Serializable plan) {
    Object first = swapped ? right : left;
    Object second = swapped ? left : right;
    try {
      return join.verify(first, second, plan);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw guard.blame(e, "verify", first, second);
    }
  }

  @Override
  public void joinBuckets(
      Bucket<Object> lefts, Bucket<Object> rights, Serializable plan, PairConsumer pairs) {
    Bucket<Object> left = withKeysMade(lefts);
    Bucket<Object> right = withKeysMade(rights);
    if (!hasOwnLocalJoin) {
      FlexibleJoin.super.joinBuckets(left, right, plan, pairs);
      return;
    }
    try {
      join.joinBuckets(
          swapped ? right : left,
          swapped ? left : right,
          plan,
          Guard.passing(pairs, left.size(), right.size(), swapped));
    } catch (Guard.Passing passing) {
      throw passing.failure;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw guard.blame(
          e,
          "joinBuckets, in buckets that begin",
          (swapped ? right : left).key(0),
          (swapped ? left : right).key(0));
    }
  }

  @Override
  public JoinTraits traits() {
    JoinTraits own = guard.call(join::traits, "traits");
    return swapped ? own.swapped() : own;
  }

  @Override
  public Deduplication deduplication() {
    return guard.call(join::deduplication, "deduplication");
  }

  @Override
  public boolean dedup(
      long leftBucket, Object left, long rightBucket, Object right, Serializable plan) {
    return swapped
        ? guard.call(
            () -> join.dedup(rightBucket, right, leftBucket, left, plan), "dedup", right, left)
        : guard.call(
            () -> join.dedup(leftBucket, left, rightBucket, right, plan), "dedup", left, right);
  }

  @Override
  public Optional<Spilling<Object, Object>> spilling(Serializable plan) {
    return guard
        .call(() -> join.spilling(plan), "spilling")
        .map(own -> GuardedSpilling.of(own, guard, swapped));
  }

  private static Bucket<Object> withKeysMade(Bucket<Object> bucket) {
    Object[] keys = new Object[bucket.size()];
    Arrays.setAll(keys, bucket::key);
    return Bucket.of(bucket.id(), Arrays.asList(keys));
  }

  private void assign(boolean first, Object key, Serializable plan, LongConsumer buckets) {
    try {
      if (first) {
        join.assignLeft(key, plan, buckets);
      } else {
        join.assignRight(key, plan, buckets);
      }
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw guard.blame(
          e, join instanceof SymmetricJoin ? "assign" : first ? "assignLeft" : "assignRight", key);
    }
  }

  private Summarizer<Object, Serializable> summarizer(boolean first) {
    Summarizer<Object, Serializable> own =
        guard.call(first ? join::leftSummarizer : join::rightSummarizer, "summarizer");
    return Summarizer.none().equals(own) ? own : new GuardedSummarizer(own, guard);
  }

  private record GuardedSummarizer(Summarizer<Object, Serializable> summarizer, Guard guard)
      implements Summarizer<Object, Serializable> {
    @Override
    public Serializable empty() {
      return guard.call(summarizer::empty, "its summarizer's empty");
    }

    @Override
    public Serializable add(Serializable summary, Object key) {
      return guard.call(() -> summarizer.add(summary, key), "its summarizer's add", key);
    }

    @Override
    public Serializable merge(Serializable first, Serializable second) {
      return guard.call(() -> summarizer.merge(first, second), "its summarizer's merge");
    }

    @Override
    public Optional<Serializable> extrapolate(Serializable ofSample, double weight) {
      return guard.call(
          () -> summarizer.extrapolate(ofSample, weight), "its summarizer's extrapolate");
    }
  }
}
