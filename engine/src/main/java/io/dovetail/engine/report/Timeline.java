package io.dovetail.engine.report;

import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.physical.StagePlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The stages of a script, numbered in the order of its plans, and the script's clock. */
public final class Timeline {
  private final List<Stage> stages = new ArrayList<>();
  private final long startNanos;

  public Timeline() {
    this(System.nanoTime());
  }

  private Timeline(long startNanos) {
    this.startNanos = startNanos;
  }

  /** One without stages, on the same clock. */
  public Timeline aside() {
    return new Timeline(startNanos);
  }

  /** Puts a query's new plan in place of its last. A stage that has started is the same in both. */
  public synchronized void plan(int firstId, List<StagePlan> plans) {
    List<Stage> before = List.copyOf(stages);
    keepFirst(firstId - 1);
    for (StagePlan plan : plans) {
      int position = stages.size();
      boolean started = position < before.size() && before.get(position).hasRun();
      if (started && !before.get(position).plan().description().equals(plan.description())) {
        throw new IllegalStateException(
            "the new plan differs in what has run: " + plan.description());
      }
      stages.add(started ? before.get(position) : new Stage(position + 1, plan));
    }
    noteReplanning(before.subList(firstId - 1, before.size()), plans);
  }

  /**
   * Only a stage that has run outlives the next plan. The last of them keeps the note, so notes
   * stay in order.
   */
  private static void noteReplanning(List<Stage> before, List<StagePlan> after) {
    List<Stage> run = Lists.filter(before, Stage::hasRun);
    Set<Integer> known =
        run.stream()
            .flatMap(stage -> stage.replannings().stream())
            .flatMap(earlier -> earlier.measured().stream())
            .collect(Collectors.toSet());
    List<Integer> measured = Lists.without(Lists.map(run, Stage::id), known);
    Replanning replanning = Replanning.of(measured, Lists.map(before, Stage::plan), after);
    boolean couldChange = !measured.isEmpty() && run.size() < before.size();
    if (!run.isEmpty() && (couldChange || replanning.changedPlan())) {
      run.get(run.size() - 1).ledTo(replanning);
    }
  }

  public synchronized List<Stage> stages() {
    return List.copyOf(stages);
  }

  /** Forgets the stages of a query that starts over. */
  public synchronized void keepFirst(int count) {
    stages.subList(count, stages.size()).clear();
  }

  public double secondsNow() {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
