package io.dovetail.engine.run;

import io.dovetail.core.flow.Source;
import io.dovetail.core.job.JobPlan;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.store.Dataset;
import io.dovetail.engine.checkpoint.Fingerprint;
import io.dovetail.engine.report.Stage;
import io.dovetail.engine.report.Timeline;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.physical.StagePlan;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The stages of one query, and the runner that checkpoints each job and books it to the stages
 * fused into it.
 */
final class Stages {
  /** Merging this little is quicker than starting a job. */
  private static final long DRIVER_BYTES = 1 << 20;

  private static final double DRIVER_ROWS = 1e5;

  /**
   * An index, the shell and JDBC are for small questions, to which starting a job would add more
   * than their work.
   */
  private static final int LOOKUP_FACTOR = 10;

  private static final Set<String> FINISHING =
      Set.of("aggregate", "top-k", "sort", "window", "window-top-k");

  private final Site site;
  private final Timeline timeline;
  private final int firstId;
  private boolean hasIndex;

  /** For a round of a recursion, which is not reported by itself: the stage that stands for it. */
  private final @Nullable Stage around;

  Stages(Site site, Timeline timeline) {
    this(site, timeline, null);
  }

  private Stages(Site site, Timeline timeline, @Nullable Stage around) {
    this.site = site;
    this.timeline = timeline;
    this.firstId = timeline.stages().size() + 1;
    this.around = around;
  }

  Stages within(int stage) {
    return new Stages(site, timeline.aside(), around == null ? get(stage) : around);
  }

  /** Notes that one of the query's tables has an index. */
  void meetsIndex() {
    hasIndex = true;
  }

  int firstId() {
    return firstId;
  }

  void plan(List<StagePlan> plans) {
    timeline.plan(firstId, plans);
  }

  Stage get(int id) {
    return timeline.stages().get(id - 1);
  }

  /** A job's name: the first words of its stages. */
  static String nameOf(List<Stage> fused) {
    String name =
        fused.stream().map(stage -> stage.plan().title()).collect(Collectors.joining(", "));
    return name.isEmpty() ? "project" : name;
  }

  /** A runner for jobs that do the work of the given stages. */
  JobRunner runnerFor(List<Stage> fused) {
    return new JobRunner() {
      @Override
      public JobResult run(JobPlan plan) throws IOException {
        return book(TableScan.shareScans(plan), fused);
      }

      @Override
      public int slots() {
        return site.jobs().slots();
      }

      @Override
      public long memoryBudget() {
        return site.jobs().memoryBudget();
      }
    };
  }

  private JobResult book(JobPlan plan, List<Stage> fused) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("the query was cancelled");
    }
    double start = timeline.secondsNow();
    String key = Fingerprint.of(plan, site.configuration());
    // What a job writes beside a destination is gone once its run has ended.
    boolean lasts = plan.output() == null;
    Optional<JobResult> earlier = lasts ? site.checkpoints().find(key) : Optional.empty();
    double work = fused.stream().mapToDouble(stage -> stage.plan().work()).sum();
    JobResult result =
        earlier.isPresent()
            ? earlier.get()
            : (isSmall(plan, fused, work) || isLookup(plan, work) ? site.driver() : site.jobs())
                .run(plan, work);
    if (lasts && earlier.isEmpty()) {
      site.checkpoints().save(key, result);
    }
    double end = timeline.secondsNow();
    List<Stage> booked = around == null ? fused : List.of(around);
    booked.forEach(stage -> stage.ranIn(result, earlier.isPresent(), start, end));
    owner(booked).ifPresent(stage -> stage.owned(result));
    return result;
  }

  /** The stage that shuffles, or else the last. */
  private static Optional<Stage> owner(List<Stage> fused) {
    return fused.stream()
        .filter(stage -> stage.plan().shuffles())
        .findFirst()
        .or(() -> fused.stream().reduce((first, second) -> second));
  }

  /** What a fused aggregate or top-k has left, or a recursion's round of few rows. */
  private boolean isSmall(JobPlan plan, List<Stage> fused, double work) {
    List<Source> sources = Lists.map(plan.branches(), JobPlan.Branch::source);
    return (fused.stream().allMatch(stage -> FINISHING.contains(stage.plan().algorithm()))
            || (around != null && work <= DRIVER_ROWS))
        && sources.stream().noneMatch(TableScan.class::isInstance)
        && bytesOf(plan) <= DRIVER_BYTES;
  }

  private boolean isLookup(JobPlan plan, double work) {
    // The driver holds a shuffle in memory.
    int factor = plan.reduce() == null ? LOOKUP_FACTOR : 1;
    return (hasIndex || site.tables().isInteractive())
        && (plan.reduce() == null || site.capacity().forcedPartitions().isEmpty())
        && work <= factor * DRIVER_ROWS
        && bytesOf(plan) <= factor * DRIVER_BYTES;
  }

  private static long bytesOf(JobPlan plan) {
    return plan.branches().stream()
        .mapToLong(
            branch ->
                branch.source() instanceof Dataset stored
                    ? stored.memoryBytes()
                    : branch.source().bytes())
        .sum();
  }
}
