package io.dovetail.joins.engine;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.fudj.SpillFrame;
import io.dovetail.fudj.Spilling;
import io.dovetail.joins.bulk.Side;
import io.dovetail.relational.sort.Ordering;
import io.dovetail.relational.sort.SortKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes frames of one side's blocks, by the axis that the join gives that side. */
record SideFrames<K>(PlannedJoin<?, ?, ?> join, Side side, JoinKey<K> key, Spilling.Axis<K> axis) {
  /** The sorted side. Rows without a key are left out. */
  void sort(BlockReader rows, BlockSink alsoTo, BlockFile sorted, TaskContext context)
      throws IOException {
    int added = axis.order().size();
    BlockSink sorter =
        Ordering.withinBudget(
            IntStream.range(0, added).mapToObj(i -> new SortKey(i, false, false)).toList(),
            context.memoryBudget(),
            context,
            block ->
                sorted.append(
                    new Rows(
                        this,
                        new Block(
                            block.rows(),
                            block.columns().subList(added, block.columns().size())))));
    for (Block block = rows.next(); block != null; block = rows.next()) {
      alsoTo.accept(block);
      Block keyed = withKeys(block);
      if (keyed.rows() > 0) {
        List<Column> columns = new ArrayList<>();
        for (ToLongFunction<K> term : axis.order()) {
          columns.add(new LongColumn(Type.BIGINT, ofEach(keyed, term), keyed.rows(), null));
        }
        columns.addAll(keyed.columns());
        sorter.accept(new Block(keyed.rows(), columns));
      }
    }
    sorter.finish();
    sorted.finish();
  }

  private Block withKeys(Block block) {
    List<@Nullable K> keys = key.read(block);
    int[] keyed = new int[block.rows()];
    int count = 0;
    for (int row = 0; row < keyed.length; row++) {
      keyed[count] = row;
      count += keys.get(row) == null ? 0 : 1;
    }
    return count == keyed.length ? block : block.gather(keyed, 0, count);
  }

  private long[] ofEach(Block block, ToLongFunction<K> function) {
    List<@Nullable K> keys = key.read(block);
    long[] values = new long[block.rows()];
    for (int row = 0; row < values.length; row++) {
      values[row] = function.applyAsLong(requireNonNull(keys.get(row)));
    }
    return values;
  }

  /** A block as a frame. Its stretches are found when they are first asked for. */
  static final class Rows implements SpillFrame {
    private final SideFrames<?> source;
    private final Block block;
    private final long bytes;
    private long[] lows = {};
    private long[] highs = {};

    Rows(SideFrames<?> source, Block block) {
      this.source = source;
      this.block = block;
      this.bytes = source.join.memoryBytes(source.side, block);
    }

    SideFrames<?> source() {
      return source;
    }

    Block block() {
      return block;
    }

    @Override
    public int size() {
      return block.rows();
    }

    @Override
    public long low(int row) {
      if (lows.length == 0) {
        lows = source.lows(block);
      }
      return lows[row];
    }

    @Override
    public long high(int row) {
      if (highs.length == 0) {
        highs = source.highs(block);
      }
      return highs[row];
    }

    @Override
    public long bytes() {
      return bytes;
    }

    @Override
    public SpillFrame select(int[] rows, int count) {
      return new Rows(source, block.gather(rows, 0, count));
    }
  }

  long[] lows(Block block) {
    return ofEach(block, axis.low());
  }

  long[] highs(Block block) {
    return ofEach(block, axis.high());
  }
}
