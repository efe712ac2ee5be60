package io.dovetail.joins.text;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * Some texts of a bucket, grouped by cells, with their signatures side by side for a quick scan.
 */
final class SegmentIndex {
  private final int cellMask;

  /** The entries of cell {@code c} lie from {@code starts[c]} to {@code starts[c + 1]}. */
  private final int[] starts;

  private final int[] members;
  private final long[] singles;
  private final long[] pairs;

  /** Lists text {@code owners[i]} under {@code hashes[i]}. */
  SegmentIndex(Spelling[] texts, IntArrayList owners, LongArrayList hashes, int leastCells) {
    int count = owners.size();
    cellMask = Integer.highestOneBit(2 * leastCells - 1) - 1;
    starts = new int[cellMask + 2];
    members = new int[count];
    singles = new long[count];
    pairs = new long[count];
    for (int i = 0; i < count; i++) {
      starts[cell(hashes.getLong(i))]++;
    }
    for (int cell = 1; cell < starts.length; cell++) {
      starts[cell] += starts[cell - 1];
    }
    for (int i = count - 1; i >= 0; i--) {
      int entry = --starts[cell(hashes.getLong(i))];
      members[entry] = owners.getInt(i);
      singles[entry] = texts[members[entry]].singles();
      pairs[entry] = texts[members[entry]].pairs();
    }
  }

  /** Lists each text once, under every hash. */
  static SegmentIndex ofAll(Spelling[] texts) {
    int[] owners = new int[texts.length];
    Arrays.setAll(owners, member -> member);
    return new SegmentIndex(
        texts, IntArrayList.wrap(owners), LongArrayList.wrap(new long[texts.length]), 1);
  }

  /** How many entries {@link #find} would look at. */
  int count(long hash) {
    return starts[cell(hash) + 1] - starts[cell(hash)];
  }

  /**
   * Adds the texts in the hash's cell whose signatures are close enough to the probe's.
   *
   * @param unpaired how many of the edits must be insertions or deletions
   */
  void find(long hash, Spelling probe, int edits, int unpaired, IntArrayList found) {
    long probeSingles = probe.singles();
    long probePairs = probe.pairs();
    int mostSingles = (int) Math.min(Long.SIZE, 2L * edits - unpaired);
    int mostPairs = (int) Math.min(Long.SIZE, 4L * edits - unpaired);
    int end = starts[cell(hash) + 1];
    for (int entry = starts[cell(hash)]; entry < end; entry++) {
      // One branch for both tests, as it is taken less often than either would be.
      if (((mostSingles - Long.bitCount(singles[entry] ^ probeSingles))
              | (mostPairs - Long.bitCount(pairs[entry] ^ probePairs)))
          >= 0) {
        found.add(members[entry]);
      }
    }
  }

  private int cell(long hash) {
    return (int) hash & cellMask;
  }
}
