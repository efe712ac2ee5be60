package io.dovetail.relational;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.Scatter;
import io.dovetail.core.flow.TaskContext;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** Sends each row to the partition that the hash of some of its columns picks. */
public record ShuffleByKey(List<Integer> keys, int partitions) implements Flow {
  /** By so many leading columns. */
  public ShuffleByKey(int keys, int partitions) {
    this(IntStream.range(0, keys).boxed().toList(), partitions);
  }

  @Override
  public BlockSink open(TaskContext context) {
    Scatter scatter = new Scatter(context, 0, partitions);
    return new BlockSink() {
      @Override
      public void accept(Block block) throws IOException {
        int count = block.rows();
        long[] hashes = ValueOrder.hashRows(block.select(keys).columns(), count);
        int[] rows = new int[count];
        int[] targets = new int[count];
        for (int row = 0; row < count; row++) {
          rows[row] = row;
          // The upper half, because a reducer's table places groups by the lower.
          targets[row] = (int) (((hashes[row] >>> 32) * partitions) >>> 32);
        }
        scatter.send(block, rows, targets, count);
      }

      @Override
      public void finish() throws IOException {
        scatter.flush();
      }
    };
  }
}
