package io.dovetail.core.hadoop;

import io.dovetail.core.data.Block;
import io.dovetail.core.job.RunningTask;
import io.dovetail.core.job.TaskReport;
import io.dovetail.core.job.TaskReports;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.LocalDirAllocator;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.jspecify.annotations.Nullable;

/** A task's context on top of Hadoop's. */
final class HadoopTask extends RunningTask {
  private static final long STOP_CHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private static final int STOP_CHECKS_PER_LEASE = 300;

  /** Where a map task's shuffled blocks go. */
  interface Shuffle {
    void write(LongWritable key, BlockRecord value) throws IOException, InterruptedException;
  }

  private final TaskInputOutputContext<?, ?, ?, ?> context;
  private final TaskPlan plan;
  private final Shuffle shuffle;
  private final BlockRecord outgoing = new BlockRecord();
  private final boolean local;
  private final @Nullable ShuffleLog log;
  private int blocksSent;
  private long stopChecks;
  private long lastStopCheck = System.nanoTime() - STOP_CHECK_NANOS;

  HadoopTask(
      boolean reducer,
      int index,
      TaskInputOutputContext<?, ?, ?, ?> context,
      TaskPlan plan,
      Shuffle shuffle) {
    super(reducer, index);
    this.context = context;
    this.plan = plan;
    this.shuffle = shuffle;
    this.log = ShuffleLog.of(context.getConfiguration());
    this.local = Resources.isLocal(context.getConfiguration());
    if (!local) {
      CompilerHints.forProcess();
    }
  }

  /** Makes the block of a shuffled record available. */
  void receive(BlockRecord record) throws IOException {
    if (log != null) {
      record.fetchFrom(log);
    }
    count(TaskReport.RECEIVED_ROWS, record.block().rows());
    progress();
  }

  @Override
  public void close() throws IOException {
    try (log) {
      super.close();
    }
  }

  /** Leaves the report among the files that Hadoop commits. */
  void writeReport() throws IOException {
    TaskReport report = report();
    TaskReports.write(report, outputFolder(), configuration());
  }

  @Override
  protected Path outputFolder() throws IOException {
    try {
      return FileOutputFormat.getWorkOutputPath(context);
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  @Override
  protected java.nio.file.Path spillFolder() throws IOException {
    Path file =
        new LocalDirAllocator(MRConfig.LOCAL_DIR)
            .getLocalPathForWrite("spill/next", configuration());
    return new File(file.getParent().toUri().getPath()).toPath();
  }

  @Override
  protected void emit(int partition, int stream, Block block) throws IOException {
    outgoing.set(stream, block);
    if (log != null) {
      outgoing.moveTo(log, taskIndex());
    }
    try {
      shuffle.write(ShuffleKey.of(partition, stream, taskIndex(), blocksSent++), outgoing);
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  @Override
  public Configuration configuration() {
    return context.getConfiguration();
  }

  @Override
  public long memoryBudget() {
    return plan.memoryBudget();
  }

  @Override
  public Path shared(String file) {
    return TaskPlan.nearest(plan.linkOf(file), new Path(file), configuration());
  }

  /** The local job runner cannot kill a thread, so its tasks look whether they should stop. */
  @Override
  public void progress() {
    if (System.nanoTime() - lastStopCheck >= STOP_CHECK_NANOS) {
      lastStopCheck = System.nanoTime();
      context.progress();
      if (local) {
        TaskFailure.stopIfAny(configuration());
      } else if (stopChecks++ % STOP_CHECKS_PER_LEASE == 0) {
        Lease.require(configuration());
      }
    }
  }

  private static InterruptedIOException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    InterruptedIOException failure = new InterruptedIOException("the task was interrupted");
    failure.initCause(cause);
    return failure;
  }
}
