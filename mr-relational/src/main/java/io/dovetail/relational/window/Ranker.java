package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.relational.sort.SortKey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds where partitions and groups of peers start, in sorted blocks that follow one another. */
final class Ranker {
  private final Keys keys;
  private @Nullable Block previous;
  private long position;
  private long partitionStart;
  private long peerStart;
  private long denseRank;

  Ranker(Keys keys) {
    this.keys = keys;
  }

  Ranks next(Block block) {
    int rows = block.rows();
    boolean[] startsPartition = new boolean[rows];
    startsPartition[0] = previous == null;
    markChanges(keys.partition(), block, startsPartition);
    boolean[] startsPeers = startsPartition.clone();
    markChanges(keys.order(), block, startsPeers);
    long[] partitionStarts = new long[rows];
    long[] peerStarts = new long[rows];
    long[] denseRanks = new long[rows];
    for (int row = 0; row < rows; row++) {
      if (startsPeers[row]) {
        peerStart = position + row;
        partitionStart = startsPartition[row] ? peerStart : partitionStart;
        denseRank = startsPartition[row] ? 1 : denseRank + 1;
      }
      partitionStarts[row] = partitionStart;
      peerStarts[row] = peerStart;
      denseRanks[row] = denseRank;
    }
    previous = block;
    position += rows;
    return new Ranks(position - rows, partitionStarts, peerStarts, denseRanks);
  }

  private void markChanges(List<SortKey> by, Block block, boolean[] changes) {
    for (SortKey key : by) {
      Column column = block.column(key.column());
      if (previous != null) {
        changes[0] |= differ(previous.column(key.column()), previous.rows() - 1, column, 0);
      }
      if (column.nulls() == null && column instanceof LongColumn longs) {
        long[] values = longs.values();
        for (int row = 1; row < changes.length; row++) {
          changes[row] |= values[row - 1] != values[row];
        }
      } else {
        for (int row = 1; row < changes.length; row++) {
          changes[row] |= differ(column, row - 1, column, row);
        }
      }
    }
  }

  private static boolean differ(Column a, int aRow, Column b, int bRow) {
    if (a.isNull(aRow) || b.isNull(bRow)) {
      return a.isNull(aRow) != b.isNull(bRow);
    }
    return ValueOrder.compare(a, aRow, b, bRow) != 0;
  }
}
