package io.dovetail.engine.run;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Block;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.sketch.KeyFilter;
import io.dovetail.index.Lookup;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.physical.Findings;
import io.dovetail.planner.physical.SampleRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a query's tasks have left, by the numbers that its plan gave them. */
final class Results {
  private final Map<Integer, Result> stored = new HashMap<>();
  private final Map<Integer, KeyFilter> filters = new HashMap<>();
  private final Map<Integer, Lookup> lookups = new HashMap<>();
  private final Map<Integer, JobResult> partners = new HashMap<>();
  private final Map<SampleRequest, List<Block>> samples = new HashMap<>();

  /** What the planner is told. */
  private final Map<Integer, Statistics> measured = new HashMap<>();

  private final Map<Integer, Double> passing = new HashMap<>();

  /** What the last task measured, until it is published or withheld. */
  private final List<Runnable> news = new ArrayList<>();

  private int tasksDone;

  Findings findings() {
    return new Findings(Map.copyOf(samples), tasksDone, Map.copyOf(measured), Map.copyOf(passing));
  }

  /** Ends a task, and lets the planner know what it measured. */
  void publish() {
    news.forEach(Runnable::run);
    withhold();
  }

  /** Ends a task. */
  void withhold() {
    news.clear();
    tasksDone++;
  }

  /** Adds a result of another query, before any task has run. */
  void give(Result result) {
    measured.put(stored.size(), result.statistics());
    stored.put(stored.size(), result);
  }

  void put(SampleRequest request, List<Block> places) {
    samples.put(request, places);
  }

  void put(int number, Result result) {
    stored.put(number, result);
    news.add(() -> measured.put(number, result.statistics()));
  }

  void put(int number, KeyFilter filter, double share) {
    filters.put(number, filter);
    news.add(() -> passing.put(number, share));
  }

  void put(int number, Lookup lookup) {
    lookups.put(number, lookup);
    news.add(() -> passing.put(number, lookup.share()));
  }

  void put(int number, JobResult job) {
    partners.put(number, job);
  }

  Result get(int number) {
    return requireNonNull(stored.get(number));
  }

  KeyFilter filter(int number) {
    return requireNonNull(filters.get(number));
  }

  JobResult partners(int number) {
    return requireNonNull(partners.get(number));
  }

  Lookup lookup(int number) {
    return requireNonNull(lookups.get(number));
  }
}
