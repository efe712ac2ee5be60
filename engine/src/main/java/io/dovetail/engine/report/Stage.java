package io.dovetail.engine.report;

import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.TaskReport;
import io.dovetail.planner.physical.StagePlan;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A planned stage, and what its jobs have measured so far. Fused stages share a job. */
public final class Stage {
  private final int id;
  private final StagePlan plan;
  private final List<String> jobIds = new CopyOnWriteArrayList<>();
  private final List<Replanning> replannings = new CopyOnWriteArrayList<>();
  private List<Long> reducerRows = List.of();
  private long outputRows;
  private long shuffledRows;
  private long replicatedRows;
  private long spilledBytes;
  private long spillReadBytes;
  private String notes = "";
  private boolean resumed;
  private double startSeconds = Double.NaN;
  private double seconds;

  public Stage(int id, StagePlan plan) {
    this.id = id;
    this.plan = plan;
  }

  /** The counter that tasks add the stage's output rows to. */
  public String counter() {
    return "rows-of-stage-" + id;
  }

  /**
   * Notes a job that the stage ran in, with its times from the query's start.
   *
   * @param earlier whether an earlier run's result stood in for it
   */
  public void ranIn(JobResult job, boolean earlier, double jobStart, double jobEnd) {
    resumed |= earlier;
    if (job.jobId() != null) {
      resumed = false;
      jobIds.add(job.jobId());
    }
    outputRows += job.counter(counter());
    startSeconds = Double.isNaN(startSeconds) ? jobStart : startSeconds;
    seconds += jobEnd - jobStart;
  }

  /** Notes that the job's shuffle and spills were this stage's. */
  public void owned(JobResult job) {
    shuffledRows += job.counter(TaskReport.SHUFFLED_ROWS);
    replicatedRows = job.counter(TaskReport.REPLICATED_ROWS);
    spilledBytes += job.counter(TaskReport.SPILLED_BYTES);
    spillReadBytes += job.counter(TaskReport.SPILL_READ_BYTES);
    reducerRows = job.reducerLoads().isEmpty() ? reducerRows : job.reducerLoads();
  }

  /** For a stage whose rows no task counts. */
  public void gave(long rows) {
    startSeconds = startSeconds();
    outputRows = rows;
  }

  /** Adds to the reason what was decided only when the stage was set up. */
  public void note(String decision) {
    notes += "; " + decision;
  }

  void ledTo(Replanning replanning) {
    replannings.add(replanning);
  }

  /** The choices that were made again while no later stage had run. */
  public List<Replanning> replannings() {
    return List.copyOf(replannings);
  }

  public String reason() {
    return plan.reason() + notes;
  }

  public boolean isResumed() {
    return resumed;
  }

  public boolean hasRun() {
    return !Double.isNaN(startSeconds);
  }

  /** The rows that its last shuffle sent to more than one partition. */
  public long replicatedRows() {
    return replicatedRows;
  }

  public int id() {
    return id;
  }

  public StagePlan plan() {
    return plan;
  }

  public List<String> jobIds() {
    return List.copyOf(jobIds);
  }

  public long outputRows() {
    return outputRows;
  }

  public long shuffledRows() {
    return shuffledRows;
  }

  public long spilledBytes() {
    return spilledBytes;
  }

  public long spillReadBytes() {
    return spillReadBytes;
  }

  /** The rows that each reducer of its last shuffle received. */
  public List<Long> reducerRows() {
    return reducerRows;
  }

  public double startSeconds() {
    return Double.isNaN(startSeconds) ? 0 : startSeconds;
  }

  /** The time of the jobs that it ran in. */
  public double seconds() {
    return seconds;
  }
}
