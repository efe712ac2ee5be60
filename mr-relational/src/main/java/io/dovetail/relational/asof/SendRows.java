package io.dovetail.relational.asof;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.RadixOrder;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.Scatter;
import io.dovetail.core.flow.TaskContext;
import java.io.IOException;
import java.util.Arrays;

/** Shuffles the rows of one side that can be in the result. */
record SendRows(AsOf join, Partitioning partitioning, int stream) implements Flow {
  /** A block of so many rows is worth a record of its own. */
  private static final int MIN_WHOLE_ROWS = 1024;

  @Override
  public BlockSink open(TaskContext context) {
    Scatter scatter = new Scatter(context, stream, partitioning.partitions());
    LatestRows latest = new LatestRows(join, partitioning.lastRange(), context);
    return new BlockSink() {
      private int[] rows = {};
      private int[] targets = {};
      private int[] early = {};

      @Override
      public void accept(Block all) throws IOException {
        Block block =
            stream == AsOf.LEFT_STREAM && join.keepsUnmatched() ? all : join.comparable(all);
        int count = block.rows();
        if (rows.length < count) {
          rows = RadixOrder.identity(count);
          targets = new int[count];
          early = new int[count];
        }
        int earlyRows = partitioning.assign(join, block, targets, early);
        if (count >= MIN_WHOLE_ROWS && Arrays.equals(targets, 0, count - 1, targets, 1, count)) {
          context.shuffle(targets[0], stream, block);
        } else {
          scatter.send(block, rows, targets, count);
        }
        if (stream == AsOf.RIGHT_STREAM && earlyRows > 0) {
          latest.add(block, early, earlyRows, targets);
        }
      }

      @Override
      public void finish() throws IOException {
        scatter.flush();
        latest.flush();
      }
    };
  }
}
