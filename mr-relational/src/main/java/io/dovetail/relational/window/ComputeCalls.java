package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Column;
import io.dovetail.core.flow.Operator;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.relational.SortTerm;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Adds the results of calls to the first {@code width} columns of sorted rows. A block waits, on
 * disk if need be, until the partition of its last row has ended.
 */
record ComputeCalls(Keys keys, int width, List<SortTerm> order, List<WindowCall> calls)
    implements Operator {
  private static final int MIN_PAGES_IN_MEMORY = 16;

  @Override
  public BlockSink open(TaskContext context, BlockSink next) {
    return new Sink(context, next);
  }

  /** A block that waits. */
  private static final class Waiting {
    /** The position after its last row's peers, once that is known. */
    long peerEnd = Tape.NONE;
  }

  private final class Sink implements BlockSink {
    private final TaskContext context;
    private final BlockSink next;
    private final long budget;
    private final PageCache cache;
    private final Tape rows;
    private final Tape ranksOfRows;
    private final List<Evaluator> evaluators;
    private final Ranker ranker = new Ranker(keys);
    private final List<Waiting> waiting = new ArrayList<>();
    private long nextPage;

    Sink(TaskContext context, BlockSink next) {
      this.context = context;
      this.next = next;
      // The sort before this holds the other half.
      this.budget = context.memoryBudget() / 2;
      this.cache = new PageCache(context, budget);
      this.rows = new Tape(cache);
      this.ranksOfRows = new Tape(cache);
      this.evaluators = calls.stream().map(this::evaluator).toList();
    }

    private Evaluator evaluator(WindowCall call) {
      if (call instanceof WindowCall.Aggregated aggregated) {
        return new FrameAggregate(
            aggregated.call(), new Frames(aggregated.frame(), order, cache), cache, context);
      }
      WindowCall.Positional positional = (WindowCall.Positional) call;
      if (positional.function().readsFrame()) {
        return new FrameValue(positional, new Frames(positional.frame(), order, cache), cache);
      }
      return positional.function().readsOtherRow()
          ? new Neighbour(positional, cache)
          : new Standing(positional);
    }

    @Override
    public void accept(Block block) throws IOException {
      int step =
          (int)
              Math.max(
                  1,
                  Math.min(
                      block.rows(),
                      budget
                          / MIN_PAGES_IN_MEMORY
                          * block.rows()
                          / (block.bytes() + block.rows())));
      for (int from = 0; from < block.rows(); from += step) {
        add(block.slice(from, Math.min(block.rows(), from + step)));
      }
    }

    private void add(Block block) throws IOException {
      Ranks ranks = ranker.next(block);
      rows.append(new Block(block.rows(), block.columns().subList(0, width)));
      ranksOfRows.append(ranks.toBlock());
      for (Evaluator evaluator : evaluators) {
        evaluator.see(block, ranks);
      }
      endPeers(firstStart(ranks.peerStarts(), ranks.first()));
      endPartition(firstStart(ranks.partitionStarts(), ranks.first()));
      waiting.add(new Waiting());
    }

    private static long firstStart(long[] starts, long first) {
      for (long start : starts) {
        if (start >= first) {
          return start;
        }
      }
      return Tape.NONE;
    }

    private void endPeers(long end) {
      for (int i = waiting.size() - 1;
          end != Tape.NONE && i >= 0 && waiting.get(i).peerEnd == Tape.NONE;
          i--) {
        waiting.get(i).peerEnd = end;
      }
    }

    /** The last rows of all waiting blocks lie in the one partition that is open. */
    private void endPartition(long end) throws IOException {
      if (end == Tape.NONE) {
        return;
      }
      for (Waiting block : waiting) {
        PageCache.Page page = rows.page(nextPage);
        Ranks ranks = Ranks.of(page.first, ranksOfRows.page(nextPage++).block());
        emit(page.block(), Places.of(ranks, end, block.peerEnd));
        rows.releaseBefore(page.end);
        ranksOfRows.releaseBefore(page.end);
      }
      waiting.clear();
    }

    private void emit(Block block, Places places) throws IOException {
      List<Results> results = new ArrayList<>();
      for (Evaluator evaluator : evaluators) {
        evaluator.releaseBefore(places.partitionStarts()[0]);
        results.add(evaluator.evaluate(block, places));
      }
      for (int from = 0, to; from < block.rows(); from = to) {
        to = block.rows();
        for (Results values : results) {
          to = values.fitting(from, to);
        }
        List<Column> columns = new ArrayList<>(block.slice(from, to).columns());
        for (Results values : results) {
          columns.add(values.take(from, to));
        }
        context.progress();
        next.accept(new Block(to - from, columns));
      }
    }

    @Override
    public void finish() throws IOException {
      endPeers(rows.size());
      endPartition(rows.size());
      cache.close();
      next.finish();
    }
  }
}
