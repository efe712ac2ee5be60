package io.dovetail.joins.text;

import io.dovetail.fudj.FlexibleJoin;
import io.dovetail.fudj.JoinTraits;
import io.dovetail.fudj.NoSummary;
import io.dovetail.fudj.Summarizer;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/**
 * Joins texts, as code points, that are within {@code edits} of each other (Li et al., "Pass-Join",
 * 2011). A left text is cut into one segment more than there are edits, so one of them is intact in
 * any partner, and not far from its place. A bucket is a hash of a length, a segment's number and
 * its content; a right text goes to those of all its parts that could be such a segment.
 */
public record EditJoin(int edits)
    implements FlexibleJoin<int[], int[], NoSummary, NoSummary, Integer> {
  /** A right text has about the cube of the edits in buckets, so beyond this only lengths count. */
  private static final int MAX_SEGMENTED = 6;

  /**
   * The fewest insertions, deletions and substitutions; any number above {@code limit} if it is.
   */
  public static int distance(int[] a, int[] b, int limit) {
    int band = Math.min(limit, Math.max(a.length, b.length));
    if (Math.abs(a.length - b.length) > band) {
      return band + 1;
    }
    int[] row = new int[b.length + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= a.length; i++) {
      int first = Math.max(1, i - band);
      int diagonal = row[first - 1];
      row[first - 1] = first == 1 ? i : band + 1;
      int least = row[first - 1];
      for (int j = first; j <= Math.min(b.length, i + band); j++) {
        int best =
            Math.min(diagonal + (a[i - 1] == b[j - 1] ? 0 : 1), Math.min(row[j], row[j - 1]) + 1);
        diagonal = row[j];
        row[j] = best;
        least = Math.min(least, best);
      }
      if (least > band) {
        return band + 1;
      }
    }
    return row[b.length];
  }

  @Override
  public Summarizer<int[], NoSummary> leftSummarizer() {
    return Summarizer.none();
  }

  @Override
  public Summarizer<int[], NoSummary> rightSummarizer() {
    return Summarizer.none();
  }

  @Override
  public Integer divide(NoSummary left, NoSummary right, int buckets) {
    return buckets;
  }

  @Override
  public void assignLeft(int[] text, Integer plan, LongConsumer buckets) {
    if (edits > MAX_SEGMENTED) {
      buckets.accept(text.length / edits);
      return;
    }
    for (int segment = 0; segment <= edits; segment++) {
      buckets.accept(hash(text.length, segment, text, start(text.length, segment)));
    }
  }

  @Override
  public void assignRight(int[] text, Integer plan, LongConsumer buckets) {
    if (edits > MAX_SEGMENTED) {
      LongStream.rangeClosed(text.length / edits - 1L, text.length / edits + 1L).forEach(buckets);
      return;
    }
    for (int length = Math.max(0, text.length - edits); length <= text.length + edits; length++) {
      int longer = text.length - length;
      for (int segment = 0; segment <= edits; segment++) {
        // Some intact segment has at most its own number of edits before it, and the rest after it.
        int start = start(length, segment);
        int first = Math.max(0, Math.max(start - segment, start + longer - (edits - segment)));
        int last =
            Math.min(
                text.length - (start(length, segment + 1) - start),
                Math.min(start + segment, start + longer + (edits - segment)));
        for (int at = first; at <= last; at++) {
          buckets.accept(hash(length, segment, text, at));
        }
      }
    }
  }

  @Override
  public JoinTraits traits() {
    return JoinTraits.NONE.withScattering();
  }

  @Override
  public boolean verify(int[] left, int[] right, Integer plan) {
    return distance(left, right, edits) <= edits;
  }

  private int start(int length, int segment) {
    return (int) ((long) length * segment / (edits + 1));
  }

  private long hash(int length, int segment, int[] text, int from) {
    long hash = HashCommon.murmurHash3((long) length * (edits + 1) + segment + 1);
    for (int i = 0; i < start(length, segment + 1) - start(length, segment); i++) {
      hash = HashCommon.mix(hash + text[from + i]);
    }
    return hash;
  }
}
