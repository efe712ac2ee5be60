package io.dovetail.joins.text;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A set as the filters see it: the ranks of its tokens, in order and with repeats where tokens tie.
 * Two sets share at least as many ranks as tokens, so a bound on ranks never loses a pair.
 */
final class RankedSet {
  /** Up to this length a prefix is quicker to select than the set is to sort. */
  private static final int SHORT_PREFIX = 16;

  /** Up to this size, 128 bits tell most sets apart. */
  private static final int SMALL_SET = 48;

  private final TokenSet tokens;
  private final PrefixPlan plan;
  private final int[] prefix;
  private final long lowSignature;
  private final long highSignature;
  private long @Nullable [] wideSignature;
  private int @Nullable [] sortedRanks;

  RankedSet(TokenSet tokens, PrefixPlan plan) {
    this.tokens = tokens;
    this.plan = plan;
    int length = plan.threshold().prefixLength(tokens.size());
    boolean isShort = length <= SHORT_PREFIX;
    int[] ranks = new int[isShort ? length : tokens.size()];
    Arrays.fill(ranks, Integer.MAX_VALUE);
    long bits = 0;
    long highBits = 0;
    TokenCursor cursor = tokens.cursor();
    for (int i = 0; i < tokens.size(); i++) {
      int hash = cursor.next();
      bits ^= 1L << hash;
      highBits ^= (long) (hash >>> 6 & 1) << hash;
      if (isShort) {
        keepLeast(ranks, plan.rank(hash));
      } else {
        ranks[i] = plan.rank(hash);
      }
    }
    if (!isShort) {
      Arrays.sort(ranks);
      this.sortedRanks = ranks;
    }
    this.prefix = isShort ? ranks : Arrays.copyOf(ranks, length);
    this.lowSignature = bits ^ highBits;
    this.highSignature = highBits;
  }

  @SuppressWarnings("ReferenceEquality")
  boolean isRankedBy(PrefixPlan other) {
    return plan == other;
  }

  /** The least ranks, in order. */
  int[] prefix() {
    return prefix;
  }

  /** Each token flips one of 128 bits, so two signatures differ in no more bits than the sets in tokens. */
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
    return plan.threshold().isReached((size() + other.size() - differences) / 2, size(), other.size());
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
    return tokens.size();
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
    int[] ranks = sortedRanks;
    if (ranks == null) {
      ranks = new int[tokens.size()];
      TokenCursor cursor = tokens.cursor();
      for (int i = 0; i < ranks.length; i++) {
        ranks[i] = plan.rank(cursor.next());
      }
      Arrays.sort(ranks);
      sortedRanks = ranks;
    }
    return ranks;
  }

  /** Inserts into a sorted array and drops its greatest value, without branching on the ranks. */
  private static void keepLeast(int[] least, int rank) {
    int carried = rank;
    for (int i = 0; i < least.length; i++) {
      int difference = least[i] - carried;
      int ifLess = difference & (difference >> (Integer.SIZE - 1));
      int greater = least[i] - ifLess;
      least[i] = carried + ifLess;
      carried = greater;
    }
  }
}
