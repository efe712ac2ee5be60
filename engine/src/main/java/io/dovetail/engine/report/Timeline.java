package io.dovetail.engine.report;

import io.dovetail.planner.physical.StagePlan;
import java.util.ArrayList;
import java.util.List;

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
