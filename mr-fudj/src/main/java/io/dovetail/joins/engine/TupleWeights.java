package io.dovetail.joins.engine;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.joins.bulk.Ranges;
import io.dovetail.relational.aggregate.CallStates;
import io.dovetail.relational.aggregate.WeightedTotals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Counts the tuples that each row is in, and makes totals of those counts. No other condition may
 * be left to check.
 */
final class TupleWeights implements Tuples.Wide {

  private static final int PAIRS_PER_PROGRESS = 1 << 20;

  private final WeightedTotals totals;
  private final Runnable progress;
  private final BlockSink next;
  private final TupleBuffer oneByOne;
  private CallStates states;
  private int added;
  private WeightedTotals.@Nullable Ready ready;
  private long[][] weights = {};
  private long[] leftWeights = {};
  private long[] rightWeights = {};

  TupleWeights(WeightedTotals totals, Runnable progress, BlockSink next) {
    this.totals = totals;
    this.progress = progress;
    this.next = next;
    this.states = new CallStates(totals.calls(), 1);
    ReadColumns read = ReadColumns.of(totals.calls());
    this.oneByOne =
        new TupleBuffer(
            new JoinOutput(totals.firstColumns(), List.of(), read.columns()),
            progress,
            tuples -> {
              CallStates part = new CallStates(read.calls(), 1);
              part.add(new int[tuples.rows()], tuples);
              states.merge(new int[1], part.states());
            });
  }

  @Override
  public void start(List<Block> blocks) {
    oneByOne.start(blocks);
    ready = totals.over(blocks).orElse(null);
    weights = blocks.stream().map(block -> new long[block.rows()]).toArray(long[][]::new);
    leftWeights = weights[0];
    rightWeights = weights[1];
  }

  @Override
  public void add(int leftRow, int rightRow) {
    if (ready == null) {
      oneByOne.add(leftRow, rightRow);
    } else {
      leftWeights[leftRow]++;
      rightWeights[rightRow]++;
    }
    if (++added % PAIRS_PER_PROGRESS == 0) {
      progress.run();
    }
  }

  @Override
  public void add(Ranges ranges) {
    if (ready == null) {
      oneByOne.add(ranges);
      return;
    }
    long[] own = ranges.side().of(leftWeights, rightWeights);
    long[] partners = ranges.side().of(rightWeights, leftWeights);
    int[] others = ranges.others();
    int[] steps = new int[others.length + 1];
    for (int i = 0; i < ranges.tos().length; i++) {
      own[ranges.singles()[i]] += ranges.tos()[i] - ranges.froms()[i];
      steps[ranges.froms()[i]]++;
      steps[ranges.tos()[i]]--;
    }
    for (int at = 0, weight = 0; at < others.length; at++) {
      weight += steps[at];
      partners[others[at]] += weight;
    }
  }

  @Override
  public void addEach(int[] fixed, int input, int[] rows, int count) {
    if (ready == null) {
      oneByOne.addEach(fixed, input, rows, count);
      return;
    }
    for (int other = 0; other < fixed.length; other++) {
      if (other != input) {
        weights[other][fixed[other]] += count;
      }
    }
    addTo(weights[input], rows, 0, count, 1);
  }

  @Override
  public void addProduct(int[] fixed, int[] order, int first, int[][] rows, int[] counts) {
    if (ready == null) {
      oneByOne.addProduct(fixed, order, first, rows, counts);
      return;
    }
    long tuples = 1;
    for (int level = first; level < order.length; level++) {
      tuples = Math.multiplyExact(tuples, counts[level]);
    }
    for (int level = 0; tuples > 0 && level < order.length; level++) {
      if (level < first) {
        weights[order[level]][fixed[order[level]]] += tuples;
      } else {
        addTo(weights[order[level]], rows[level], 0, counts[level], tuples / counts[level]);
      }
    }
  }

  @Override
  public void flush() {
    oneByOne.flush();
    if (ready != null) {

      states.merge(new int[1], ready.states(weights));
      Stream.of(weights).forEach(ofInput -> Arrays.fill(ofInput, 0));
    }
    try {
      next.accept(states.states());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    states = new CallStates(totals.calls(), 1);
    progress.run();
  }

  private static void addTo(long[] weights, int[] rows, int from, int to, long amount) {
    for (int at = from; at < to; at++) {
      weights[rows[at]] += amount;
    }
  }
}
