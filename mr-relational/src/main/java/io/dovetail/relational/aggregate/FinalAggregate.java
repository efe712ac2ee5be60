package io.dovetail.relational.aggregate;

import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.PartitionOperator;
import io.dovetail.core.flow.PartitionSink;
import io.dovetail.core.flow.ShuffledPartition;
import io.dovetail.core.flow.TaskContext;
import java.io.IOException;

/** Hands a reducer's rows to a {@link Merger}. */
record FinalAggregate(PartialLayout layout) implements PartitionOperator {
  @Override
  public PartitionSink open(TaskContext context, BlockSink next) {
    Merger merger = new Merger(layout, context, next);
    return new PartitionSink() {
      @Override
      public void accept(ShuffledPartition partition) throws IOException {
        try (BlockReader rows = partition.stream(0)) {
          rows.drainTo(merger);
        }
      }

      @Override
      public void finish() throws IOException {
        merger.finish();
      }
    };
  }
}
