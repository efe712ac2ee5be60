package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import java.util.Arrays;
import java.util.List;

/**
 * Where the rows of a sorted block stand. A <em>position</em> counts all the rows of a task from 0,
 * across partitions, so that nothing has to start afresh with a partition.
 *
 * @param first the position of the block's first row
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Ranks(long first, long[] partitionStarts, long[] peerStarts, long[] denseRanks) {
  static Ranks of(long first, Block stored) {
    return new Ranks(
        first, longs(stored.column(0)), longs(stored.column(1)), longs(stored.column(2)));
  }

  static long[] longs(Column column) {
    return ((LongColumn) column).values();
  }

  static Column column(long[] values) {
    return new LongColumn(Type.BIGINT, values, values.length, null);
  }

  Block toBlock() {
    return new Block(
        rows(), List.of(column(partitionStarts), column(peerStarts), column(denseRanks)));
  }

  int rows() {
    return partitionStarts.length;
  }

  long rank(WindowFunction function, int row) {
    if (function == WindowFunction.DENSE_RANK) {
      return denseRanks[row];
    }
    return (function == WindowFunction.RANK ? peerStarts[row] : first + row)
        - partitionStarts[row]
        + 1;
  }

  long[] ranks(WindowFunction function) {
    long[] ranks = new long[rows()];
    for (int row = 0; row < ranks.length; row++) {
      ranks[row] = rank(function, row);
    }
    return ranks;
  }

  int[] rowsAmong(Top top) {
    int[] kept = new int[rows()];
    int size = 0;
    for (int row = 0; row < kept.length; row++) {
      kept[size] = row;
      size += rank(top.ranking(), row) <= top.count() ? 1 : 0;
    }
    return Arrays.copyOf(kept, size);
  }
}
