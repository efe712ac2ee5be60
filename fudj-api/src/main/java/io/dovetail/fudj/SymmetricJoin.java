package io.dovetail.fudj;

import java.io.Serializable;
import java.util.function.LongConsumer;

/** A join whose sides have the same key type, summary and assignment. */
public interface SymmetricJoin<K, S extends Serializable, P extends Serializable>
    extends FlexibleJoin<K, K, S, S, P> {

  Summarizer<K, S> summarizer();

  /** See {@link PartitionedJoin#assignLeft}. */
  void assign(K key, P plan, LongConsumer buckets);

  @Override
  default Summarizer<K, S> leftSummarizer() {
    return summarizer();
  }

  @Override
  default Summarizer<K, S> rightSummarizer() {
    return summarizer();
  }

  @Override
  default void assignLeft(K key, P plan, LongConsumer buckets) {
    assign(key, plan, buckets);
  }

  @Override
  default void assignRight(K key, P plan, LongConsumer buckets) {
    assign(key, plan, buckets);
  }
}
