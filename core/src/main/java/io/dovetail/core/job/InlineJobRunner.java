package io.dovetail.core.job;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.RadixOrder;
import io.dovetail.core.flow.EnoughRows;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.PartitionSink;
import io.dovetail.core.flow.ShuffledPartition;
import io.dovetail.core.store.Serialized;
import io.dovetail.core.store.SlicesReader;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Runs a job's tasks one after another in the calling thread, with the shuffle in memory. The
 * driver uses it to merge the few rows that a fused aggregate or top-k leaves. Each task gets its
 * own deserialized copy of the plan, as on a cluster, which also makes this the runner for tests.
 */
public final class InlineJobRunner implements JobRunner {
  private final Configuration configuration;
  private final Path folder;
  private final long memoryBudget;
  private final long splitBytes;
  private int jobs;

  /** A runner that keeps each job's files under {@code folder}. */
  public InlineJobRunner(
      Configuration configuration, Path folder, long memoryBudget, long splitBytes) {
    this.configuration = configuration;
    this.folder = folder;
    this.memoryBudget = memoryBudget;
    this.splitBytes = splitBytes;
  }

  @Override
  public int slots() {
    return 1;
  }

  @Override
  public long memoryBudget() {
    return memoryBudget;
  }

  @Override
  public JobResult run(JobPlan plan) throws IOException {
    Path directory = plan.output() != null ? plan.output() : new Path(folder, "inline-" + jobs++);
    Map<Integer, Map<Integer, List<Block>>> shuffled = new TreeMap<>();
    int mappers = 0;
    for (MapSplit split : MapSplit.of(plan, splitBytes, configuration)) {
      try (Task task = new Task(false, mappers++, directory, shuffled);
          BlockReader rows =
              new SlicesReader(copy(split, MapSplit.class).slices(), configuration)) {
        BlockSink sink = copy(plan.branches().get(split.branch()).flow(), Flow.class).open(task);
        EnoughRows.orAll(
            () -> {
              rows.drainTo(
                  block -> {
                    task.progress();
                    sink.accept(block);
                  });
              sink.finish();
            });
        TaskReports.write(task.report(), directory, configuration);
      }
    }
    JobPlan.Reduce reduce = plan.reduce();
    for (int index = 0; reduce != null && index < reduce.reducers(); index++) {
      try (Task task = new Task(true, index, directory, shuffled)) {
        EnoughRows.orAll(() -> task.reduce(copy(reduce, JobPlan.Reduce.class)));
        TaskReports.write(task.report(), directory, configuration);
      }
    }
    return TaskReports.read(
            directory, mappers, reduce == null ? 0 : reduce.reducers(), configuration)
        .result(null, directory);
  }

  private <T extends Serializable> T copy(T value, Class<T> type) throws IOException {
    return Serialized.fromBytes(Serialized.toBytes(value), type, configuration);
  }

  private record Partition(int id, Map<Integer, List<Block>> streams) implements ShuffledPartition {
    @Override
    public BlockReader stream(int stream) {
      BlockReader blocks = BlockReader.of(streams.getOrDefault(stream, List.of()));
      streams.keySet().removeIf(earlier -> earlier <= stream);
      return blocks;
    }
  }

  private final class Task extends RunningTask {
    private final Path directory;
    private final Map<Integer, Map<Integer, List<Block>>> shuffled;

    Task(
        boolean reducer,
        int index,
        Path directory,
        Map<Integer, Map<Integer, List<Block>>> shuffled) {
      super(reducer, index);
      this.directory = directory;
      this.shuffled = shuffled;
    }

    void reduce(JobPlan.Reduce reduce) throws IOException {
      PartitionSink sink = reduce.operator().open(this, reduce.flow().open(this));
      for (Map.Entry<Integer, Map<Integer, List<Block>>> partition : shuffled.entrySet()) {
        if (partition.getKey() % reduce.reducers() == taskIndex()) {
          partition
              .getValue()
              .values()
              .forEach(
                  blocks -> blocks.forEach(block -> count(TaskReport.RECEIVED_ROWS, block.rows())));
          sink.accept(new Partition(partition.getKey(), partition.getValue()));
        }
      }
      sink.finish();
    }

    @Override
    protected Path outputFolder() {
      return directory;
    }

    @Override
    protected java.nio.file.Path spillFolder() {
      return new File(System.getProperty("java.io.tmpdir")).toPath();
    }

    @Override
    protected void emit(int partition, int stream, Block block) {
      shuffled
          .computeIfAbsent(partition, unused -> new HashMap<>())
          .computeIfAbsent(stream, unused -> new ArrayList<>())
          .add(block.gather(RadixOrder.identity(block.rows()), 0, block.rows()));
    }

    @Override
    public Configuration configuration() {
      return configuration;
    }

    @Override
    public long memoryBudget() {
      return memoryBudget;
    }

    @Override
    public Path shared(String file) {
      return new Path(file);
    }

    @Override
    public void progress() {
      if (Thread.currentThread().isInterrupted()) {
        throw new UncheckedIOException(new InterruptedIOException("the query was cancelled"));
      }
    }
  }
}
