package io.dovetail.fudj;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * The steps that the engine runs: summarize each side, divide the key space into buckets, assign
 * each key to buckets, match buckets, join them and drop duplicates.
 *
 * <p>A join on a predicate of two keys is a {@link FlexibleJoin}. One that two keys cannot decide,
 * such as a search for nearest neighbours, has only these steps, and gives its caller candidates.
 *
 * <p>Parameters, such as a threshold, are fields of the implementation. It is serialized into every
 * task, and an instance and its plan are used by one thread at a time. Keys are never null: a row
 * with a NULL key matches nothing.
 *
 * @param <L> the left key
 * @param <R> the right key
 * @param <SL> the summary of the left keys
 * @param <SR> the summary of the right keys
 * @param <P> the partitioning plan
 */
public interface PartitionedJoin<
        L, R, SL extends Serializable, SR extends Serializable, P extends Serializable>
    extends Serializable {

  Summarizer<L, SL> leftSummarizer();

  Summarizer<R, SR> rightSummarizer();

  /**
   * Makes the plan from both summaries, either of which may be empty.
   *
   * @param buckets about how many buckets of equal load would suit the engine; at least 1
   */
  P divide(SL left, SR right, int buckets);

  /** Gives the key's buckets, the same ones on every call. With none, the key matches nothing. */
  void assignLeft(L key, P plan, LongConsumer buckets);

  /** As {@link #assignLeft}, for the right side. */
  void assignRight(R key, P plan, LongConsumer buckets);

  /** Which buckets meet. Empty, the default, means those with equal ids, which is cheapest. */
  default Optional<BucketMatcher> match(P plan) {
    return Optional.empty();
  }

  /**
   * Reports the pairs of two matched buckets, once each. A large bucket arrives in parts, each pair
   * of parts once.
   */
  void joinBuckets(Bucket<L> left, Bucket<R> right, P plan, PairConsumer pairs);

  /** How a pair that meets in several pairs of buckets comes to be reported once. */
  default Deduplication deduplication() {
    return Deduplication.FIRST_MATCH;
  }

  /**
   * With {@link Deduplication#CUSTOM}: true for exactly one of the bucket pairs in which the two
   * keys meet.
   */
  default boolean dedup(long leftBucket, L left, long rightBucket, R right, P plan) {
    throw new UnsupportedOperationException("Deduplication.CUSTOM needs dedup to be overridden");
  }

  /** What the planner and the engine may assume, to run it faster. By default, nothing. */
  default JoinTraits traits() {
    return JoinTraits.NONE;
  }

  /**
   * How to join a partition that does not fit in memory. By default the engine splits it on disk by
   * bucket, and joins what is still too large part by part.
   */
  default Optional<Spilling<L, R>> spilling(P plan) {
    return Optional.empty();
  }
}
