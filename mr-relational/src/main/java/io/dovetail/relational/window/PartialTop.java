package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.Operator;
import io.dovetail.core.flow.TaskContext;
import java.io.IOException;

/** Drops rows that the other rows of the same task already push out of the top. */
record PartialTop(Keys keys, Top top) implements Operator {
  /** A larger table would miss the CPU's caches, and cost more than the shuffle that it saves. */
  private static final long MAX_BYTES = 32 << 20;

  private static final double WORTHWHILE_THINNING = 1.2;

  /** How many times as many rows skip the table before it is tried again, as data may change. */
  private static final int BYPASS_FACTOR = 16;

  @Override
  public BlockSink open(TaskContext context, BlockSink next) {
    // Thinning copies the rows once.
    long budget = Math.min(MAX_BYTES, context.memoryBudget() / 2);
    return new BlockSink() {
      private BestRows best = new BestRows(keys, top);
      private long seen;
      private long toBypass;

      @Override
      public void accept(Block block) throws IOException {
        if (toBypass > 0) {
          toBypass -= block.rows();
          next.accept(block);
        } else if (top.count() > 0) {
          seen += block.rows();
          best.add(block);
          if (best.bytes() > budget) {
            makeRoom();
          }
        }
      }

      private void makeRoom() throws IOException {
        best.thinIfWorthwhile();
        if (best.bytes() > budget / 2) {
          toBypass = (double) seen < WORTHWHILE_THINNING * best.rows() ? BYPASS_FACTOR * seen : 0;
          best.writeTo(next);
          best = new BestRows(keys, top);
          seen = 0;
        }
      }

      @Override
      public void finish() throws IOException {
        best.thinIfWorthwhile();
        best.writeTo(next);
        next.finish();
      }
    };
  }
}
