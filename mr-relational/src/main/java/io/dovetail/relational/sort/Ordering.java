package io.dovetail.relational.sort;

import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.Operator;
import io.dovetail.core.flow.StreamPartitions;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.Dataset;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.apache.hadoop.conf.Configuration;

/**
 * ORDER BY, OFFSET and LIMIT in two steps: {@link #partial} in the tasks that make the rows, and
 * {@link #complete} over what they stored. The result is in order within and across its tasks.
 */
public record Ordering(List<SortKey> keys, long offset, OptionalLong limit) {
  private static final long BYTES_PER_REDUCER = 4 << 20;

  /** Sorts the rows of each task by itself. */
  public static Operator withinTask(List<SortKey> keys) {
    return keys.isEmpty()
        ? new RowWindow(0, Long.MAX_VALUE)
        : new Sort(new RowOrder(keys), Long.MAX_VALUE);
  }

  /** As {@link #withinTask}, for one of several sorts that share an operator's memory. */
  public static BlockSink withinBudget(
      List<SortKey> keys, long budget, TaskContext context, BlockSink next) {
    return new Sorter(new RowOrder(keys), Long.MAX_VALUE, budget, context, next);
  }

  /** About how many sorted runs {@link #withinBudget} makes. */
  public static double runs(double rows, double rowBytes, double budget) {
    return Sorter.runs(rows, rowBytes, budget);
  }

  /** About how often {@link #withinBudget} writes and reads a row. */
  public static double passes(double rows, double rowBytes, double budget) {
    return Sorter.passes(rows, rowBytes, budget);
  }

  /** With a limit, each task keeps only the rows that can be within it. */
  public Pipeline partial(Pipeline input) {
    if (limit.isEmpty()) {
      return input;
    }
    boolean anyRowsDo = keys.isEmpty() || end() == 0;
    return input.then(
        anyRowsDo ? new RowWindow(0, end()) : new Sort(new RowOrder(keys), end()), input.types());
  }

  public Pipeline complete(Dataset rows, JobRunner runner, Configuration configuration)
      throws IOException {
    RowWindow window = new RowWindow(offset, end());
    if (keys.isEmpty() || end() == 0) {
      return Pipeline.of(new StoredWindow(rows, window));
    }
    // Only a task that sees all rows knows where an offset or a limit falls.
    boolean windowed = offset > 0 || limit.isPresent();
    int reducers =
        windowed ? 1 : (int) Math.min(runner.slots(), rows.memoryBytes() / BYTES_PER_REDUCER + 1);
    RowOrder order = new RowOrder(keys);
    Pipeline.Sender ranges =
        new Pipeline.Sender(
            Pipeline.of(rows), ShuffleByRange.sampled(rows, order, reducers, configuration));
    return new Pipeline.Reduced(
        rows.types(),
        List.of(ranges),
        new StreamPartitions(new Sort(order, end())),
        reducers,
        offset > 0 ? List.of(window) : List.of());
  }

  private long end() {
    return limit.isPresent() && offset + limit.getAsLong() >= 0
        ? offset + limit.getAsLong()
        : Long.MAX_VALUE;
  }

  private record Sort(RowOrder order, long keep) implements Operator {
    @Override
    public BlockSink open(TaskContext context, BlockSink next) {
      return new Sorter(order, keep, context, next);
    }
  }
}
