package io.dovetail.planner.estimate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.RadixOrder;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.Filter;
import io.dovetail.planner.graph.Layout;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A block from each of a few places of a table.
 *
 * @param tableRows about how many rows the table has
 */
public record TableSample(Layout layout, List<Block> places, double tableRows) {
  public static final int PLACES = 8;

  /** For a table that is sorted or clustered, where a place is worth one row. */
  public static final int MANY_PLACES = 64;

  public static final int SAMPLED_ROWS = 4096;

  /** The statistics of the rows that pass the filters. */
  public Statistics estimate(List<Expr> filters, Collection<Expr> keys) {
    double seen = places.stream().mapToDouble(Block::rows).sum();
    List<Block> passing = places.stream().map(new Filter(layout.bind(filters))::apply).toList();
    double share =
        Math.max(0.5, passing.stream().mapToDouble(Block::rows).sum()) / Math.max(1, seen);
    double rows = Math.max(seen, tableRows) * (places.isEmpty() && filters.isEmpty() ? 1 : share);
    if (passing.stream().allMatch(block -> block.rows() == 0)) {
      return Statistics.guessed(rows, layout.types());
    }
    Block block = Block.concat(passing);
    int[] order = IntStream.range(0, block.rows()).toArray();
    IntArrays.shuffle(order, new Random(1));
    Sample sample =
        new Sample(layout, block.gather(order, 0, Math.min(SAMPLED_ROWS, order.length)));
    return new Statistics(
        rows,
        (double) block.bytes() / block.rows(),
        List.of(sample),
        DistinctValues.of(keys, new Sample(layout, block), rows));
  }

  /**
   * Whether the places can speak for the whole table in a column: each must have values on both
   * sides of the median. A sorted or clustered table fails that.
   */
  public boolean isMixed(Expr column) {
    long lowestUpperQuartile = Long.MAX_VALUE;
    long highestLowerQuartile = Long.MIN_VALUE;
    for (Block place : places) {
      long[] ranks = ValueOrder.ranks(layout.bind(column).evaluate(place));
      int[] order = RadixOrder.of(ranks, place.rows());
      highestLowerQuartile = Math.max(highestLowerQuartile, ranks[order[order.length / 4]]);
      lowestUpperQuartile = Math.min(lowestUpperQuartile, ranks[order[order.length * 3 / 4]]);
    }
    return places.size() == PLACES && highestLowerQuartile <= lowestUpperQuartile;
  }

  /** The first row of each place, repeated to a sample of the usual size. */
  public Block firstRows() {
    return Block.concat(
        places.stream()
            .map(
                place ->
                    place.gather(
                        new int[SAMPLED_ROWS / places.size()], 0, SAMPLED_ROWS / places.size()))
            .toList());
  }
}
