package io.dovetail.joins.equi;

import io.dovetail.fudj.Bucket;
import io.dovetail.fudj.Deduplication;
import io.dovetail.fudj.JoinTraits;
import io.dovetail.fudj.NoSummary;
import io.dovetail.fudj.PairConsumer;
import io.dovetail.fudj.Summarizer;
import io.dovetail.fudj.SymmetricJoin;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.LongConsumer;

/**
 * Joins equal 64-bit keys. A key has one bucket, which depends on its value alone, so equal keys
 * meet exactly once.
 */
public record HashJoin() implements SymmetricJoin<Long, NoSummary, Integer> {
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
    buckets.accept(
        ((HashCommon.murmurHash3(key.longValue()) >>> Integer.SIZE) * plan) >>> Integer.SIZE);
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
    boolean buildLeft = left.size() <= right.size();
    KeyChains chains = new KeyChains(buildLeft ? left : right);
    Bucket<Long> probes = buildLeft ? right : left;
    for (int probe = 0; probe < probes.size(); probe++) {
      for (int match = chains.first(probes.key(probe)); match >= 0; match = chains.next(match)) {
        pairs.accept(buildLeft ? match : probe, buildLeft ? probe : match);
      }
    }
  }
}
