package io.dovetail.core.hadoop;

import io.dovetail.core.Setting;
import io.dovetail.core.job.JobPlan;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.MapSplit;
import io.dovetail.core.job.TaskReports;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.util.ShutdownHookManager;
import org.jspecify.annotations.Nullable;

/** Runs job plans as MapReduce jobs, wherever the configuration says: in this JVM or on YARN. */
public final class HadoopJobRunner implements JobRunner, Closeable {
  private static final long FULL_DISK_BYTES = 1 << 20;
  private static final long LOCAL_POLL_MILLIS = 4;
  private static final long MAX_LOCAL_POLL_MILLIS = 20;
  private static final long YARN_POLL_MILLIS = 250;
  private static final long STOP_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** One core is done with this much before a cluster has started a job's containers. */
  private static final long SMALL_BYTES = 64 << 20;

  private static final double SMALL_ROWS = 5e7;

  /** How many cores the driver may use, where that is not all of its machine's. */
  public static final String DRIVER_CORES = "mapreduce.dovetail.driver.cores";

  private static final long DRIVER_SLOT_BYTES = 256 << 20;

  /** What becomes of a small job on a cluster. */
  public enum SmallJobs {
    UBER,
    DRIVER,
    CLUSTER
  }

  private final Configuration configuration;
  private final Path scratch;
  private final JobWatcher watcher;
  private Resources resources;
  private final @Nullable Scratch localDisk;
  private final @Nullable YarnJobs yarn;
  private JobSetup setup;
  private @Nullable HadoopJobRunner inDriver;
  private int jobs;

  /** A runner that keeps each job's files under {@code scratch}. */
  public HadoopJobRunner(Configuration configuration, Path scratch, JobWatcher watcher)
      throws IOException {
    this.configuration = configuration;
    this.scratch = scratch;
    this.watcher = watcher;
    this.resources = Resources.of(configuration);
    // Hadoop reads its local folders as a comma-separated list.
    boolean usable =
        "file".equals(scratch.toUri().getScheme()) && !scratch.toString().contains(",");
    this.localDisk = resources.local() && !usable ? Scratch.onLocalDisk(configuration) : null;
    this.yarn = resources.local() ? null : new YarnJobs(configuration);
    this.setup = newSetup(configuration, resources, scratch, localDisk);
  }

  private static JobSetup newSetup(
      Configuration configuration, Resources resources, Path scratch, @Nullable Scratch localDisk)
      throws IOException {
    Path localFolder = localDisk != null ? localDisk.folder() : scratch;
    return new JobSetup(configuration, resources, scratch, resources.local() ? localFolder : null);
  }

  @Override
  public void reconfigure() throws IOException {
    resources = Resources.of(configuration);
    setup = newSetup(configuration, resources, scratch, localDisk);
    if (inDriver != null) {
      inDriver.close();
      inDriver = null;
    }
  }

  /** Whether jobs of this configuration run in the driver's own process. */
  public static boolean isLocal(Configuration configuration) {
    return Resources.isLocal(configuration);
  }

  @Override
  public int slots() {
    return resources.slots();
  }

  @Override
  public long memoryBudget() {
    return resources.memoryBudget();
  }

  @Override
  public JobResult run(JobPlan plan) throws IOException {
    return run(plan, false);
  }

  @Override
  public JobResult run(JobPlan plan, double expectedRows) throws IOException {
    boolean forced =
        plan.reduce() != null && Setting.JOIN_PARTITIONS.text(configuration).isPresent();
    if (resources.local()
        || forced
        || plan.inputBytes() > SMALL_BYTES
        || expectedRows > SMALL_ROWS) {
      return run(plan);
    }
    return switch (Setting.SMALL_JOBS
        .choice(configuration, SmallJobs.class)
        .orElse(SmallJobs.UBER)) {
      case UBER -> run(plan.withOneReducerAtMost(), mayBeUber());
      case DRIVER -> inDriver().run(plan);
      case CLUSTER -> run(plan);
    };
  }

  @Override
  public void close() throws IOException {
    if (inDriver != null) {
      inDriver.close();
    }
    if (yarn != null) {
      yarn.close();
    }
    if (localDisk != null) {
      localDisk.close();
    }
  }

  /** Unless the site has turned it off, and the user has not asked for it. */
  private boolean mayBeUber() {
    return Setting.SMALL_JOBS.text(configuration).isPresent()
        || Preferences.isDefault(configuration, MRJobConfig.JOB_UBERTASK_ENABLE)
        || configuration.getBoolean(MRJobConfig.JOB_UBERTASK_ENABLE, true);
  }

  private HadoopJobRunner inDriver() throws IOException {
    if (inDriver == null) {
      Configuration local = new Configuration(configuration);
      local.set(MRConfig.FRAMEWORK_NAME, MRConfig.LOCAL_FRAMEWORK_NAME);
      Stream.of(
              Setting.TASK_SLOTS.key(),
              UserJars.SHIPPED,
              MRJobConfig.MAPREDUCE_APPLICATION_FRAMEWORK_PATH)
          .forEach(local::unset);
      // In a master the node's cores are not ours, and in any driver the heap is not a task's.
      long heap = Runtime.getRuntime().maxMemory();
      int slots =
          (int)
              Math.max(
                  1,
                  Math.min(
                      configuration.getInt(
                          DRIVER_CORES, Runtime.getRuntime().availableProcessors()),
                      heap / DRIVER_SLOT_BYTES));
      local.setInt(Setting.TASK_SLOTS.key(), slots);
      local.setLong(
          Setting.JOIN_MEMORY.key(), Math.min(resources.memoryBudget(), heap / slots / 4));
      inDriver = new HadoopJobRunner(local, new Path(scratch, "small-" + jobs++), watcher);
    }
    inDriver.configuration.setClassLoader(configuration.getClassLoader());
    return inDriver;
  }

