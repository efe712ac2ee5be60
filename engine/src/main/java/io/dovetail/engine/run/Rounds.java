package io.dovetail.engine.run;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.Setting;
import io.dovetail.core.UserException;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.Dataset;
import io.dovetail.engine.report.Stage;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Name;
import io.dovetail.planner.logical.Recursion;
import io.dovetail.planner.physical.Task;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rows that a recursion has found so far. */
final class Rounds {
  private static final int DEFAULT_LIMIT = 1000;

  /** More small files than this are merged, as a step may read them all in every round. */
  private static final int MAX_SMALL_PARTS = 16;

  private static final long SMALL_PART_BYTES = 32 << 10;

  private final Recursion recursion;
  private final Map<Name, Result> named = new LinkedHashMap<>();
  private final Stage stage;
  private final JobRunner runner;
  private final int limit;
  private final List<Dataset.Part> parts = new ArrayList<>();
  private Result latest;
  private int rounds;

  Rounds(Task.Repeat task, Results results, Stages stages, Site site) throws IOException {
    this.recursion = task.recursion();
    this.stage = stages.get(task.stage());
    this.runner = stages.within(task.stage()).runnerFor(List.of());
    this.limit =
        Setting.RECURSION_ROUNDS.count(site.configuration(), 999_999_999).orElse(DEFAULT_LIMIT);
    task.named().forEach((name, result) -> named.put(name, results.get(result)));
    this.latest = requireNonNull(named.get(recursion.all()));
    parts.addAll(latest.rows().parts());
    add(requireNonNull(named.get(recursion.latest())));
  }

  /** Whether the last round gave rows. */
  boolean goOn() {
    if (latest.rows().rows() > 0 && rounds > limit) {
      throw new UserException(
          "the recursion of "
              + recursion.label()
              + " still finds rows after "
              + limit
              + (limit == 1 ? " round" : " rounds")
              + "; if it goes round a cycle, end it by a condition or by UNION without ALL; else raise "
              + Setting.RECURSION_ROUNDS.key());
    }
    return latest.rows().rows() > 0;
  }

  /** What the next round reads. */
  Map<Name, Result> named() {
    named.put(recursion.latest(), latest);
    named.put(recursion.all(), all());
    return named;
  }

  void add(Result round) throws IOException {
    rounds++;
    latest = round;
    parts.addAll(round.rows().parts());
    List<Dataset.Part> small = Lists.filter(parts, part -> part.memoryBytes() < SMALL_PART_BYTES);
    if (small.size() > MAX_SMALL_PARTS) {
      parts.removeAll(small);
      parts.addAll(
          runner
              .store("merge rounds", Pipeline.of(new Dataset(round.rows().types(), small)))
              .parts());
    }
  }

  Result finish() {
    Result all = all();
    stage.note("it ran " + rounds + (rounds == 1 ? " round" : " rounds"));
    stage.gave(all.rows().rows());
    return Result.of(all.rows());
  }

  private Result all() {
    return Result.of(
        new Dataset(latest.rows().types(), List.copyOf(parts)), latest.statistics().samples());
  }
}
