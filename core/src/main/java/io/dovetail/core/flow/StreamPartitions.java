package io.dovetail.core.flow;

import io.dovetail.core.data.BlockSink;
import java.io.IOException;

/** Gives an operator the rows of all of a task's partitions, which have one stream each. */
public record StreamPartitions(Operator operator) implements PartitionOperator {
  /** Passes the rows on as they are. */
  public StreamPartitions() {
    this(new Unchanged());
  }

  @Override
  public PartitionSink open(TaskContext context, BlockSink next) throws IOException {
    BlockSink rows = operator.open(context, next);
    return new PartitionSink() {
      @Override
      public void accept(ShuffledPartition partition) throws IOException {
        partition.stream(0).drainTo(rows);
      }

      @Override
      public void finish() throws IOException {
        rows.finish();
      }
    };
  }

  private record Unchanged() implements Operator {
    @Override
    public BlockSink open(TaskContext context, BlockSink next) {
      return next;
    }
  }
}
