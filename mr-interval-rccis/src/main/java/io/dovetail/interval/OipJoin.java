package io.dovetail.interval;

import io.dovetail.fudj.Bucket;
import io.dovetail.fudj.BucketMatcher;
import io.dovetail.fudj.Deduplication;
import io.dovetail.fudj.FlexibleJoin;
import io.dovetail.fudj.PairConsumer;
import io.dovetail.fudj.Spilling;
import io.dovetail.fudj.Summarizer;
import io.dovetail.interval.borders.Borders;
import io.dovetail.interval.local.LocalJoin;
import io.dovetail.interval.local.SpillMethod;
import io.dovetail.joins.sample.PairSample;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * Overlap interval partitioning across tasks. A row has one bucket, named by the granules of its
 * two ends, and buckets match where their granules overlap. So no pair meets twice, and the engine
 * sends a bucket only to the partitions that hold one it matches.
 */
public record OipJoin(IntervalCondition condition, LocalJoin local, SpillMethod spill)
    implements FlexibleJoin<Ends, Ends, PairSample, PairSample, Borders> {
  /** Buckets grow with the square of this. */
  private static final int MAX_GRANULES = 256;

  private static final int GRANULES_PER_BUCKET = 4;

  @Override
  public Summarizer<Ends, PairSample> leftSummarizer() {
    return new ExtentSampler(condition.left());
  }

  @Override
  public Summarizer<Ends, PairSample> rightSummarizer() {
    return new ExtentSampler(condition.right());
  }

  @Override
  public Borders divide(PairSample left, PairSample right, int buckets) {
    return Borders.atQuantiles(
        List.of(left, right), Math.min(MAX_GRANULES, GRANULES_PER_BUCKET * buckets));
  }

  @Override
  public void assignLeft(Ends key, Borders granules, LongConsumer buckets) {
    buckets.accept(bucket(key, condition.left(), granules));
  }

  @Override
  public void assignRight(Ends key, Borders granules, LongConsumer buckets) {
    buckets.accept(bucket(key, condition.right(), granules));
  }

  @Override
  public Optional<BucketMatcher> match(Borders granules) {
    return Optional.of(
        (left, right) ->
            left >> Integer.SIZE <= (int) right && right >> Integer.SIZE <= (int) left);
  }

  @Override
  public boolean verify(Ends left, Ends right, Borders granules) {
    return condition.test().holds(left.first(), left.second(), right.first(), right.second());
  }

  @Override
  public void joinBuckets(
      Bucket<Ends> left, Bucket<Ends> right, Borders granules, PairConsumer pairs) {
    BucketExtents lefts = new BucketExtents(left, condition.left());
    BucketExtents rights = new BucketExtents(right, condition.right());
    local.join(lefts.sorted(), rights.sorted(), lefts.verifying(rights, condition, pairs));
  }

  @Override
  public Deduplication deduplication() {
    return Deduplication.NONE;
  }

  @Override
  public Optional<Spilling<Ends, Ends>> spilling(Borders granules) {
    return condition.spilling(local, spill, granules);
  }

  private static long bucket(Ends key, Extent extent, Borders granules) {
    long first = granules.partitionOf(extent.low(key.first(), key.second()));
    return (first << Integer.SIZE) | granules.partitionOf(extent.high(key.first(), key.second()));
  }
}
