package io.dovetail.relational.asof;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockBuilder;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.ShuffledPartition;
import io.dovetail.core.flow.SpillFile;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.relational.sort.Ordering;
import io.dovetail.relational.sort.RowOrder;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sorts both sides by key and time, on disk if need be, and merges them. */
final class SortedMerge implements BlockSink {
  private final AsOf join;
  private final RowOrder byKeys;
  private final RowOrder byKeysAndTime;
  private final BlockReader rights;
  private final Pairs pairs;
  private @Nullable Block ahead;
  private int aheadRow;

  /** The last right row that has been passed. */
  private @Nullable Block latest;

  private int latestRow;

  private SortedMerge(AsOf join, BlockReader rights, Pairs pairs) throws IOException {
    this.join = join;
    this.byKeys = join.byKeys();
    this.byKeysAndTime = join.byKeysAndTime();
    this.rights = rights;
    this.pairs = pairs;
    this.ahead = rights.next();
  }

  /**
   * For a partition of whose right rows some are {@code held}, which this empties, and some unread.
   */
  static void join(
      AsOf join,
      List<Block> held,
      BlockReader unread,
      ShuffledPartition partition,
      Pairs pairs,
      TaskContext context)
      throws IOException {
    try (SpillFile sorted = context.newSpillFile()) {
      BlockSink rights =
          Ordering.withinBudget(
              join.byPreference().keys(), context.memoryBudget(), context, sorted);
      while (!held.isEmpty()) {
        rights.accept(held.remove(held.size() - 1));
      }
      unread.drainTo(rights);
      rights.finish();
      try (BlockReader inOrder = sorted.read()) {
        BlockSink lefts =
            Ordering.withinBudget(
                join.byKeysAndTime().keys(),
                context.memoryBudget(),
                context,
                new SortedMerge(join, inOrder, pairs));
        partition.stream(AsOf.LEFT_STREAM).drainTo(lefts);
        lefts.finish();
      }
    }
  }

  @Override
  public void accept(Block left) throws IOException {
    int[] partners = new int[left.rows()];
    BlockBuilder chosen = pairs.newCandidates(0);

    int first = 0;
    for (int row = 0; row < left.rows(); row++) {

      boolean moved = passRightsBefore(left, row);
      Block right = latest;
      if (right == null || byKeys.compare(left, row, right, latestRow) != 0) {
        partners[row] = Pairs.NONE;
      } else {
        if (moved || row == first || partners[row - 1] == Pairs.NONE) {
          chosen.addRow(right.select(join.rightOutput()), latestRow);
        }
        partners[row] = chosen.rows() - 1;
      }
      if (row + 1 == left.rows() || chosen.bytes() >= Block.TARGET_BYTES) {
        pairs.pass(
            left.slice(first, row + 1),
            pairs.complete(chosen),
            Arrays.copyOfRange(partners, first, row + 1));
        first = row + 1;
      }
    }
  }

  /** Tells whether there were any. */
  private boolean passRightsBefore(Block left, int row) throws IOException {
    int firstExcluded = join.strict() ? 0 : 1;
    boolean moved = false;
    while (ahead != null && byKeysAndTime.compare(ahead, aheadRow, left, row) < firstExcluded) {
      moved = true;
      latest = ahead;
      latestRow = aheadRow++;
      if (aheadRow == ahead.rows()) {
        ahead = rights.next();
        aheadRow = 0;
      }
    }
    return moved;
  }
}
