package io.dovetail.joins.engine;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.fudj.FrameFile;
import io.dovetail.fudj.SpillArea;
import io.dovetail.fudj.SpillFrame;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Joins one partition that does not fit by the join's own {@link Spilling}. */
final class ScheduledSpill implements SpillArea, Closeable {

  private final GroupJoiner<?, ?, ?> joiner;
  private final Scope scope;
  private final TaskContext context;
  private final List<BlockFile> files = new ArrayList<>();
  private final long frameBytes;

  ScheduledSpill(GroupJoiner<?, ?, ?> joiner, Scope scope, TaskContext context) {
    this.joiner = joiner;
    this.scope = scope;
    this.context = context;
    this.frameBytes =
        Math.min(SpillingJoiner.MAX_BATCH_BYTES, context.memoryBudget()) / SpillSizes.FRAMES;
  }

  /** Takes the smaller side first, and then the larger. */
  void sort(SideFrames<?> side, BlockReader rows) throws IOException {
    // A schedule may pass over a row that meets nothing, which an outer join still has to give.
    side.sort(rows, joiner.alone(side.side(), Reach.SOME), newFile(), context);
  }

  @Override
  public FrameFile smaller() {
    return files.get(0);
  }

  @Override
  public FrameFile larger() {
    return files.get(1);
  }

  @Override
  public long memory() {
    return SpillSizes.KEPT_FRAMES * frameBytes;
  }

  @Override
  public long frameBytes() {
    return frameBytes;
  }

  @Override
  public BlockFile newFile() throws IOException {
    BlockFile file = new BlockFile(context.newSpillFile(), frameBytes);
    files.add(file);
    context.progress();
    return file;
  }

  @Override
  public void join(List<SpillFrame> held, SpillFrame passing) throws IOException {
    SideFrames.Rows others = (SideFrames.Rows) passing;
    List<Block> blocks = new ArrayList<>();
    for (SpillFrame frame : held) {
      SideFrames.Rows rows = (SideFrames.Rows) frame;
      if (rows.source().side() == others.source().side()) {
        throw new IllegalArgumentException("frames of the same side cannot be joined");
      }
      blocks.add(rows.block());
    }
    BlockSink joined =
        joiner.hold(others.source().side().other(), Block.concat(blocks), scope, Reach.SOME);
    joined.accept(others.block());
    joined.finish();
  }

  @Override
  public void close() throws IOException {
    for (BlockFile file : files) {
      file.close();
    }
  }
}
