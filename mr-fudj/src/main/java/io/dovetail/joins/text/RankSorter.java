package io.dovetail.joins.text;

import java.util.Arrays;

/**
 * Orders a set's ranks in linear time. Its tokens are stored in order of their hashes, which is the
 * order within a level, so a stable counting sort by level does it.
 */
final class RankSorter {
  private final PrefixPlan plan;

  /** All zeros between calls. */
  private final int[] placeOfLevel = new int[2 * Long.SIZE];

  private int[] ranks = {};
  private int[] sorted = {};
  private long lowSignature;
  private long highSignature;

  RankSorter(PrefixPlan plan) {
    this.plan = plan;
  }

  /** The set's least ranks, in order. */
  int[] least(TokenSet tokens, int count) {
    int size = tokens.size();
    if (size > ranks.length) {
      ranks = new int[2 * size];
      sorted = new int[2 * size];
    }
    readRanks(tokens);
    long lowLevels = 0;
    long highLevels = 0;
    for (int i = 0; i < size; i++) {
      int level = ranks[i] >>> PrefixPlan.TIE_BITS;
      long high = (long) (level >>> 6) << level;
      placeOfLevel[level]++;
      highLevels |= high;
      lowLevels |= 1L << level ^ high;
    }
    place(highLevels, Long.SIZE, place(lowLevels, 0, 0));
    for (int i = 0; i < size; i++) {
      sorted[placeOfLevel[ranks[i] >>> PrefixPlan.TIE_BITS]++] = ranks[i];
    }
    Arrays.fill(placeOfLevel, 0);
    return Arrays.copyOf(sorted, count);
  }

  /** Of the last set; see {@link RankedSet#lowSignature}. */
  long lowSignature() {
    return lowSignature;
  }

  long highSignature() {
    return highSignature;
  }

  private void readRanks(TokenSet tokens) {
    long bits = 0;
    long highBits = 0;
    TokenCursor cursor = tokens.cursor();
    for (int i = 0; i < tokens.size(); i++) {
      int hash = cursor.next();
      bits ^= 1L << hash;
      highBits ^= (long) (hash >>> 6 & 1) << hash;
      ranks[i] = plan.rank(hash);
    }
    lowSignature = bits ^ highBits;
    highSignature = highBits;
  }

  /**
   * Turns the counts of the levels that occur into their first places, and returns the next one.
   */
  private int place(long levels, int firstLevel, int firstPlace) {
    int next = firstPlace;
    for (long left = levels; left != 0; left &= left - 1) {
      int level = firstLevel + Long.numberOfTrailingZeros(left);
      int count = placeOfLevel[level];
      placeOfLevel[level] = next;
      next += count;
    }
    return next;
  }
}
