package io.dovetail.interval;

import io.dovetail.fudj.Bucket;
import io.dovetail.fudj.Deduplication;
import io.dovetail.fudj.FlexibleJoin;
import io.dovetail.fudj.PairConsumer;
import io.dovetail.fudj.Spilling;
import io.dovetail.fudj.Summarizer;
import io.dovetail.interval.borders.Borders;
import io.dovetail.interval.local.LocalJoin;
import io.dovetail.interval.local.Run;
import io.dovetail.interval.local.SpillMethod;
import io.dovetail.joins.bulk.PackedKeys;
import io.dovetail.joins.bulk.Side;
import io.dovetail.joins.sample.PairSample;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * Joins rows whose extents meet, over partitions at the quantiles of their low ends.
 *
 * <p>A row goes to every partition that its extent touches. Two extents that meet share the higher
 * of their low ends, and the pair is reported only in the partition that holds it: there at least
 * one of the two rows starts.
 */
public record IntervalJoin(IntervalCondition condition, LocalJoin local, SpillMethod spill)
    implements FlexibleJoin<Ends, Ends, PairSample, PairSample, Borders>, PackedKeys.Assigner {
  public IntervalJoin(IntervalCondition condition, LocalJoin local) {
    this(condition, local, SpillMethod.SPLIT);
  }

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
    return Borders.atQuantiles(List.of(left, right), buckets);
  }

  @Override
  public void assignLeft(Ends key, Borders borders, LongConsumer buckets) {
    assign(key, condition.left(), borders, buckets);
  }

  @Override
  public void assignRight(Ends key, Borders borders, LongConsumer buckets) {
    assign(key, condition.right(), borders, buckets);
  }

  @Override
  public void assign(Side side, PackedKeys keys, Serializable plan, long[] firsts, long[] lasts) {
    Borders borders = (Borders) plan;
    side.of(condition.left(), condition.right()).ofEach(keys.part(0), keys.part(1), firsts, lasts);
    borders.toPartitions(firsts, lasts);
  }

  @Override
  public boolean verify(Ends left, Ends right, Borders borders) {
    return condition.test().holds(left.first(), left.second(), right.first(), right.second());
  }

  @Override
  public void joinBuckets(
      Bucket<Ends> left, Bucket<Ends> right, Borders borders, PairConsumer pairs) {
    BucketExtents lefts = new BucketExtents(left, condition.left());
    BucketExtents rights = new BucketExtents(right, condition.right());
    PairConsumer verified = lefts.verifying(rights, condition, pairs);
    long border = borders.low((int) left.id());
    Run allLeft = lefts.sorted();
    Run allRight = rights.sorted();
    local.join(allLeft.startingFrom(border), allRight, verified);
    local.join(allLeft.startingBelow(border), allRight.startingFrom(border), verified);
  }

  @Override
  public Deduplication deduplication() {
    return Deduplication.NONE;
  }

  @Override
  public Optional<Spilling<Ends, Ends>> spilling(Borders borders) {
    return condition.spilling(local, spill, borders);
  }

  private static void assign(Ends key, Extent extent, Borders borders, LongConsumer buckets) {
    long high = extent.high(key.first(), key.second());
    int partition = borders.partitionOf(extent.low(key.first(), key.second()));
    buckets.accept(partition);
    while (high > borders.high(partition)) {
      buckets.accept(++partition);
    }
  }
}
