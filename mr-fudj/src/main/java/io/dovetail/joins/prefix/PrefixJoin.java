package io.dovetail.joins.prefix;

import io.dovetail.fudj.Bucket;
import io.dovetail.fudj.Deduplication;
import io.dovetail.fudj.FlexibleJoin;
import io.dovetail.fudj.PairConsumer;
import io.dovetail.fudj.Summarizer;
import io.dovetail.joins.bulk.Side;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * Joins texts to their prefixes. Buckets are ranges of the sorted order, cut at a sample of the
 * prefixes. The texts that begin with a prefix are one range too, so the prefix goes to each bucket
 * which that touches; a text has one bucket, so no pair meets twice.
 *
 * @param prefixes the side that has them
 */
public record PrefixJoin(Side prefixes)
    implements FlexibleJoin<String, String, Serializable, Serializable, String[]> {
  @Override
  public Summarizer<String, Serializable> leftSummarizer() {
    return summarizer(Side.LEFT);
  }

  @Override
  public Summarizer<String, Serializable> rightSummarizer() {
    return summarizer(Side.RIGHT);
  }

  /** The plan is the least text of each bucket after the first. */
  @Override
  public String[] divide(Serializable left, Serializable right, int buckets) {
    return ((TextSample) prefixes.of(left, right)).borders(buckets);
  }

  @Override
  public void assignLeft(String key, String[] borders, LongConsumer buckets) {
    assign(Side.LEFT, key, borders, buckets);
  }

  @Override
  public void assignRight(String key, String[] borders, LongConsumer buckets) {
    assign(Side.RIGHT, key, borders, buckets);
  }

  @Override
  public boolean verify(String left, String right, String[] borders) {
    return prefixes.of(right, left).startsWith(prefixes.of(left, right));
  }

  @Override
  public void joinBuckets(
      Bucket<String> left, Bucket<String> right, String[] borders, PairConsumer pairs) {
    new SortedPrefixes(prefixes.of(left, right))
        .probe(
            prefixes.of(right, left),
            prefixes == Side.LEFT ? pairs : (prefix, text) -> pairs.accept(text, prefix));
  }

  @Override
  public Deduplication deduplication() {
    return Deduplication.NONE;
  }

  private void assign(Side side, String key, String[] borders, LongConsumer buckets) {
    int found = Arrays.binarySearch(borders, key);
    int bucket = found >= 0 ? found + 1 : -found - 1;
    buckets.accept(bucket);
    while (side == prefixes && bucket < borders.length && borders[bucket].startsWith(key)) {
      buckets.accept(++bucket);
    }
  }

  /** The texts need no summary, so they can be joined as they are read. */
  @SuppressWarnings("unchecked") // Each summarizer is only ever given its own summaries.
  private Summarizer<String, Serializable> summarizer(Side side) {
    Summarizer<String, ?> own =
        side == prefixes ? new TextSample.Sampler() : Summarizer.<String>none();
    return (Summarizer<String, Serializable>) own;
  }
}
