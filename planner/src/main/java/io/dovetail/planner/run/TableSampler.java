package io.dovetail.planner.run;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.RadixOrder;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Selection;
import io.dovetail.core.flow.Filter;
import io.dovetail.core.flow.Slice;
import io.dovetail.formats.Table;
import io.dovetail.planner.estimate.DistinctValues;
import io.dovetail.planner.estimate.Sample;
import io.dovetail.planner.estimate.Selectivity;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.graph.Leaf;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.order.Hints;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;

/** Estimates a scan from blocks that the driver reads at a few places of the table. */
final class TableSampler {
  private static final int PLACES = 8;
  private static final int SAMPLED_ROWS = 4096;
  private static final long MIN_SLICE_BYTES = 1 << 20;

  private TableSampler() {}

  /** The statistics of the rows of a table that pass its own conditions. */
  static Statistics estimate(
      JoinGraph graph, Leaf leaf, Collection<Expr> keys, QueryContext context) throws IOException {
    return estimate(graph, leaf, keys, context, read(graph, leaf, MIN_SLICE_BYTES, context));
  }

  /**
   * The same, but only if a few places can speak for the whole table: in each of the given columns,
   * every place must have values on both sides of the median. A sorted or clustered table fails
   * that.
   */
  static Optional<Statistics> estimateIfMixed(
      JoinGraph graph, Leaf leaf, List<Expr> columns, QueryContext context) throws IOException {
    List<Block> read = read(graph, leaf, 1, context);
    return read.size() == PLACES
            && columns.stream()
                .map(graph.columnsReadOf(leaf).columns()::indexOf)
                .allMatch(column -> isMixed(read, column))
        ? Optional.of(estimate(graph, leaf, List.of(), context, read))
        : Optional.empty();
  }

  private static boolean isMixed(List<Block> places, int column) {
    long lowestUpperQuartile = Long.MAX_VALUE;
    long highestLowerQuartile = Long.MIN_VALUE;
    for (Block place : places) {
      long[] ranks = ValueOrder.ranks(place.column(column));
      int[] order = RadixOrder.of(ranks, place.rows());
      highestLowerQuartile = Math.max(highestLowerQuartile, ranks[order[order.length / 4]]);
      lowestUpperQuartile = Math.min(lowestUpperQuartile, ranks[order[order.length * 3 / 4]]);
    }
    return highestLowerQuartile <= lowestUpperQuartile;
  }

  private static Statistics estimate(
      JoinGraph graph, Leaf leaf, Collection<Expr> keys, QueryContext context, List<Block> read) {
    Layout layout = graph.columnsReadOf(leaf);
    List<Expr> filters = layout.bind(graph.filtersOf(leaf));
    Table table = tableOf(leaf, context);
    double seen = read.stream().mapToDouble(Block::rows).sum();
    List<Block> passing = read.stream().map(new Filter(filters)::apply).toList();
    double share =
        Math.max(0.5, passing.stream().mapToDouble(Block::rows).sum()) / Math.max(1, seen);
    if (context.hints().planner() == Hints.Planner.STATIC && filters.size() > 1) {
      // Base statistics know each column by itself, and so take the conditions to be independent.
      share =
          filters.stream()
              .mapToDouble(filter -> shareOf(filter, read, seen))
              .reduce(1, (a, b) -> a * b);
    }
    double rows = Math.max(seen, (double) table.estimatedRows()) * share;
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

  private static double shareOf(Expr filter, List<Block> read, double seen) {
    try {
      return Math.max(
              0.5,
              read.stream()
                  .mapToDouble(block -> Selection.passing(List.of(filter), block).length)
                  .sum())
          / Math.max(1, seen);
    } catch (UserException needsItsGuard) {
      return Selectivity.UNKNOWN;
    }
  }

  private static Table tableOf(Leaf leaf, QueryContext context) {
    return context.tables().apply(((Relation.Scan) leaf.relation()).table());
  }

  private static List<Block> read(
      JoinGraph graph, Leaf leaf, long minSliceBytes, QueryContext context) throws IOException {
    TableScan scan =
        new TableScan(tableOf(leaf, context), leaf.positionsOf(graph.columnsReadOf(leaf)));
    Configuration configuration = context.configuration();
    List<Slice> slices =
        scan.slices(configuration, Math.max(minSliceBytes, scan.bytes() / PLACES + 1));
    int places = Math.min(PLACES, slices.size());
    List<Block> blocks = new ArrayList<>();
    for (int place = 0; place < places; place++) {
      try (BlockReader reader =
          slices
              .get((int) ((long) place * slices.size() / places))
              .peek(SAMPLED_ROWS / places * 2, configuration)) {
        Optional.ofNullable(reader.next()).ifPresent(blocks::add);
      }
    }
    return blocks;
  }
}
