package io.dovetail.joins.text;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The order of tokens, and their buckets. A token's rank is a level, which grows with the number of
 * pairs that have it in common, followed by bits of its hash. So every token has a rank, seen or
 * not, and rare ones come first. Distinct tokens may have the same rank.
 */
public final class PrefixPlan implements Serializable {
  static final int TIE_BITS = 24;

  private static final long serialVersionUID = 1L;
  private static final int TIE_MASK = (1 << TIE_BITS) - 1;

  private final Threshold threshold;
  private final byte[] levels;
  private final int tieMask;
  private final int buckets;
  private transient @Nullable OverlapTable overlaps;
  private transient @Nullable RankSorter sorter;

  PrefixPlan(Threshold threshold, int[] leftCounts, int[] rightCounts, int tieBits, int buckets) {
    this.threshold = threshold;
    this.tieMask = TIE_MASK & (-1 << (TIE_BITS - tieBits));
    this.buckets = buckets;
    this.levels = new byte[leftCounts.length];
    for (int slot = 0; slot < levels.length; slot++) {
      levels[slot] = level((leftCounts[slot] + 1L) * (rightCounts[slot] + 1L));
    }
  }

  Threshold threshold() {
    return threshold;
  }

  OverlapTable overlaps() {
    if (overlaps == null) {
      overlaps = new OverlapTable(threshold);
    }
    return overlaps;
  }

  RankSorter sorter() {
    if (sorter == null) {
      sorter = new RankSorter(this);
    }
    return sorter;
  }

  int buckets() {
    return buckets;
  }

  int rank(int hash) {
    int tie = (hash >>> (TokenLayout.HASH_BITS - TIE_BITS)) & tieMask;
    return levels[TokenCounter.slot(hash, levels.length)] << TIE_BITS | tie;
  }

  int bucket(int rank) {
    return (int) (((long) (rank & TIE_MASK) * buckets) >>> TIE_BITS);
  }

  /** Two levels to each doubling, from 0 to 124. */
  private static byte level(long pairs) {
    int doublings = Long.SIZE - 1 - Long.numberOfLeadingZeros(pairs);
    int half = doublings == 0 ? 0 : (int) (pairs >>> (doublings - 1)) & 1;
    return (byte) (2 * doublings + half);
  }
}
