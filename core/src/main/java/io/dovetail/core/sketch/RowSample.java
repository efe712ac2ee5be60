package io.dovetail.core.sketch;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockCodec;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.RadixOrder;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.job.Mergeable;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A uniform sample of bounded size, in random order. Each row draws a priority and the lowest are
 * kept, so that samples merge without bias.
 */
public final class RowSample implements Mergeable {
  private static final long serialVersionUID = 1L;
  private static final int MAX_ROWS = 4096;
  private static final long MAX_BYTES = 1 << 20;

  private final byte[] rows;
  private final double[] priorities;

  /** Every row whose priority is below this is in the sample. */
  private final double threshold;

  private RowSample(Block block, double[] priorities, double threshold) {
    int[] order =
        RadixOrder.of(
            Arrays.stream(priorities).mapToLong(DoubleColumn::sortable).toArray(), block.rows());
    long limit =
        Math.max(1, Math.min(MAX_ROWS, MAX_BYTES * block.rows() / Math.max(1, block.bytes())));
    int kept = 0;
    while (kept < order.length && kept < limit && priorities[order[kept]] < threshold) {
      kept++;
    }
    ByteBuffer encoded = new BlockCodec().encode(block.gather(order, 0, kept));
    this.rows =
        Arrays.copyOfRange(
            encoded.array(), encoded.arrayOffset(), encoded.arrayOffset() + encoded.limit());
    this.priorities = Arrays.stream(order, 0, kept).mapToDouble(row -> priorities[row]).toArray();
    this.threshold = kept < order.length ? Math.min(threshold, priorities[order[kept]]) : threshold;
  }

  /** A flow that publishes the sample of a task's rows, if it has any. */
  public static Flow flow(String name) {
    return new Take(name);
  }

  public Block rows() {
    return new BlockCodec().decode(rows, 0, rows.length);
  }

  @Override
  public RowSample merge(Mergeable later) {
    RowSample other = (RowSample) later;
    double[] both = Arrays.copyOf(priorities, priorities.length + other.priorities.length);
    System.arraycopy(other.priorities, 0, both, priorities.length, other.priorities.length);
    return new RowSample(
        Block.concat(List.of(rows(), other.rows())), both, Math.min(threshold, other.threshold));
  }

  private record Take(String name) implements Flow {
    @Override
    public BlockSink open(TaskContext context) {
      return new Taker(name, context);
    }
  }

  private static final class Taker implements BlockSink {
    private final String name;
    private final TaskContext context;
    private final SplittableRandom random;
    private final List<Block> taken = new ArrayList<>();
    private final DoubleArrayList priorities = new DoubleArrayList();
    private double threshold = 1;
    private long bytes;

    Taker(String name, TaskContext context) {
      this.name = name;
      this.context = context;
      this.random = new SplittableRandom(31L * name.hashCode() + context.taskIndex());
    }

    @Override
    public void accept(Block block) {
      IntArrayList chosen = new IntArrayList();
      for (double row = gap(); row < block.rows(); row += 1 + gap()) {
        chosen.add((int) row);
        priorities.add(random.nextDouble() * threshold);
      }
      if (!chosen.isEmpty()) {
        Block rows = block.gather(chosen.elements(), 0, chosen.size());
        taken.add(rows);
        bytes += rows.bytes();
      }
      if (priorities.size() > 4 * MAX_ROWS || bytes > 4 * MAX_BYTES) {
        RowSample shrunk = sample();
        taken.clear();
        taken.add(shrunk.rows());
        priorities.setElements(0, shrunk.priorities);
        priorities.size(shrunk.priorities.length);
        threshold = shrunk.threshold;
        bytes = 0;
      }
    }

    /** How many rows in a row draw a priority above the threshold. */
    private double gap() {
      return threshold >= 1
          ? 0
          : Math.floor(Math.log(1 - random.nextDouble()) / Math.log1p(-threshold));
    }

    private RowSample sample() {
      return new RowSample(Block.concat(taken), priorities.toDoubleArray(), threshold);
    }

    @Override
    public void finish() {
      if (!taken.isEmpty()) {
        context.publish(name, sample());
      }
    }
  }
}
