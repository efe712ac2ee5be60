package io.dovetail.fudj;

import java.io.Serializable;

/**
 * A {@link PartitionedJoin} on a predicate of two keys, which {@code CREATE JOIN} can give a name.
 *
 * <p>The join is exact if every pair that {@link #verify} accepts is assigned to at least one
 * matching pair of buckets. {@link JoinCheck} tests that.
 *
 * @param <L> the left key
 * @param <R> the right key
 * @param <SL> the summary of the left keys
 * @param <SR> the summary of the right keys
 * @param <P> the partitioning plan
 */
public interface FlexibleJoin<
        L, R, SL extends Serializable, SR extends Serializable, P extends Serializable>
    extends PartitionedJoin<L, R, SL, SR, P> {

  /** The join predicate itself. */
  boolean verify(L left, R right, P plan);

  /**
   * Reports, once each, the pairs of two matched buckets that {@link #verify} accepts. Override it
   * with a sweep or an index. A large bucket arrives in parts, each pair of parts once.
   */
  @Override
  default void joinBuckets(Bucket<L> left, Bucket<R> right, P plan, PairConsumer pairs) {
    for (int l = 0; l < left.size(); l++) {
      for (int r = 0; r < right.size(); r++) {
        if (verify(left.key(l), right.key(r), plan)) {
          pairs.accept(l, r);
        }
      }
    }
  }
}
