package io.dovetail.relational.asof;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.PartitionOperator;
import io.dovetail.core.flow.PartitionSink;
import io.dovetail.core.flow.ShuffledPartition;
import io.dovetail.core.flow.TaskContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Joins each partition: through an index of its right rows if that fits, and else by sorting. */
record JoinPartitions(AsOf join, List<Type> rightTypes) implements PartitionOperator {
  private static final long MAX_INDEX_BYTES = 1 << 30;

  @Override
  public PartitionSink open(TaskContext context, BlockSink next) {
    Pairs pairs = new Pairs(join, rightTypes, next);
    return new PartitionSink() {
      @Override
      public void accept(ShuffledPartition partition) throws IOException {
        BlockReader rights = partition.stream(AsOf.RIGHT_STREAM);
        List<Block> held = new ArrayList<>();
        if (join.ranksDecide(rightTypes.get(join.keys()))
            && holdAll(rights, held, Math.min(MAX_INDEX_BYTES, context.memoryBudget()))) {
          TimeIndex index = new TimeIndex(join, rightTypes.subList(0, join.keys()), held);
          Block candidates =
              pairs.candidates(
                  held.stream().map(block -> block.select(join.rightOutput())).toList());
          held.clear();
          partition.stream(AsOf.LEFT_STREAM)
              .drainTo(left -> pairs.pass(left, candidates, index.partners(left)));
        } else {
          SortedMerge.join(join, held, rights, partition, pairs, context);
        }
      }

      @Override
      public void finish() throws IOException {
        next.finish();
      }
    };
  }

  /** Reads blocks until there are no more, or else until their index would pass the budget. */
  private static boolean holdAll(BlockReader rows, List<Block> held, long budget)
      throws IOException {
    long bytes = 0;
    for (Block block = rows.next(); block != null; block = rows.next()) {
      held.add(block);
      // The keys and the result's columns are copied once.
      bytes += 2 * block.bytes() + (long) TimeIndex.BYTES_PER_ROW * block.rows();
      if (bytes > budget) {
        return false;
      }
    }
    return true;
  }
}
