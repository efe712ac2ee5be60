package io.dovetail.joins.text;

import org.jspecify.annotations.Nullable;

/**
 * A set as the filters see it: the ranks of its tokens, in order and with repeats where tokens tie.
 * Two sets share at least as many ranks as tokens, so a bound on ranks never loses a pair.
 */
final class RankedSet {

  /** Up to this size, 128 bits tell most sets apart. */
  private static final int SMALL_SET = 48;

  private final TokenSet tokens;
  private final PrefixPlan plan;
  private final int size;
  private final int[] prefix;
  private final long lowSignature;
  private final long highSignature;
  private long @Nullable [] wideSignature;
  private int @Nullable [] sortedRanks;

  RankedSet(TokenSet tokens, PrefixPlan plan) {
    RankSorter sorter = plan.sorter();
    this.tokens = tokens;
    this.plan = plan;
    this.size = tokens.size();
    this.prefix = sorter.least(tokens, plan.overlaps().prefixLength(size));
    this.lowSignature = sorter.lowSignature();
    this.highSignature = sorter.highSignature();
  }

  @SuppressWarnings("ReferenceEquality")
  boolean isRankedBy(PrefixPlan other) {
    return plan == other;
  }

  /** The least ranks, in order. */
  int[] prefix() {
    return prefix;
  }

  /**
   * Each token flips one of 128 bits, so two signatures differ in no more bits than the sets in
   * tokens.
   */
  long lowSignature() {
    return lowSignature;
  }

  long highSignature() {
    return highSignature;
  }

  /** For large sets, compares signatures that grow with them. */
  boolean mayShareEnough(RankedSet other) {
    if (size() + other.size() <= 2 * SMALL_SET) {
      return true;
    }
    long[] wide = (size() >= other.size() ? this : other).wideSignature();
    long[] narrow = (size() >= other.size() ? other : this).wideSignature();
    int differences = 0;
    for (int word = 0; word < narrow.length; word++) {
      long bits = narrow[word];
      // Folded, the wider signature is the one that its set would have at the narrower width.
      for (int folded = word; folded < wide.length; folded += narrow.length) {
        bits ^= wide[folded];
      }
      differences += Long.bitCount(bits);
    }
    return plan.threshold()
        .isReached((size() + other.size() - differences) / 2, size(), other.size());
  }

  /** Four to eight bits for each token, in a power of two of words. */
  private long[] wideSignature() {
    long[] words = wideSignature;
    if (words == null) {
      words = new long[Integer.highestOneBit(size() / 8 | 1)];
      TokenCursor cursor = tokens.cursor();
      for (int i = 0; i < size(); i++) {
        int hash = cursor.next();
        words[hash >>> 6 & (words.length - 1)] ^= 1L << hash;
      }
      wideSignature = words;
    }
    return words;
  }

  int size() {
    return size;
  }

  /** The bucket of a rank in the prefix. */
  int bucket(int position) {
    return plan.bucket(prefix[position]);
  }

  /** Whether no rank before the given positions is in both sets. */
  boolean sharesNothingBefore(int position, RankedSet other, int otherPosition) {
    int mine = 0;
    int theirs = 0;
    while (mine < position && theirs < otherPosition) {
      if (prefix[mine] == other.prefix[theirs]) {
        return false;
      }
      if (prefix[mine] < other.prefix[theirs]) {
        mine++;
      } else {
        theirs++;
      }
    }
    return true;
  }

  /** Whether enough ranks from the given positions on are in both; stops once too few can be. */
  boolean sharesEnoughFrom(int position, RankedSet other, int otherPosition) {
    int[] myRanks = sortedRanks();
    int[] theirRanks = other.sortedRanks();
    int missing = plan.threshold().requiredOverlap(myRanks.length, theirRanks.length);
    int mine = position;
    int theirs = otherPosition;
    while (missing > 0 && Math.min(myRanks.length - mine, theirRanks.length - theirs) >= missing) {
      int myRank = myRanks[mine];
      int theirRank = theirRanks[theirs];
      missing -= myRank == theirRank ? 1 : 0;
      mine += myRank <= theirRank ? 1 : 0;
      theirs += myRank >= theirRank ? 1 : 0;
    }
    return missing == 0;
  }

  /** Made on demand: most sets never get past the cheaper filters. */
  private int[] sortedRanks() {
    if (sortedRanks == null) {
      sortedRanks = plan.sorter().least(tokens, size);
    }
    return sortedRanks;
  }
}
