package io.dovetail.joins.engine;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.RowScatter;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.joins.bulk.Side;
import java.io.IOException;
import java.util.function.IntConsumer;

/**
 * The PARTITION step: shuffles each row once to every partition that one of its buckets is routed
 * to. Bucket ids do not travel; the reducer assigns the row again.
 *
 * @param keepsAll whether a row that can have no partner is sent somewhere all the same
 */
record PartitionRows(
    PlannedJoin<?, ?, ?> join, Side side, int stream, Router router, boolean keepsAll)
    implements Flow {
  @Override
  public BlockSink open(TaskContext context) {
    return new Sink(this, new RowScatter(context, stream, router.partitions()));
  }

  private static final class Sink implements BlockSink, IntConsumer {
    private final PartitionRows flow;
    private final RowScatter scatter;
    private final long[] lastRowSentTo;
    private int row;
    private long rowNumber;
    private long lastRowSent;

    Sink(PartitionRows flow, RowScatter scatter) {
      this.flow = flow;
      this.scatter = scatter;
      this.lastRowSentTo = new long[flow.router().partitions()];
    }

    @Override
    public void accept(Block block) {
      Router router = flow.router();
      Side side = flow.side();
      HashRouter plain = router instanceof HashRouter hashing ? hashing : null;
      Assignment<?> assignment = flow.join().assign(side, block);
      if (plain != null && assignment.hasOneBucketEach()) {
        int[] partitions = new int[block.rows()];
        for (int i = 0; i < partitions.length; i++) {
          partitions[i] = plain.partitionOf(assignment.bucket(i), assignment.equalHash(i));
        }
        scatter.sendEach(block, partitions);
        return;
      }
      scatter.start(block);
      for (row = 0; row < block.rows(); row++) {
        rowNumber++;
        for (int entry = assignment.start(row); entry < assignment.start(row + 1); entry++) {
          if (plain != null) {
            accept(plain.partitionOf(assignment.bucket(entry), assignment.equalHash(row)));
          } else {
            router.route(
                side, assignment.bucket(entry), assignment.equalHash(row), (int) rowNumber, this);
          }
        }
        if (lastRowSent != rowNumber && flow.keepsAll()) {
          accept((int) (rowNumber % lastRowSentTo.length));
        }
      }
    }

    @Override
    public void accept(int partition) {
      if (lastRowSentTo[partition] != rowNumber) {
        lastRowSentTo[partition] = rowNumber;
        lastRowSent = rowNumber;
        scatter.send(row, partition);
      }
    }

    @Override
    public void finish() throws IOException {
      scatter.finish();
    }
  }
}
