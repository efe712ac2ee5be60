package io.dovetail.relational.aggregate;

import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.PartitionOperator;
import io.dovetail.core.flow.PartitionSink;
import io.dovetail.core.flow.ShuffledPartition;
import io.dovetail.core.flow.TaskContext;
import java.io.IOException;
import java.util.List;

/** Hands each of a reducer's partitions to a {@link Merger}. */
record FinalAggregate(PartialLayout layout, boolean toStates) implements PartitionOperator {
  @Override
  public PartitionSink open(TaskContext context, BlockSink next) {
    return new PartitionSink() {
      private boolean any;

      @Override
      public void accept(ShuffledPartition partition) throws IOException {
        try (BlockReader rows = partition.stream(0)) {
          merge(rows);
        }
      }

      @Override
      public void finish() throws IOException {
        if (!any) {
          // Without keys, even no input has a row.
          merge(BlockReader.of(List.of()));
        }
        next.finish();
      }

      private void merge(BlockReader rows) throws IOException {
        any = true;
        Merger merger = new Merger(layout, toStates, context, leftOpen(next));
        rows.drainTo(merger);
        merger.finish();
      }
    };
  }

  @SuppressWarnings("UnnecessaryMethodReference") // Finishing the reference does nothing.
  private static BlockSink leftOpen(BlockSink sink) {
    return sink::accept;
  }
}
