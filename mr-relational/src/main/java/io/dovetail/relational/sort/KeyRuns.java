package io.dovetail.relational.sort;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.flow.Operator;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.job.Pipeline;
import io.dovetail.relational.ShuffleByKey;
import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are shuffled by their first columns, and sorted so that equal keys follow one another.
 */
public final class KeyRuns {
  private KeyRuns() {}

  /**
   * Gives each row whose {@code flag} column is false the columns from {@code carriedFrom} on of
   * the latest row before it that has the same key and a true flag, or NULLs. Only those rows
   * remain.
   */
  public static Pipeline carry(
      Pipeline.Mapped rows,
      int keys,
      List<SortKey> order,
      int flag,
      int carriedFrom,
      int reducers) {
    return sorted(rows, keys, order, reducers)
        .then(new Carry(keys, flag, carriedFrom), rows.types());
  }

  /** Within each key, in the given order. */
  public static Pipeline sorted(Pipeline.Mapped rows, int keys, List<SortKey> order, int reducers) {
    List<SortKey> all =
        Stream.concat(
                IntStream.range(0, keys).mapToObj(key -> new SortKey(key, false, false)),
                order.stream())
            .toList();
    return new Pipeline.Reduced(
        rows.types(),
        List.of(new Pipeline.Sender(rows, new ShuffleByKey(keys, reducers))),
        new Ordering.SortPartitions(Ordering.withinTask(all)),
        reducers,
        List.of());
  }

  /** Tells where a new key starts, also across blocks. */
  private abstract static class Runs implements BlockSink {
    private final RowOrder keys;
    private final BlockSink next;
    private @Nullable Block previous;

    Runs(int keys, BlockSink next) {
      this.keys =
          new RowOrder(
              IntStream.range(0, keys).mapToObj(key -> new SortKey(key, false, false)).toList());
      this.next = next;
    }

    abstract Block take(Block block, IntPredicate startsRun);

    @Override
    public final void accept(Block block) throws IOException {
      Block before = previous;
      Block result =
          take(
              block,
              row ->
                  row > 0
                      ? keys.compare(block, row, block, row - 1) != 0
                      : before == null || keys.compare(block, 0, before, before.rows() - 1) != 0);
      previous = block;
      if (result.rows() > 0) {
        next.accept(result);
      }
    }

    @Override
    public final void finish() throws IOException {
      next.finish();
    }
  }

  private record Carry(int keys, int flag, int carriedFrom) implements Operator {
    @Override
    public BlockSink open(TaskContext context, BlockSink next) {
      return new Runs(keys, next) {
        private @Nullable Block latest;
        private int latestRow;

        @Override
        Block take(Block block, IntPredicate startsRun) {
          long[] flags = ((LongColumn) block.column(flag)).values();
          List<ColumnBuilder> columns =
              block.types().stream().map(type -> new ColumnBuilder(type, block.rows())).toList();
          for (int row = 0; row < block.rows(); row++) {
            latest = flags[row] != 0 ? block : startsRun.test(row) ? null : latest;
            latestRow = flags[row] != 0 ? row : latestRow;
            for (int column = 0; flags[row] == 0 && column < columns.size(); column++) {
              if (column < carriedFrom) {
                columns.get(column).addRow(block.column(column), row);
              } else if (latest == null) {
                columns.get(column).addNull();
              } else {
                columns.get(column).addRow(latest.column(column), latestRow);
              }
            }
          }
          return new Block(
              columns.get(0).size(), columns.stream().map(ColumnBuilder::build).toList());
        }
      };
    }
  }
}
