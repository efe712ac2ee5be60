package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.Operator;
import io.dovetail.core.flow.PartitionOperator;
import io.dovetail.core.flow.PartitionSink;
import io.dovetail.core.flow.ShuffledPartition;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.Dataset;
import io.dovetail.relational.aggregate.Aggregation;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs both steps of a GROUP BY within one task, with no shuffle between them. */
final class LocalAggregation {
  private final List<Operator> partial;
  private final PartitionOperator complete;

  LocalAggregation(Aggregation aggregation, List<Type> types) {
    Pipeline.Mapped partials = aggregation.partial(Pipeline.of(new Dataset(types, List.of())));
    this.partial = partials.feeds().get(0).operators();
    this.complete = ((Pipeline.Reduced) aggregation.complete(partials, 0, 1)).operator();
  }

  void run(BlockReader rows, TaskContext context, BlockSink groups) throws IOException {
    Deque<Block> made = new ArrayDeque<>();
    BlockSink first = Flow.of(partial, unused -> made::add).open(context);
    BlockReader partials =
        new BlockReader() {
          private boolean finished;

          @Override
          public @Nullable Block next() throws IOException {
            while (made.isEmpty() && !finished) {
              Block block = rows.next();
              if (block == null) {
                finished = true;
                first.finish();
              } else {
                first.accept(block);
              }
            }
            return made.poll();
          }

          @Override
          public void close() {}
        };
    PartitionSink second = complete.open(context, groups);
    second.accept(
        new ShuffledPartition() {
          @Override
          public int id() {
            return 0;
          }

          @Override
          public BlockReader stream(int stream) {
            return partials;
          }
        });
    second.finish();
  }
}
