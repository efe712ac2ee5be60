package io.dovetail.engine.run;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.Filter;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.flow.Operator;
import io.dovetail.core.flow.Project;
import io.dovetail.core.function.Logic;
import io.dovetail.core.job.JobPlan;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.StoreBlocks;
import io.dovetail.engine.report.Stage;
import io.dovetail.joins.outer.NoteMatches;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.order.Needs;
import io.dovetail.planner.physical.Node;
import io.dovetail.planner.physical.Task;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Runs the jobs that leave rows for later ones. */
record Storing(Pipelines pipelines, Stages stages, Results results) {
  private static final String PAIRS = "pairs";

  /** All the outputs that map tasks make in one job, and each of the others in its own. */
  void store(List<Task.Output> wanted) throws IOException {
    Map<Pipeline, Output> outputs = new LinkedHashMap<>();
    for (Task.Output order : wanted) {
      Fused rows = pipelines.of(order.rows());
      // The two sides of a self-join often are the same rows, and are then stored and summarized
      // once.
      outputs
          .computeIfAbsent(
              withoutCounters(rows.pipeline()),
              unused -> new Output("rows" + outputs.size(), rows.pipeline()))
          .add(order, rows.stages());
    }
    run(Lists.filter(outputs.values(), Output::isMapped));
    for (Output output : Lists.filter(outputs.values(), output -> !output.isMapped())) {
      run(List.of(output));
    }
  }

  /** Stores rows outside any task of the plan, and samples them by position. */
  Result sampled(Node rows, List<ColumnRef> columns) throws IOException {
    Layout layout = new Layout(ColumnRef.all(Lists.map(columns, ColumnRef::type)));
    int unused = -1;
    store(
        List.of(
            new Task.Output(
                unused,
                rows,
                layout,
                Optional.of(Needs.NONE),
                Statistics.guessed(0, layout.types()))));
    return results.get(unused);
  }

  void split(Task.Split task) throws IOException {
    Fused rows = pipelines.of(task.rows());
    List<Expr> columns = List.copyOf(ColumnRef.all(rows.pipeline().types()));
    Project rest = new Project(List.copyOf(columns.subList(1, columns.size())));
    Map<Integer, Expr> parts =
        new TreeMap<>(
            Map.of(
                task.whereTrue(),
                columns.get(0),
                task.whereFalse(),
                Logic.NOT.of(List.of(columns.get(0)))));
    List<Flow> flows =
        Lists.map(
            parts.keySet(),
            result ->
                Flow.of(
                    List.of(new Filter(List.of(requireNonNull(parts.get(result)))), rest),
                    new StoreBlocks("part" + result)));
    JobResult job =
        stages
            .runnerFor(rows.stages())
            .run(rows.pipeline().into(Stages.nameOf(rows.stages()), Flow.tee(flows)));
    parts
        .keySet()
        .forEach(
            result -> results.put(result, Result.of(job.dataset("part" + result, rest.types()))));
  }

  void notePartners(Task.NotePartners task) throws IOException {
    Fused pairs = pipelines.of(task.pairs());
    List<Type> types = pairs.pipeline().types().subList(0, task.width());
    List<Flow> flows = new ArrayList<>();
    if (task.stores()) {
      flows.add(Flow.of(List.of(new Project(ColumnRef.all(types))), new StoreBlocks(PAIRS)));
    }
    for (int side = 0; side < task.sides(); side++) {
      flows.add(new NoteMatches(partnersOf(side), task.width() + side));
    }
    JobResult job =
        stages
            .runnerFor(pairs.stages())
            .run(pairs.pipeline().into(Stages.nameOf(pairs.stages()), Flow.tee(flows)));
    results.put(task.result(), job);
    results.put(task.result(), Result.of(job.dataset(PAIRS, List.copyOf(types))));
  }

  /** The name under which tasks note a side's rows that have a partner. */
  static String partnersOf(int side) {
    return "matched" + side;
  }

  private void run(List<Output> together) throws IOException {
    if (together.isEmpty()) {
      return;
    }
    List<Stage> fused = together.stream().flatMap(output -> output.stages().stream()).toList();
    String name = Stages.nameOf(fused);
    List<JobPlan> plans = Lists.map(together, output -> output.plan(name));
    JobResult job =
        stages
            .runnerFor(fused)
            .run(plans.size() == 1 ? plans.get(0) : JobPlan.together(name, plans));
    together.forEach(output -> output.results(job).forEach(results::put));
  }

  /** What makes two plain scans the same; any other pipeline is only equal to itself. */
  private static Pipeline withoutCounters(Pipeline pipeline) {
    if (!(pipeline instanceof Pipeline.Mapped mapped) || mapped.feeds().size() != 1) {
      return pipeline;
    }
    Pipeline.Feed feed = mapped.feeds().get(0);
    List<Operator> operators =
        Lists.filter(feed.operators(), operator -> !(operator instanceof CountRows));
    boolean plain =
        feed.source() instanceof TableScan
            && feed.operators().stream()
                .dropWhile(operator -> !(operator instanceof CountRows))
                .skip(1)
                .allMatch(Project.class::isInstance);
    return plain
        ? new Pipeline.Mapped(mapped.types(), List.of(new Pipeline.Feed(feed.source(), operators)))
        : pipeline;
  }
}
