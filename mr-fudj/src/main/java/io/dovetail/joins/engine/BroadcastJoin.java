package io.dovetail.joins.engine;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.Operator;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.store.Dataset;
import io.dovetail.joins.bulk.Side;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/** A map-side join: every task holds all of a small side, and streams its own rows past it. */
record BroadcastJoin(
    PlannedJoin<?, ?, ?> join,
    Side heldSide,
    Dataset held,
    List<Operator> preparation,
    JoinOutput output)
    implements Operator {
  @Override
  public List<String> sharedFiles() {
    return held.files();
  }

  @Override
  public BlockSink open(TaskContext context, BlockSink next) throws IOException {
    List<Block> blocks = new ArrayList<>();
    try (BlockReader rows = held.readShared(context)) {
      BlockSink prepared = blocks::add;
      for (int i = preparation.size() - 1; i >= 0; i--) {
        prepared = preparation.get(i).open(context, prepared);
      }
      rows.drainTo(prepared);
      prepared.finish();
    }
    GroupJoiner<?, ?, ?> joiner = new GroupJoiner<>(join, output, context::progress, next);
    // A held row meets more partners in the other tasks.
    Reach reach = output.keepsAll(heldSide) ? Reach.SOME : Reach.ALL;
    BlockSink joined =
        blocks.isEmpty()
            ? joiner.alone(heldSide.other(), reach)
            : joiner.hold(heldSide, numberedAlike(Block.concat(blocks)), Scope.EVERYTHING, reach);
    long batchBytes = Math.min(SpillingJoiner.MAX_BATCH_BYTES, context.memoryBudget() / 2);
    BlockSink batches = new Batches(join, heldSide.other(), held.rows(), batchBytes, joined);
    return new BlockSink() {
      @Override
      public void accept(Block block) throws IOException {
        batches.accept(block);
      }

      @Override
      public void finish() throws IOException {
        batches.finish();
        joined.finish();
        next.finish();
      }
    };
  }

  /** Kept rows are merged by their numbers, which each task has given out as its own. */
  private Block numberedAlike(Block rows) {
    if (!output.keepsAll(heldSide)) {
      return rows;
    }
    Block unnumbered = new Block(rows.rows(), rows.columns().subList(0, rows.columns().size() - 1));
    return unnumbered.with(
        new LongColumn(Type.BIGINT, LongStream.range(0, rows.rows()).toArray(), rows.rows(), null));
  }
}
