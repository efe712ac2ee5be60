package io.dovetail.core.hadoop;

import static org.mockito.Mockito.when;

import io.dovetail.core.data.BlockReader;
import io.dovetail.core.job.JobPlan;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.MapSplit;
import io.dovetail.core.job.TaskReports;
import io.dovetail.core.store.Serialized;
import io.dovetail.core.store.SlicesReader;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mrunit.mapreduce.MapDriver;
import org.apache.hadoop.mrunit.mapreduce.ReduceDriver;

/** Runs each mapper and reducer of a job under MRUnit, and keeps what passed between them. */
public final class MrUnitRunner implements JobRunner {
  private final Configuration configuration = QuickLocalFileSystem.install(new Configuration());
  private final List<Shuffle> shuffles = new ArrayList<>();
  private final File root;
  private final long memoryBudget;
  private int tasks;

  /** What a job's mappers wrote: by partition, the records in the order of their streams. */
  public record Shuffle(JobPlan plan, Map<Integer, List<BlockRecord>> partitions) {
    public long rows() {
      return partitions.values().stream()
          .flatMap(List::stream)
          .mapToLong(record -> record.block().rows())
          .sum();
    }
  }

  public MrUnitRunner(File root, long memoryBudget) {
    this.root = root;
    this.memoryBudget = memoryBudget;
  }

  public Configuration configuration() {
    return configuration;
  }

  /** Those of all jobs so far. */
  public List<Shuffle> shuffles() {
    return shuffles;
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
    Shuffle shuffle = map(plan);
    return reduce(shuffle, shuffle.partitions().keySet());
  }

  /** Runs the mappers. Each split must have rows. */
  public Shuffle map(JobPlan plan) throws IOException {
    Map<Integer, List<BlockRecord>> partitions = new TreeMap<>();
    for (MapSplit split : MapSplit.of(plan, Long.MAX_VALUE, configuration)) {
      MapDriver<NullWritable, BlockRecord, LongWritable, BlockRecord> mapper =
          MapDriver.newMapDriver(new BlockMapper());
      prepare(folderWith(plan), mapper.getConfiguration(), mapper.getContext(), TaskType.MAP);
      when(mapper.getContext().getInputSplit()).thenReturn(new BlockSplit(0, split));
      try (BlockReader rows = new SlicesReader(split.slices(), configuration)) {
        rows.drainTo(block -> mapper.addInput(NullWritable.get(), new BlockRecord().set(0, block)));
      }
      mapper
          .run()
          .forEach(
              pair ->
                  partitions
                      .computeIfAbsent(
                          ShuffleKey.partition(pair.getFirst()), unused -> new ArrayList<>())
                      .add(pair.getSecond()));
    }
    partitions.values().forEach(all -> all.sort(Comparator.comparingInt(BlockRecord::stream)));
    Shuffle shuffle = new Shuffle(plan, partitions);
    shuffles.add(shuffle);
    return shuffle;
  }

  /** Runs one reducer on some of the partitions. */
  public JobResult reduce(Shuffle shuffle, Set<Integer> partitions) throws IOException {
    JobFolder folder = folderWith(shuffle.plan());
    List<Path> work = new ArrayList<>();
    // MRUnit's reduce context sees no input if it is asked for before the run.
    ReduceDriver<LongWritable, BlockRecord, LongWritable, BlockRecord> reducer =
        ReduceDriver.newReduceDriver(
            new Reducer<>() {
              @Override
              public void run(Context context) throws IOException, InterruptedException {
                work.add(prepare(folder, context.getConfiguration(), context, TaskType.REDUCE));
                new BlockReducer().run(context);
              }
            });
    for (int partition : partitions) {
      reducer.addInput(ShuffleKey.of(partition, 0, 0, 0), shuffle.partitions().get(partition));
    }
    reducer.run();
    TaskReports reports = TaskReports.read(work.get(0), 0, 1, configuration);
    return reports.result(null, work.get(0));
  }

  private JobFolder folderWith(JobPlan plan) throws IOException {
    JobFolder folder = new JobFolder(new Path(new File(root, "task-" + tasks++).toURI()));
    Serialized.write(TaskPlan.of(plan, memoryBudget), folder.plan(), configuration);
    return folder;
  }

  /** Gives MRUnit's context what a real attempt has, and returns the attempt's work folder. */
  private static Path prepare(
      JobFolder folder,
      Configuration settings,
      TaskInputOutputContext<?, ?, ?, ?> context,
      TaskType type)
      throws IOException {
    folder.announceIn(QuickLocalFileSystem.install(settings));
    when(context.getTaskAttemptID()).thenReturn(new TaskAttemptID("test", 1, type, 0, 0));
    FileOutputCommitter committer = new FileOutputCommitter(folder.output(), context);
    when(context.getOutputCommitter()).thenReturn(committer);
    return committer.getWorkPath();
  }
}
