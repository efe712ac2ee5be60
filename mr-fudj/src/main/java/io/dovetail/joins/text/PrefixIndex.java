package io.dovetail.joins.text;

import io.dovetail.fudj.PairConsumer;
import it.unimi.dsi.fastutil.HashCommon;

/**
 * An inverted index of one side of a bucket: its postings, grouped by a hash of their rank, and
 * then in order of size.
 */
final class PrefixIndex {
  /** Signatures this close are of similar or of small sets, so it is quickest just to verify. */
  private static final int FEW_DIFFERENCES = 12;

  private final Threshold threshold;
  private final OverlapTable overlaps;
  private final Postings indexed;
  private final int cellMask;

  /** The postings of cell {@code c} lie from {@code starts[c]} to {@code starts[c + 1]}. */
  private final int[] starts;

  PrefixIndex(Postings postings, PrefixPlan plan) {
    this.threshold = plan.threshold();
    this.overlaps = plan.overlaps();
    this.cellMask = Integer.highestOneBit(postings.count() | 1) * 2 - 1;
    this.starts = new int[cellMask + 2];
    int[] places = new int[postings.count()];
    for (int i = 0; i < places.length; i++) {
      starts[cell(postings.rank(i))]++;
    }
    for (int cell = 1; cell < starts.length; cell++) {
      starts[cell] += starts[cell - 1];
    }
    for (int posting : largestFirst(postings)) {
      places[posting] = --starts[cell(postings.rank(posting))];
    }
    this.indexed = postings.reordered(places);
  }

  /**
   * Reports, as (indexed, probing), the pairs that pass every filter and whose first common rank
   * belongs to this bucket.
   */
  void probe(Postings probing, PairConsumer candidates) {
    for (int posting = 0; posting < probing.count(); posting++) {
      probe(probing, posting, candidates);
    }
  }

  private void probe(Postings probing, int posting, PairConsumer candidates) {
    int size = probing.setSize(posting);
    // Only a pair's first common rank counts, so nothing before it is shared. That bound is the
    // positional filter, and implies the length filter.
    int remaining = size - probing.position(posting);
    long low = probing.lowSignature(posting);
    long high = probing.highSignature(posting);
    int[] overlapBySize = overlaps.forSize(size);
    int cell = cell(probing.rank(posting));
    int end = starts[cell + 1];
    for (int other = starts[cell]; other < end; other++) {
      int otherSize = indexed.setSize(other);
      int needed = overlapBySize[Math.min(otherSize, OverlapTable.MAX_SIZE)];
      if (needed > remaining) {
        return;
      }
      int differences =
          Long.bitCount(low ^ indexed.lowSignature(other))
              + Long.bitCount(high ^ indexed.highSignature(other));
      if (size + otherSize - differences >= 2 * needed
          && passesCloserLook(probing, posting, other, differences)) {
        candidates.accept(indexed.member(other), probing.member(posting));
      }
    }
  }

  private boolean passesCloserLook(Postings probing, int posting, int other, int differences) {
    int size = probing.setSize(posting);
    int position = probing.position(posting);
    int otherSize = indexed.setSize(other);
    int otherPosition = indexed.position(other);
    if (indexed.rank(other) != probing.rank(posting)
        || !threshold.isReached(
            Math.min(size - position, otherSize - otherPosition), size, otherSize)) {
      return false;
    }
    RankedSet set = probing.set(posting);
    RankedSet otherSet = indexed.set(other);
    return set.mayShareEnough(otherSet)
        && set.sharesNothingBefore(position, otherSet, otherPosition)
        && (differences <= FEW_DIFFERENCES
            || set.sharesEnoughFrom(position, otherSet, otherPosition));
  }

  /** A counting sort by the sizes that the {@link OverlapTable} tells apart. */
  private static int[] largestFirst(Postings postings) {
    int[] ends = new int[OverlapTable.MAX_SIZE + 1];
    for (int i = 0; i < postings.count(); i++) {
      ends[Math.min(postings.setSize(i), OverlapTable.MAX_SIZE)]++;
    }
    for (int size = OverlapTable.MAX_SIZE; size > 0; size--) {
      ends[size - 1] += ends[size];
    }
    int[] order = new int[postings.count()];
    for (int i = 0; i < order.length; i++) {
      order[--ends[Math.min(postings.setSize(i), OverlapTable.MAX_SIZE)]] = i;
    }
    return order;
  }

  private int cell(int rank) {
    return HashCommon.mix(rank) & cellMask;
  }
}
