package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.Type;

/** The functions of a row's place in its partition alone: the ranks, CUME_DIST and NTILE. */
final class Standing implements Evaluator {
  private final WindowCall.Positional call;

  /** NTILE's first argument in the current partition that is not NULL, or 0; and its position. */
  private long buckets;

  private long firstTiled;

  Standing(WindowCall.Positional call) {
    this.call = call;
  }

  @Override
  public Results evaluate(Block block, Places places) {
    if (call.function().isRank()) {
      return Results.of(Ranks.column(places.ranks().ranks(call.function())));
    }
    return Results.of(
        call.function() == WindowFunction.NTILE ? tiles(block, places) : fractions(places));
  }

  private Column fractions(Places places) {
    double[] fractions = new double[places.rows()];
    for (int row = 0; row < fractions.length; row++) {
      long start = places.partitionStarts()[row];
      double size = (double) (places.partitionEnds()[row] - start);
      fractions[row] =
          call.function() == WindowFunction.CUME_DIST
              ? (double) (places.peerEnds()[row] - start) / size
              : (double) (places.ranks().peerStarts()[row] - start) / Math.max(1, size - 1);
    }
    return new DoubleColumn(fractions, fractions.length, null);
  }

  private Column tiles(Block block, Places places) {
    Column argument = call.arguments().get(0).evaluate(block);
    ColumnBuilder tiles = new ColumnBuilder(Type.BIGINT, block.rows());
    for (int row = 0; row < block.rows(); row++) {
      long start = places.partitionStarts()[row];
      long position = places.ranks().first() + row;
      if (position == start || buckets == 0) {
        buckets = argument.isNull(row) ? 0 : call.function().positive(Ranks.longs(argument)[row]);
        firstTiled = position;
      }
      long index = position - firstTiled;
      if (buckets == 0) {
        tiles.addNull();
      } else {
        long size = places.partitionEnds()[row] - start;
        long small = size / buckets;
        long larger = size % buckets;
        tiles.addLong(
            1 + (index < larger * (small + 1) ? index / (small + 1) : (index - larger) / small));
      }
    }
    return tiles.build();
  }
}
