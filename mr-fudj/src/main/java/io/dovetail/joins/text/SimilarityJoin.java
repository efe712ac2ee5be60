package io.dovetail.joins.text;

import io.dovetail.fudj.Bucket;
import io.dovetail.fudj.Deduplication;
import io.dovetail.fudj.JoinTraits;
import io.dovetail.fudj.PairConsumer;
import io.dovetail.fudj.Summarizer;
import io.dovetail.fudj.SymmetricJoin;
import java.util.function.LongConsumer;

/**
 * Joins sets of tokens whose similarity lies in a range, by prefix filtering (Sevim et al., "FUDJ",
 * ICDE 2024).
 *
 * <p>With all tokens in one order, two sets that are similar enough have their first common token
 * in a short prefix of each. A set goes to the bucket of every token in its prefix, so no pair is
 * lost; a pair is reported only at its first common token, so none is doubled. The filters work on
 * integer ranks and can only let too much through: the last word is on the tokens themselves.
 */
public final class SimilarityJoin implements SymmetricJoin<TokenSet, int[], PrefixPlan> {
  private static final long serialVersionUID = 1L;

  /** A summary of 1 MB, and a plan of 256 KB that stays in the CPU's cache. */
  private static final int SLOT_BITS = 18;

  private final Threshold threshold;
  private final double most;
  private final int slotBits;
  private final int tieBits;

  /**
   * Joins the pairs with {@code least <= similarity <= most}.
   *
   * @param least above 0, since sets without a common token never meet
   */
  public SimilarityJoin(Similarity similarity, double least, double most) {
    this(new Threshold(similarity, least), most, SLOT_BITS, PrefixPlan.TIE_BITS);
  }

  SimilarityJoin(Threshold threshold, double most, int slotBits, int tieBits) {
    this.threshold = threshold;
    this.most = most;
    this.slotBits = slotBits;
    this.tieBits = tieBits;
  }

  /** About the most memory that the join adds to the stored bytes of so many sets and tokens. */
  public long memoryBytes(int sets, long tokens) {
    if (sets == 0) {
      return 0;
    }
    long prefixTokens = (long) sets * threshold.prefixLength((int) ((tokens + sets - 1) / sets));
    // A set has two objects, two array headers and two references to it; a token has its rank; a
    // prefix token has its rank again, a posting and, on the indexed side, a copy and its cells.
    return 120L * sets + 4 * tokens + 64 * prefixTokens;
  }

  @Override
  public Summarizer<TokenSet, int[]> summarizer() {
    return new TokenCounter(slotBits);
  }

  @Override
  public PrefixPlan divide(int[] left, int[] right, int buckets) {
    return new PrefixPlan(threshold, left, right, tieBits, buckets);
  }

  @Override
  public void assign(TokenSet key, PrefixPlan plan, LongConsumer buckets) {
    int[] prefix = key.rankedBy(plan).prefix();
    if (plan.buckets() > Long.SIZE) {
      for (int rank : prefix) {
        buckets.accept(plan.bucket(rank));
      }
      return;
    }
    // In order and once each, which spares the engine sorting them.
    long reached = 0;
    for (int rank : prefix) {
      reached |= 1L << plan.bucket(rank);
    }
    for (; reached != 0; reached &= reached - 1) {
      buckets.accept(Long.numberOfTrailingZeros(reached));
    }
  }

  @Override
  public JoinTraits traits() {
    return JoinTraits.NONE.withScattering();
  }

  @Override
  public boolean verify(TokenSet left, TokenSet right, PrefixPlan plan) {
    double similarity = threshold.similarity().of(left, right);
    return similarity >= threshold.least() && similarity <= most;
  }

  @Override
  public void joinBuckets(
      Bucket<TokenSet> left, Bucket<TokenSet> right, PrefixPlan plan, PairConsumer pairs) {
    PairConsumer verified =
        (l, r) -> {
          if (verify(left.key(l), right.key(r), plan)) {
            pairs.accept(l, r);
          }
        };
    Postings lefts = Postings.of(left, plan);
    Postings rights = Postings.of(right, plan);
    if (lefts.count() <= rights.count()) {
      new PrefixIndex(lefts, plan).probe(rights, verified);
    } else {
      new PrefixIndex(rights, plan).probe(lefts, (r, l) -> verified.accept(l, r));
    }
  }

  @Override
  public Deduplication deduplication() {
    return Deduplication.NONE;
  }
}
