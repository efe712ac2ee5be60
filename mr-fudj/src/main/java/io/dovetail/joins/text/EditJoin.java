package io.dovetail.joins.text;

import io.dovetail.fudj.Bucket;
import io.dovetail.fudj.Deduplication;
import io.dovetail.fudj.FlexibleJoin;
import io.dovetail.fudj.JoinTraits;
import io.dovetail.fudj.NoSummary;
import io.dovetail.fudj.PairConsumer;
import io.dovetail.fudj.Summarizer;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/**
 * Joins texts that are within {@code edits} of each other (Li et al., "Pass-Join", 2011).
 *
 * <p>A left text goes to the bucket of its length, and a right text to those of all lengths that a
 * partner can have, so a pair meets once. Where a length is cut into slices, both go to the slices
 * of their {@link Segments}, and a pair is reported in that of the first segment that they share.
 *
 * @param textsPerSlice about how many left texts of one length make a slice
 */
public record EditJoin(int edits, int textsPerSlice)
    implements FlexibleJoin<Spelling, Spelling, long[], NoSummary, EditPlan> {
  /**
   * A right text has about the cube of the edits in hashes, so beyond this a bucket is a band of
   * lengths.
   */
  private static final int MAX_SEGMENTED = 32;

  public EditJoin(int edits) {
    this(edits, 1 << 19);
  }

  /** About the most memory that the join takes for so many texts and characters. */
  public long memoryBytes(int texts, long characters) {
    // A text has two objects and an entry among all; then one for each segment, or its buckets.
    return 4 * characters + texts * (100L + 40L * (isSegmented() ? edits + 1 : 1));
  }

  @Override
  public Summarizer<Spelling, long[]> leftSummarizer() {
    return new LengthCounter();
  }

  @Override
  public Summarizer<Spelling, NoSummary> rightSummarizer() {
    return Summarizer.none();
  }

  @Override
  public EditPlan divide(long[] left, NoSummary right, int buckets) {
    return new EditPlan(left, textsPerSlice);
  }

  @Override
  public void assignLeft(Spelling text, EditPlan plan, LongConsumer buckets) {
    if (!isSegmented()) {
      buckets.accept(text.length() / edits);
    } else if (plan.isSliced(text.length())) {
      LongArrayList hashes = new LongArrayList();
      new Segments(text.length(), edits).hashOwn(text.characters(), hashes);
      assignToSlices(text.length(), hashes, plan, buckets);
    } else {
      buckets.accept(text.length());
    }
  }

  @Override
  public void assignRight(Spelling text, EditPlan plan, LongConsumer buckets) {
    if (!isSegmented()) {
      LongStream.rangeClosed(text.length() / edits - 1L, text.length() / edits + 1L)
          .forEach(buckets);
      return;
    }
    for (int length = Math.max(0, text.length() - edits);
        length <= text.length() + edits;
        length++) {
      if (plan.isSliced(length)) {
        LongArrayList hashes = new LongArrayList();
        new Segments(length, edits).hashPartner(text.characters(), hashes);
        assignToSlices(length, hashes, plan, buckets);
      } else {
        buckets.accept(length);
      }
    }
  }

  @Override
  public JoinTraits traits() {
    return JoinTraits.NONE.withScattering();
  }

  @Override
  public boolean verify(Spelling left, Spelling right, EditPlan plan) {
    return new Levenshtein().isWithin(left.characters(), right.characters(), edits);
  }

  @Override
  public void joinBuckets(
      Bucket<Spelling> left, Bucket<Spelling> right, EditPlan plan, PairConsumer pairs) {
    EditSearch search = new EditSearch(left, plan, edits, isSegmented());
    for (int position = 0; position < right.size(); position++) {
      search.probe(right.key(position), position, pairs);
    }
  }

  @Override
  public Deduplication deduplication() {
    return Deduplication.NONE;
  }

  private boolean isSegmented() {
    return edits <= MAX_SEGMENTED;
  }

  private static void assignToSlices(
      int length, LongArrayList hashes, EditPlan plan, LongConsumer buckets) {
    for (int i = 0; i < hashes.size(); i++) {
      buckets.accept(plan.bucket(length, hashes.getLong(i)));
    }
  }
}
