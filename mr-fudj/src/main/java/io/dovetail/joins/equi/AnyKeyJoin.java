package io.dovetail.joins.equi;

import io.dovetail.fudj.NoSummary;
import io.dovetail.fudj.Summarizer;
import io.dovetail.fudj.SymmetricJoin;
import java.util.function.LongConsumer;

/**
 * Joins rows that share any of their 64-bit keys. Each key is a bucket, and a pair that shares
 * several is reported in the first.
 */
public record AnyKeyJoin() implements SymmetricJoin<long[], NoSummary, Integer> {
  @Override
  public Summarizer<long[], NoSummary> summarizer() {
    return Summarizer.none();
  }

  @Override
  public Integer divide(NoSummary left, NoSummary right, int buckets) {
    return buckets;
  }

  @Override
  public void assign(long[] keys, Integer plan, LongConsumer buckets) {
    for (long key : keys) {
      buckets.accept(key);
    }
  }

  @Override
  public boolean verify(long[] left, long[] right, Integer plan) {
    for (long one : left) {
      for (long other : right) {
        if (one == other) {
          return true;
        }
      }
    }
    return false;
  }
}
