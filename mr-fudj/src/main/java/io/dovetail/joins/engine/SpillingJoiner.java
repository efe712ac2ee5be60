package io.dovetail.joins.engine;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.SpillFile;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.fudj.Spilling;
import io.dovetail.joins.bulk.Side;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins one partition within the memory budget, half of which goes to each side.
 *
 * <p>If the held side does not fit, both sides are split on disk by bucket, so that a pair of
 * buckets is joined in exactly one split. What splitting cannot shrink is joined part by part,
 * every part of one side with every part of the other. A join with its own {@link Spilling} gets
 * the whole partition instead.
 */
final class SpillingJoiner {

  /** One array holds a column, and an int indexes it. */
  static final long MAX_BATCH_BYTES = 1 << 29;

  /** Rows that can be asked for once the held side has been read. */
  interface Later {
    BlockReader open() throws IOException;
  }

  private final PlannedJoin<?, ?, ?> join;
  private final Side heldSide;
  private final GroupJoiner<?, ?, ?> joiner;
  private final TaskContext context;
  private final long sideBytes;

  SpillingJoiner(
      PlannedJoin<?, ?, ?> join, Side heldSide, GroupJoiner<?, ?, ?> joiner, TaskContext context) {
    this.join = join;
    this.heldSide = heldSide;
    this.joiner = joiner;
    this.context = context;
    this.sideBytes = Math.min(MAX_BATCH_BYTES, context.memoryBudget() / 2);
  }

  void join(BlockReader held, Later streamed, Scope scope, Reach reach) throws IOException {
    join(held, streamed, scope, reach, 0);
  }

  private void join(BlockReader held, Later streamed, Scope scope, Reach reach, int depth)
      throws IOException {
    List<Block> blocks = new ArrayList<>();
    long bytes = 0;
    for (Block block = held.next(); block != null; block = held.next()) {
      blocks.add(block);
      bytes += join.memoryBytes(heldSide, block);
      if (bytes > sideBytes) {
        BlockReader all = rejoined(blocks, held);
        if (!spillAsScheduled(join, all, streamed, scope)) {
          split(all, streamed, scope, reach, depth);
        }
        return;
      }
    }
    if (!blocks.isEmpty()) {
      Block all = Block.concat(blocks);
      blocks.clear();
      stream(all, streamed, scope, reach);
    } else if (joiner.keepsAll(heldSide.other())) {
      try (BlockReader rows = streamed.open()) {
        rows.drainTo(joiner.alone(heldSide.other(), reach));
      }
    }
  }

  private void stream(Block held, Later streamed, Scope scope, Reach reach) throws IOException {
    try (BlockReader rows = streamed.open()) {
      Block first = rows.next();
      if (first == null) {
        joiner.alone(heldSide, reach).accept(held);
        return;
      }
      BlockSink joined = joiner.hold(heldSide, held, scope, reach);
      BlockSink batches = new Batches(join, heldSide.other(), held.rows(), sideBytes, joined);
      batches.accept(first);
      rows.drainTo(batches);
      batches.finish();
      joined.finish();
    }
  }

  /** The blocks that were read, each let go as it is taken, and then the rest. */
  private static BlockReader rejoined(List<Block> first, BlockReader rest) {
    Deque<Block> waiting = new ArrayDeque<>(first);
    first.clear();
    return new BlockReader() {
      @Override
      public @Nullable Block next() throws IOException {
        return waiting.isEmpty() ? rest.next() : waiting.remove();
      }

      @Override
      public void close() {}
    };
  }

  /** False, with nothing read, if the join has no way of its own. */
  private <L, R, P extends Serializable> boolean spillAsScheduled(
      PlannedJoin<L, R, P> planned, BlockReader held, Later streamed, Scope scope)
      throws IOException {
    Spilling<L, R> own = planned.join().spilling(planned.plan()).orElse(null);
    if (own == null) {
      return false;
    }
    SideFrames<?> left = new SideFrames<>(planned, Side.LEFT, planned.left(), own.left());
    SideFrames<?> right = new SideFrames<>(planned, Side.RIGHT, planned.right(), own.right());
    try (ScheduledSpill area = new ScheduledSpill(joiner, scope, context)) {
      area.sort(heldSide.of(left, right), held);
      try (BlockReader rows = streamed.open()) {
        area.sort(heldSide.of(right, left), rows);
      }
      own.schedule().run(area);
    }
    return true;
  }

  private void split(BlockReader heldRows, Later streamed, Scope scope, Reach reach, int depth)
      throws IOException {
    // With a custom match, buckets of different ids meet, so they cannot be split apart.
    int ways = join.matcher().isPresent() ? 1 : SpillSizes.FAN_OUT;
    try (BucketSplits held =
            new BucketSplits(
                join, heldSide, joiner.keepsAll(heldSide), scope, depth, ways, context);
        BucketSplits others =
            new BucketSplits(
                join,
                heldSide.other(),
                joiner.keepsAll(heldSide.other()),
                scope,
                depth,
                ways,
                context)) {
      heldRows.drainTo(held);
      held.finish();
      try (BlockReader rows = streamed.open()) {
        rows.drainTo(others);
      }
      others.finish();
      for (int way = 0; way < ways; way++) {
        SpillFile other = others.file(way);
        if (other.rows() == 0 && !joiner.keepsAll(heldSide)) {
          continue;
        }
        try (BlockReader rows = held.file(way).read()) {
          if ((double) held.file(way).rows()
              <= (double) held.rowsTaken() * SpillSizes.USEFUL_SPLIT) {
            join(rows, other::read, held.scope(way), reach, depth + 1);
          } else {
            joinPartByPart(rows, other, held.scope(way));
          }
        }
      }
    }
  }

  private void joinPartByPart(BlockReader held, SpillFile streamed, Scope scope)
      throws IOException {
    BlockSink parts =
        new Batches(
            join,
            heldSide,
            Integer.MAX_VALUE,
            sideBytes,
            part -> stream(part, streamed::read, scope, Reach.SOME));
    held.drainTo(parts);
    parts.finish();
  }
}
