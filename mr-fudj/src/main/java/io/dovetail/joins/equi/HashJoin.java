package io.dovetail.joins.equi;

import io.dovetail.fudj.Bucket;
import io.dovetail.fudj.Deduplication;
import io.dovetail.fudj.JoinTraits;
import io.dovetail.fudj.NoSummary;
import io.dovetail.fudj.PairConsumer;
import io.dovetail.fudj.Summarizer;
import io.dovetail.fudj.SymmetricJoin;
import io.dovetail.joins.bulk.PackedKeys;
import io.dovetail.joins.bulk.Side;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.function.LongConsumer;

/**
 * Joins equal 64-bit keys. A key has one bucket, which depends on its value alone, so equal keys
 * meet exactly once.
 */
public record HashJoin() implements SymmetricJoin<Long, NoSummary, Integer>, PackedKeys.Assigner {

  @Override
  public Summarizer<Long, NoSummary> summarizer() {
    return Summarizer.none();
  }

  @Override
  public Integer divide(NoSummary left, NoSummary right, int buckets) {
    return buckets;
  }

  @Override
  public void assign(Long key, Integer plan, LongConsumer buckets) {
    buckets.accept(bucketOf(key, plan));
  }

  @Override
  public void assign(Side side, PackedKeys keys, Serializable plan, long[] firsts, long[] lasts) {
    long[] values = keys.part(0);
    int buckets = (Integer) plan;
    for (int row = 0; buckets > 1 && row < firsts.length; row++) {
      firsts[row] = bucketOf(values[row], buckets);
    }
    System.arraycopy(firsts, 0, lasts, 0, firsts.length);
  }

  @Override
  public boolean verify(Long left, Long right, Integer plan) {
    return left.equals(right);
  }

  @Override
  public JoinTraits traits() {
    return JoinTraits.NONE.withCheapIndex();
  }

  @Override
  public Deduplication deduplication() {
    return Deduplication.NONE;
  }

  @Override
  public void joinBuckets(Bucket<Long> left, Bucket<Long> right, Integer plan, PairConsumer pairs) {
    Side built = left.size() <= right.size() ? Side.LEFT : Side.RIGHT;
    Bucket<Long> probes = built.of(right, left);
    KeyTable table =
        new KeyTable(
            PackedKeys.of(built.of(left, right), 0, Long::longValue), built.of(left, right).size());
    table
        .probe(built.other(), PackedKeys.of(probes, 0, Long::longValue), probes.size())
        .giveTo(pairs);
  }

  private static long bucketOf(long key, int buckets) {
    return ((HashCommon.murmurHash3(key) >>> Integer.SIZE) * buckets) >>> Integer.SIZE;
  }
}
