package io.dovetail.engine.run;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.Dataset;
import io.dovetail.engine.report.Timeline;
import io.dovetail.formats.Table;
import io.dovetail.index.Index;
import io.dovetail.index.Lookup;
import io.dovetail.planner.choose.Chooser;
import io.dovetail.planner.choose.Terms;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Name;
import io.dovetail.planner.logical.Query;
import io.dovetail.planner.order.Hints;
import io.dovetail.planner.physical.PhysicalPlan;
import io.dovetail.planner.physical.SampleRequest;
import io.dovetail.planner.physical.Task;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Runs a query: chooses a plan, runs its next task, and chooses again from what that measured. */
public final class PlanLoop {
  private final Site site;
  private final Stages stages;
  private final Results results = new Results();
  private final Pipelines pipelines;

  /** The rows of a query's last job, which has not run, and what to run it with. */
  public record LastJob(Pipeline rows, Optional<Dataset> stored, JobRunner runner) {
    public Dataset store(String jobName) throws IOException {
      return stored.isPresent() ? stored.get() : runner.store(jobName, rows);
    }
  }

  /** Runs the last job, and takes its rows. */
  @FunctionalInterface
  public interface Ending {
    void take(LastJob job) throws IOException;
  }

  private PlanLoop(Site site, Stages stages) {
    this.site = site;
    this.stages = stages;
    this.pipelines = new Pipelines(site, stages, results);
  }

  /** For a query that the rules have rewritten. */
  public static void run(Query query, Site site, Timeline timeline, Ending ending)
      throws IOException {
    PlanLoop loop = new PlanLoop(site, new Stages(site, timeline));
    PhysicalPlan plan = loop.runTasks(query.result(), query.columns(), List.of());
    Fused last = loop.pipelines.of(plan.result());
    ending.take(new LastJob(last.pipeline(), last.stored(), loop.stages.runnerFor(last.stages())));
    new EmptyJoins(loop.results, loop.stages, site.configuration())
        .warnings(plan)
        .forEach(site.warnings());
  }

  /**
   * Adds the stages of the plan that a static run would follow, and returns the rows it expects.
   */
  public static double explain(Query query, Site site, Timeline timeline) throws IOException {
    PlanLoop loop = new PlanLoop(site, new Stages(site, timeline));
    return loop.sampled(new Chooser(query.result(), query.columns(), List.of(), loop.terms(false)))
        .estimatedRows();
  }

  /** Returns the plan once only its last job is left. */
  private PhysicalPlan runTasks(Branch query, Columns columns, List<Name> given)
      throws IOException {
    boolean replans = site.hints().planner() != Hints.Planner.STATIC;
    Chooser chooser = new Chooser(query, columns, given, terms(replans));
    PhysicalPlan plan = sampled(chooser);
    for (int next = 0; next < plan.tasks().size(); ) {
      Task task = plan.tasks().get(next++);
      run(task);
      // A static plan keeps its estimates, unless one would have every task run out of memory.
      if (replans || overloads(task, plan)) {
        results.publish();
        plan = sampled(chooser);
        next = 0;
      } else {
        results.withhold();
      }
    }
    return plan;
  }

  /** The plan, once it wants no sample before its next job. */
  private PhysicalPlan sampled(Chooser chooser) throws IOException {
    while (true) {
      PhysicalPlan plan = chooser.choose(results.findings());
      if (plan.samples().isEmpty()) {
        stages.plan(plan.stages());
        return plan;
      }
      for (SampleRequest request : plan.samples()) {
        results.put(request, site.tables().sample(request, () -> TableSampler.read(request, site)));
      }
    }
  }

  private void run(Task task) throws IOException {
    Storing storing = new Storing(pipelines, stages, results);
    if (task instanceof Task.Store store) {
      storing.store(store.outputs());
    } else if (task instanceof Task.Split split) {
      storing.split(split);
    } else if (task instanceof Task.NotePartners join) {
      storing.notePartners(join);
    } else if (task instanceof Task.BuildFilter filter) {
      KeyFilters.build(filter, results, site.configuration());
    } else if (task instanceof Task.LookUp lookup) {
      lookUp(lookup);
    } else {
      repeat((Task.Repeat) task);
    }
  }

  private void lookUp(Task.LookUp task) throws IOException {
    try (BlockReader rows =
        task.source().isPresent()
            ? results.get(task.source().getAsInt()).rows().read(site.configuration())
            : BlockReader.of(List.of(new Block(1, List.of())))) {
      results.put(
          task.result(), new Lookup(task.index(), task.probes(), rows, site.configuration()));
    }
  }

  private boolean overloads(Task task, PhysicalPlan plan) {
    return (task instanceof Task.Repeat repeat && isTooLarge(repeat.result(), 0, plan))
        || (task instanceof Task.Store store
            && store.outputs().stream()
                .anyMatch(output -> isTooLarge(output.result(), output.expected().bytes(), plan)));
  }

  private boolean isTooLarge(int result, double expectedBytes, PhysicalPlan plan) {
    double bytes = results.get(result).statistics().bytes();
    return plan.broadcast().contains(result)
        && bytes > 2 * expectedBytes
        && 4 * bytes > site.capacity().memoryBudget();
  }

  /** Each round is a query of its own, whose jobs are all booked to the one stage. */
  private void repeat(Task.Repeat task) throws IOException {
    Rounds rounds = new Rounds(task, results, stages, site);
    while (rounds.goOn()) {
      PlanLoop round = new PlanLoop(site.withoutWarnings(), stages.within(task.stage()));
      Map<Name, Result> named = rounds.named();
      named.values().forEach(round.results::give);
      PhysicalPlan plan =
          round.runTasks(task.recursion().step(), task.columns(), List.copyOf(named.keySet()));
      rounds.add(
          new Storing(round.pipelines, round.stages, round.results)
              .sampled(plan.result(), task.recursion().columns()));
    }
    results.put(task.result(), rounds.finish());
  }

  private Terms terms(boolean replans) {
    return new Terms(
        name -> {
          Table table = site.tables().open(name);
          List<Index> indexes = site.tables().indexes(name);
          if (!indexes.isEmpty()) {
            stages.meetsIndex();
          }
          List<Integer> all = IntStream.range(0, table.fields().size()).boxed().toList();
          return new Terms.Table(
              table.format(),
              (double) table.estimatedRows(),
              indexes.isEmpty() ? 0 : (double) table.scan(all).bytes(),
              indexes);
        },
        site.capacity(),
        site.hints(),
        replans,
        stages.firstId());
  }
}
