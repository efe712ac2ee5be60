package io.dovetail.joins.engine;

import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.PartitionOperator;
import io.dovetail.core.flow.PartitionSink;
import io.dovetail.core.flow.ShuffledPartition;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.joins.bulk.Side;
import java.io.IOException;

/** The COMBINE step in a reducer. The held side is stream 0 and the other stream 1. */
record CombinePartitions(PlannedJoin<?, ?, ?> join, Side held, Router router, JoinOutput output)
    implements PartitionOperator {
  static final int HELD_STREAM = 0;
  static final int STREAMED_STREAM = 1;

  @Override
  public PartitionSink open(TaskContext context, BlockSink next) {
    SpillingJoiner joiner =
        new SpillingJoiner(
            join, held, new GroupJoiner<>(join, output, context::progress, next), context);
    return new PartitionSink() {
      @Override
      public void accept(ShuffledPartition partition) throws IOException {
        joiner.join(
            partition.stream(HELD_STREAM),
            () -> partition.stream(STREAMED_STREAM),
            router.scope(partition.id()),
            router.isShared(partition.id()) || join.matcher().isPresent()
                ? Reach.SOME
                : Reach.OWN_BUCKETS);
      }

      @Override
      public void finish() throws IOException {
        next.finish();
      }
    };
  }
}
