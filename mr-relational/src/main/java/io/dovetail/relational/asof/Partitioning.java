package io.dovetail.relational.asof;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.RadixOrder;
import io.dovetail.core.data.ValueOrder;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Which partition a row goes to: the range of its time if its key is spread, and else by the hash
 * of its key. Any choice of keys and borders gives the right result; a good one gives even
 * partitions.
 */
final class Partitioning implements Serializable {
  private static final long serialVersionUID = 1;

  /** A key is heavy if it alone would fill this share of a partition. */
  private static final double HEAVY_SHARE = 0.125;

  /** With all keys spread, a map task may copy a row for each key and range. */
  private static final int MAX_COPIES = 1 << 16;

  private static final double MIN_RECURRING_SHARE = 0.9;

  private final int partitions;
  private final boolean spreadsAll;

  /** The hashes of the keys that are spread, if not all are. */
  private final LongOpenHashSet heavy;

  /** The first rank of each range but the first. */
  private final long[] borders;

  private Partitioning(int partitions, boolean spreadsAll, LongOpenHashSet heavy, long[] borders) {
    this.partitions = partitions;
    this.spreadsAll = spreadsAll;
    this.heavy = heavy;
    this.borders = borders;
  }

  static Partitioning of(AsOf join, List<Block> places, int partitions) {
    if (partitions == 1 || places.isEmpty()) {
      return new Partitioning(partitions, partitions == 1, new LongOpenHashSet(), new long[0]);
    }
    Block sample = Block.concat(places);
    long[] hashes = ValueOrder.hashRows(join.keysOf(sample), sample.rows());
    Long2IntOpenHashMap counts = new Long2IntOpenHashMap();
    for (long hash : hashes) {
      counts.addTo(hash, 1);
    }
    // Ranges leave blocks that are in time order whole, so they are preferred where keys are few.
    if ((long) counts.size() * partitions <= MAX_COPIES && keysRecur(places, hashes)) {
      long[] borders = borders(join, sample, row -> true, partitions);
      if (Arrays.stream(borders).distinct().count() == partitions - 1) {
        return new Partitioning(partitions, true, new LongOpenHashSet(), borders);
      }
    }
    LongOpenHashSet heavy = new LongOpenHashSet();
    for (long hash : hashes) {
      if (counts.get(hash) >= HEAVY_SHARE * hashes.length / partitions) {
        heavy.add(hash);
      }
    }
    return new Partitioning(
        partitions,
        join.keys() == 0,
        heavy,
        borders(join, sample, row -> heavy.contains(hashes[row]), partitions));
  }

  int partitions() {
    return partitions;
  }

  int lastRange() {
    return borders.length;
  }

  /**
   * Writes each row's partition to {@code targets}. Lists in {@code early} the rows of spread keys
   * that are not in the last range, and returns their number.
   */
  int assign(AsOf join, Block block, int[] targets, int[] early) {
    long[] ranks = borders.length == 0 ? new long[block.rows()] : join.ranksOf(block);
    long[] hashes = spreadsAll ? null : ValueOrder.hashRows(join.keysOf(block), block.rows());
    int count = 0;
    int range = 0;
    for (int row = 0; row < block.rows(); row++) {
      if (hashes == null || heavy.contains(hashes[row])) {
        range = rangeOf(ranks[row], range);
        targets[row] = range;
        early[count] = row;
        count += range < borders.length ? 1 : 0;
      } else {
        // The upper half, because a reducer's table places keys by the lower.
        targets[row] = (int) (((hashes[row] >>> 32) * partitions) >>> 32);
      }
    }
    return count;
  }

  private int rangeOf(long rank, int likely) {
    if ((likely == 0 || borders[likely - 1] <= rank)
        && (likely == borders.length || rank < borders[likely])) {
      return likely;
    }
    return AscendingLongs.firstAbove(borders, 0, borders.length, rank);
  }

  /** False for a table that is clustered by key, whose sample shows only a few of its keys. */
  private static boolean keysRecur(List<Block> places, long[] hashes) {
    int half = places.subList(0, places.size() / 2).stream().mapToInt(Block::rows).sum();
    LongOpenHashSet seen = new LongOpenHashSet();
    Arrays.stream(hashes, 0, half).forEach(seen::add);
    return Arrays.stream(hashes, half, hashes.length).filter(seen::contains).count()
        >= MIN_RECURRING_SHARE * (hashes.length - half);
  }

  private static long[] borders(AsOf join, Block sample, IntPredicate isSpread, int partitions) {
    long[] all = join.ranksOf(sample);
    Column times = join.timeOf(sample);
    long[] ranks =
        IntStream.range(0, sample.rows())
            .filter(row -> isSpread.test(row) && !times.isNull(row))
            .mapToLong(row -> all[row])
            .toArray();
    int[] order = RadixOrder.of(ranks, ranks.length);
    return IntStream.range(1, ranks.length == 0 ? 1 : partitions)
        .mapToLong(range -> ranks[order[(int) ((long) range * ranks.length / partitions)]])
        .toArray();
  }
}
