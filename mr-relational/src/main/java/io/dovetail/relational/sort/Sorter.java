package io.dovetail.relational.sort;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.SpillFile;
import io.dovetail.core.flow.TaskContext;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Passes on the first {@code keep} of its rows in order, through sorted runs on disk if need be.
 */
final class Sorter implements BlockSink {
  private static final int FAN_IN = 32;
  private static final long MAX_RUN_BYTES = 1 << 29;
  private static final int SORT_BYTES_PER_ROW = 24;

  private final RowOrder order;
  private final long keep;
  private final TaskContext context;
  private final BlockSink next;
  private final long runBytes;
  private final List<Block> pending = new ArrayList<>();
  private final Deque<SpillFile> runs = new ArrayDeque<>();
  private long rows;
  private long bytes;

  /** Once {@code keep} rows are held, the last of them: later rows must come before it. */
  private @Nullable Block cutoff;

  Sorter(RowOrder order, long keep, TaskContext context, BlockSink next) {
    this(order, keep, context.memoryBudget(), context, next);
  }

  Sorter(RowOrder order, long keep, long budget, TaskContext context, BlockSink next) {
    this.order = order;
    this.keep = keep;
    this.context = context;
    this.next = next;
    // Sorting copies the rows once.
    this.runBytes = Math.min(MAX_RUN_BYTES, budget / 2);
  }

  @Override
  public void accept(Block block) throws IOException {
    hold(beforeCutoff(block));
    if (bytes > runBytes) {
      SpillFile run = context.newSpillFile();
      drainPending(run);
      run.finish();
      runs.add(run);
    } else if (rows / 2 > keep) {
      List<Block> kept = new ArrayList<>();
      drainPending(kept::add);
      kept.forEach(this::hold);
      Block last = kept.get(kept.size() - 1);
      cutoff = last.slice(last.rows() - 1, last.rows());
    }
  }

  @Override
  public void finish() throws IOException {
    if (runs.isEmpty()) {
      drainPending(next);
    } else {
      runs.add(context.newSpillFile());
      drainPending(runs.getLast());
      while (runs.size() > FAN_IN) {
        SpillFile merged = context.newSpillFile();
        mergeRuns(merged);
        merged.finish();
        runs.add(merged);
      }
      mergeRuns(next);
    }
    next.finish();
  }

  static double runs(double rows, double rowBytes, double budget) {
    return rows * (rowBytes + SORT_BYTES_PER_ROW) / Math.min(MAX_RUN_BYTES, budget / 2);
  }

  static double passes(double rows, double rowBytes, double budget) {
    double runs = runs(rows, rowBytes, budget);
    double passes = runs > 1 ? 1 : 0;
    for (; runs > FAN_IN; runs /= FAN_IN) {
      passes += Math.min(1, Math.ceil((runs - FAN_IN) / (FAN_IN - 1)) * FAN_IN / runs);
    }
    return passes;
  }

  private Block beforeCutoff(Block block) {
    Block last = cutoff;
    if (last == null) {
      return block;
    }
    int[] passing = new int[block.rows()];
    int count = 0;
    for (int row = 0; row < passing.length; row++) {
      if (order.compare(block, row, last, 0) < 0) {
        passing[count++] = row;
      }
    }
    return block.gather(passing, 0, count);
  }

  private void hold(Block block) {
    if (block.rows() > 0) {
      pending.add(block);
      rows += block.rows();
      bytes += block.bytes() + (long) SORT_BYTES_PER_ROW * block.rows();
    }
  }

  private void drainPending(BlockSink sink) throws IOException {
    if (pending.isEmpty()) {
      return;
    }
    Block all = Block.concat(pending);
    // A merge holds a block of every run.
    long blockBytes = Math.min(Block.TARGET_BYTES, runBytes / FAN_IN);
    int step = (int) Math.max(1, Math.min(Block.TARGET_ROWS, blockBytes * rows / bytes));
    pending.clear();
    rows = 0;
    bytes = 0;
    int[] sorted = order.sort(all);
    int end = (int) Math.min(keep, sorted.length);
    for (int from = 0; from < end; from += step) {
      sink.accept(all.gather(sorted, from, Math.min(end, from + step)));
    }
  }

  private void mergeRuns(BlockSink sink) throws IOException {
    List<SpillFile> merged = new ArrayList<>();
    while (merged.size() < FAN_IN && !runs.isEmpty()) {
      merged.add(runs.remove());
    }
    RunMerge.merge(
        merged,
        order,
        keep,
        block -> {
          context.progress();
          sink.accept(block);
        });
  }
}
