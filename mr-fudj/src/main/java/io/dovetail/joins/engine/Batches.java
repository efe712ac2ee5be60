package io.dovetail.joins.engine;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.joins.bulk.Side;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Gathers the streamed side's blocks into batches for the join. A local join may index both sides
 * anew for each batch, so a batch is at least as large as the held side, memory allowing.
 */
final class Batches implements BlockSink {
  private static final int MIN_ROWS = 1 << 17;

  private final PlannedJoin<?, ?, ?> join;
  private final Side side;
  private final long maxRows;
  private final long maxBytes;
  private final BlockSink next;
  private final List<Block> pending = new ArrayList<>();
  private long rows;
  private long bytes;

  /** Finishing passes on the last batch, and leaves {@code next} open. */
  Batches(PlannedJoin<?, ?, ?> join, Side side, long heldRows, long maxBytes, BlockSink next) {
    this.join = join;
    this.side = side;
    // Past a cheap index of few rows, blocks go as they come: uncopied, and still in the cache.
    this.maxRows =
        join.join().traits().cheapIndex()
            ? Math.min(
                Math.max(Block.TARGET_ROWS / 2, 8 * heldRows), Math.max(MIN_ROWS, 2 * heldRows))
            : Math.max(MIN_ROWS, 8 * heldRows);
    this.maxBytes = maxBytes;
    this.next = next;
  }

  @Override
  public void accept(Block block) throws IOException {
    long size = join.memoryBytes(side, block);
    if (size > maxBytes && block.rows() > 1) {
      accept(block.slice(0, block.rows() / 2));
      accept(block.slice(block.rows() / 2, block.rows()));
      return;
    }
    if (rows >= maxRows || bytes + size > maxBytes) {
      finish();
    }
    pending.add(block);
    rows += block.rows();
    bytes += size;
  }

  @Override
  public void finish() throws IOException {
    if (!pending.isEmpty()) {
      Block batch = Block.concat(pending);
      pending.clear();
      rows = 0;
      bytes = 0;
      next.accept(batch);
    }
  }
}
