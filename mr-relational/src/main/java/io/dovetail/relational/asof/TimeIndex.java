package io.dovetail.relational.asof;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.RadixOrder;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.relational.aggregate.GroupIds;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The times of a partition's right rows, in order within each key. A search starts where the key's
 * last one ended, so left rows that come in time order are swept, and others are looked up.
 */
final class TimeIndex {
  /** With the arrays of a sort. */
  static final int BYTES_PER_ROW = 32;

  private final AsOf join;
  private final boolean packsKeys;
  private final GroupIds keys;

  /** A key's entries lie from its start to that of the next. */
  private final int[] starts;

  private final int[] cursors;
  private final long[] ranks;
  private final int[] rows;

  /** Rows are numbered through the blocks, in the order that this leaves the list in. */
  TimeIndex(AsOf join, List<Type> keyTypes, List<Block> blocks) {
    this.join = join;
    this.packsKeys = blocks.stream().allMatch(block -> ShortKeys.fit(join.keysOf(block)));
    this.keys = new GroupIds(packsKeys ? ShortKeys.packedTypes(keyTypes) : keyTypes);
    // The shuffle mixes up the blocks of a table that was in time order.
    blocks.sort((a, b) -> ValueOrder.compare(join.timeOf(a), 0, join.timeOf(b), 0));
    List<int[]> keysOfBlocks = new ArrayList<>();
    for (Block block : blocks) {
      int[] keyOfRow = new int[block.rows()];
      if (join.keys() > 0) {
        keys.assign(keysOf(block), block.rows(), keyOfRow);
      }
      keysOfBlocks.add(keyOfRow);
    }
    int keyCount = Math.max(1, keys.size());
    this.starts = starts(keysOfBlocks, keyCount);
    this.cursors = Arrays.copyOf(starts, keyCount);
    this.ranks = new long[starts[keyCount]];
    this.rows = new int[ranks.length];
    for (int block = 0, first = 0; block < blocks.size(); first += blocks.get(block++).rows()) {
      enter(keysOfBlocks.get(block), join.ranksOf(blocks.get(block)), first);
    }
    for (int key = 0; key < keyCount; key++) {
      sort(starts[key], starts[key + 1]);
      cursors[key] = starts[key];
    }
  }

  /** The number of each left row's partner, or {@link Pairs#NONE}. */
  int[] partners(Block left) {
    int[] found = new int[left.rows()];
    if (join.keys() > 0) {
      keys.find(keysOf(left), left.rows(), found);
    }
    Column times = join.timeOf(left);
    long[] rankOfRow = join.ranksOf(left);
    int gap = join.strict() ? 1 : 0;
    for (int row = 0; row < found.length; row++) {
      int key = found[row];
      if (key < 0 || times.isNull(row) || rankOfRow[row] < Long.MIN_VALUE + gap) {
        found[row] = Pairs.NONE;
      } else {
        int after =
            AscendingLongs.firstAbove(
                ranks, starts[key], starts[key + 1], rankOfRow[row] - gap, cursors[key]);
        cursors[key] = after;
        found[row] = after == starts[key] ? Pairs.NONE : rows[after - 1];
      }
    }
    return found;
  }

  private List<Column> keysOf(Block block) {
    return packsKeys ? ShortKeys.packed(join.keysOf(block)) : join.keysOf(block);
  }

  private static int[] starts(List<int[]> keysOfBlocks, int keyCount) {
    int[] starts = new int[keyCount + 1];
    for (int[] keyOfRow : keysOfBlocks) {
      for (int key : keyOfRow) {
        starts[key + 1]++;
      }
    }
    for (int key = 0; key < keyCount; key++) {
      starts[key + 1] += starts[key];
    }
    return starts;
  }

  private void enter(int[] keyOfRow, long[] rankOfRow, int firstRow) {
    for (int row = 0; row < keyOfRow.length; row++) {
      int at = cursors[keyOfRow[row]]++;
      ranks[at] = rankOfRow[row];
      rows[at] = firstRow + row;
    }
  }

  private void sort(int from, int to) {
    boolean rises = false;
    boolean falls = false;
    for (int at = from + 1; at < to; at++) {
      rises |= ranks[at - 1] < ranks[at];
      falls |= ranks[at - 1] > ranks[at];
    }
    if (falls && rises) {
      long[] oldRanks = Arrays.copyOfRange(ranks, from, to);
      int[] oldRows = Arrays.copyOfRange(rows, from, to);
      int[] order = RadixOrder.of(oldRanks, oldRanks.length);
      for (int i = 0; i < order.length; i++) {
        ranks[from + i] = oldRanks[order[i]];
        rows[from + i] = oldRows[order[i]];
      }
    } else if (falls) {
      LongArrays.reverse(ranks, from, to);
      IntArrays.reverse(rows, from, to);
    }
  }
}
