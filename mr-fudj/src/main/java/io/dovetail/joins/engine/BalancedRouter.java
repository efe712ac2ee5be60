package io.dovetail.joins.engine;

import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.job.JobPlan;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Mergeable;
import io.dovetail.core.job.Pipeline;
import io.dovetail.joins.bulk.Side;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * For many reducers, which no sample of a fixed size can balance. A job first counts the rows of
 * several small parts for each reducer. A heavy part is split into a grid, as {@link HotGroups}
 * are, and the parts are then dealt out, the largest first, each to the reducer that has least.
 */
final class BalancedRouter implements Router {
  static final int MIN_REDUCERS = 32;
  private static final int PARTS_PER_REDUCER = 8;

  /** A map task has a buffer for each part, so beyond this many a reducer gets fewer. */
  private static final int MANY_PARTS = 8192;

  private static final long serialVersionUID = 1L;

  private final HashRouter parts;
  private final CellGrid[] grids;

  /** By part and cell. */
  private final int[][] partitionOfCell;

  /** The part that each partition joins. */
  private final int[] partOf;

  private record Cell(int part, int index, double load) {}

  static int partsFor(int reducers) {
    return Math.min(PARTS_PER_REDUCER * reducers, Math.max(MANY_PARTS, 3 * reducers));
  }

  static Router of(
      PlannedJoin<?, ?, ?> join,
      Pipeline.Mapped left,
      Pipeline.Mapped right,
      int partitions,
      int reducers,
      JobRunner runner)
      throws IOException {
    HashRouter parts = new HashRouter(Math.max(partitions, partsFor(reducers)));
    JobResult census =
        runner.run(
            JobPlan.together(
                "count the rows of each part",
                List.of(
                    left.into("", new Count(join, Side.LEFT, parts)),
                    right.into("", new Count(join, Side.RIGHT, parts)))));
    Function<Side, long[]> rows =
        side ->
            census
                .merged(side.name(), Counts.class)
                .map(Counts::rows)
                .orElseGet(() -> new long[parts.partitions()]);
    return new BalancedRouter(parts, rows.apply(Side.LEFT), rows.apply(Side.RIGHT), reducers);
  }

  private BalancedRouter(HashRouter parts, long[] lefts, long[] rights, int reducers) {
    this.parts = parts;
    this.grids = new CellGrid[lefts.length];
    this.partitionOfCell = new int[lefts.length][];
    double share =
        1 + (double) (LongStream.of(lefts).sum() + LongStream.of(rights).sum()) / reducers;
    List<Cell> cells = new ArrayList<>();
    for (int part = 0; part < grids.length; part++) {
      int rows = 1;
      int columns = 1;
      // Cutting the longer side copies the fewest rows.
      while (lefts[part] / rows + rights[part] / columns > share && rows * columns < reducers) {
        if (lefts[part] / rows > rights[part] / columns) {
          rows++;
        } else {
          columns++;
        }
      }
      grids[part] = new CellGrid(rows, columns);
      partitionOfCell[part] = new int[rows * columns];
      for (int index = 0; index < rows * columns; index++) {
        cells.add(
            new Cell(
                part, index, 1 + (double) lefts[part] / rows + (double) rights[part] / columns));
      }
    }
    this.partOf = deal(cells, reducers);
  }

  /** A partition belongs to the reducer whose number is its remainder. */
  private int[] deal(List<Cell> cells, int reducers) {
    double[] loads = new double[reducers];
    int[] dealt = new int[reducers];
    PriorityQueue<Integer> lightest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(reducer -> loads[reducer])
                .thenComparing(reducer -> reducer));
    IntStream.range(0, reducers).forEach(lightest::add);
    int most = 4 * (cells.size() / reducers + 1);
    int[] owners = new int[most * reducers];
    cells.sort(Comparator.comparingDouble(Cell::load).reversed());
    for (Cell cell : cells) {
      int reducer = lightest.remove();
      int partition = dealt[reducer]++ * reducers + reducer;
      partitionOfCell[cell.part()][cell.index()] = partition;
      owners[partition] = cell.part();
      loads[reducer] += cell.load();
      if (dealt[reducer] < most) {
        lightest.add(reducer);
      }
    }
    return Arrays.copyOf(owners, IntStream.of(dealt).max().orElseThrow() * reducers);
  }

  @Override
  public int partitions() {
    return partOf.length;
  }

  @Override
  public void route(Side side, long bucket, long equalHash, int ticket, IntConsumer out) {
    int part = parts.partitionOf(bucket, equalHash);
    CellGrid grid = grids[part];
    for (int copy = 0; copy < grid.copies(side); copy++) {
      out.accept(partitionOfCell[part][grid.cell(side, ticket, copy)]);
    }
  }

  @Override
  public Scope scope(int partition) {
    return parts.scope(partOf[partition]);
  }

  @Override
  public boolean isShared(int partition) {
    return grids[partOf[partition]].cells() > 1;
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Counts(long[] rows) implements Mergeable {
    @Override
    public Mergeable merge(Mergeable later) {
      Arrays.setAll(rows, part -> rows[part] + ((Counts) later).rows[part]);
      return this;
    }
  }

  private record Count(PlannedJoin<?, ?, ?> join, Side side, HashRouter parts) implements Flow {
    @Override
    public BlockSink open(TaskContext context) {
      Counts counts = new Counts(new long[parts.partitions()]);
      context.publish(side.name(), counts);
      return block -> {
        Assignment<?> rows = join.assign(side, block);
        for (int row = 0; row < block.rows(); row++) {
          for (int entry = rows.start(row); entry < rows.start(row + 1); entry++) {
            counts.rows()[parts.partitionOf(rows.bucket(entry), rows.equalHash(row))]++;
          }
        }
      };
    }
  }
}