  private JobResult run(JobPlan plan, boolean uber) throws IOException {
    JobFolder folder = new JobFolder(new Path(scratch, "job-" + jobs++));
    List<MapSplit> splits = setup.split(plan);
    try (Job job = setup.prepare(plan, splits, folder, uber)) {
      Runnable onShutdown = () -> stop(job, folder);
      ShutdownHookManager.get().addShutdownHook(onShutdown, Scratch.SHUTDOWN_PRIORITY + 1);
      try {
        submit(job);
        await(job, plan, folder);
      } finally {
        Optional.ofNullable(ShuffleLog.of(job.getConfiguration())).ifPresent(ShuffleLog::delete);
        if (!ShutdownHookManager.get().isShutdownInProgress()) {
          ShutdownHookManager.get().removeShutdownHook(onShutdown);
        }
      }
      return TaskReports.gather(
              folder.output(plan), splits.size(), job.getNumReduceTasks(), configuration, this)
          .result(job.getJobID().toString(), folder.output(plan));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while running " + plan.name(), e);
    } catch (ClassNotFoundException e) {
      throw new IOException("a class of the job is missing: " + e.getMessage(), e);
    }
  }

  private static void submit(Job job)
      throws IOException, InterruptedException, ClassNotFoundException {
    try {
      job.submit();
    } catch (IOException e) {
      YarnJobs.blameQueue(e, "-D " + MRJobConfig.QUEUE_NAME + "=QUEUE");
      throw e;
    }
  }

  private void await(Job job, JobPlan plan, JobFolder folder)
      throws IOException, InterruptedException {
    JobState state = new JobState(false, false, 0, "");
    boolean diskWasFull = false;
    long start = System.nanoTime();
    try {
      while (!state.ended()) {
        watcher.progress(plan.name(), job.getJobID().toString(), state.progress());
        if (yarn != null) {
          // YARN would try such a task three more times.
          throwIfCertain(TaskFailure.chief(folder, configuration).filter(TaskFailure::isHopeless));
        }
        Thread.sleep(yarn == null ? localPollMillis(start) : YARN_POLL_MILLIS);
        diskWasFull |= yarn == null && isDiskFull();
        state = state(job);
      }
    } finally {
      if (!state.ended()) {
        stop(job, folder);
      }
    }
    if (!state.succeeded()) {
      Optional<TaskFailure> failure = TaskFailure.chief(folder, configuration);
      throwIfCertain(failure);
      ContainerFlags.blameJava(state.diagnostics());
      throw new IOException(
          "job "
              + job.getJobID()
              + " ("
              + plan.name()
              + ") failed: "
              + failure
                  .map(TaskFailure::trace)
                  .orElse(diskWasFull ? "No space left on device" : state.diagnostics()));
    }
  }

  /** A poll takes CPU from the tasks, so a job that has run for longer is polled less often. */
  private static long localPollMillis(long startNanos) {
    long ran = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
    return Math.min(MAX_LOCAL_POLL_MILLIS, LOCAL_POLL_MILLIS + ran / 150);
  }

  /** On a full disk a task cannot say why it failed, and by the job's end its files are gone. */
  private boolean isDiskFull() {
    Path folder = localDisk != null ? localDisk.folder() : scratch;
    return new File(folder.toUri().getPath()).getUsableSpace() < FULL_DISK_BYTES;
  }

  private JobState state(Job job) throws IOException, InterruptedException {
    if (yarn != null) {
      return yarn.state(job.getJobID());
    }
    JobStatus status = job.getStatus();
    double maps = status.getMapProgress();
    return new JobState(
        status.isJobComplete(),
        status.getState() == JobStatus.State.SUCCEEDED,
        job.getNumReduceTasks() == 0 ? maps : (maps + status.getReduceProgress()) / 2,
        "see the log");
  }

  private static void throwIfCertain(Optional<TaskFailure> failure) {
    RuntimeException certain = failure.map(TaskFailure::certain).orElse(null);
    if (certain != null) {
      throw certain;
    }
  }

  /** Ends the job and waits a little for its tasks, so that none writes into a deleted folder. */
  private void stop(Job job, JobFolder folder) {
    try {
      // First, as a container that is being killed has only a moment left.
      if (yarn != null && job.getJobID() != null) {
        yarn.kill(YarnJobs.applicationOf(job.getJobID()));
      }
      folder.root().getFileSystem(configuration).mkdirs(folder.failures());
      long start = System.nanoTime();
      while (yarn == null
          && job.getJobID() != null
          && !job.isComplete()
          && System.nanoTime() - start < STOP_PATIENCE_NANOS) {
        Thread.sleep(LOCAL_POLL_MILLIS);
      }
    } catch (IOException | IllegalStateException e) {
      System.err.println("dovetail: could not stop " + job.getJobID() + ": " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
