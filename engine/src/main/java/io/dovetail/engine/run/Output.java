package io.dovetail.engine.run;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.job.JobPlan;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.sketch.KeySketches;
import io.dovetail.core.sketch.RowSample;
import io.dovetail.core.store.Dataset;
import io.dovetail.core.store.StoreBlocks;
import io.dovetail.engine.report.Stage;
import io.dovetail.joins.engine.Summary;
import io.dovetail.joins.engine.SummaryRequest;
import io.dovetail.planner.estimate.KeyStatistics;
import io.dovetail.planner.estimate.Sample;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.order.Needs;
import io.dovetail.planner.physical.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One dataset to write, with the statistics and the summaries that one or more orders want of it.
 */
final class Output {
  private final String name;
  private final List<Task.Output> orders = new ArrayList<>();
  private final List<Stage> stages = new ArrayList<>();
  private final List<SummaryRequest<?, ?>> summaries = new ArrayList<>();
  private final List<Expr> keys = new ArrayList<>();
  private Pipeline pipeline;

  Output(String name, Pipeline pipeline) {
    this.name = name;
    this.pipeline = pipeline;
  }

  void add(Task.Output order, List<Stage> fused) {
    if (!orders.isEmpty()) {
      fused.forEach(
          stage -> pipeline = pipeline.then(new CountRows(stage.counter()), pipeline.types()));
    }
    orders.add(order);
    stages.addAll(fused);
    Needs needs = order.needs().orElse(Needs.NONE);
    needs.summaries().stream()
        .filter(request -> !leavesToSample(order, request))
        .map(request -> request.withParts(order.layout()::bind))
        .filter(bound -> !summaries.contains(bound))
        .forEachOrdered(summaries::add);
    needs.equalKeys().stream()
        .map(order.layout()::bind)
        .filter(bound -> !keys.contains(bound))
        .forEachOrdered(keys::add);
  }

  List<Stage> stages() {
    return stages;
  }

  boolean isMapped() {
    return pipeline instanceof Pipeline.Mapped;
  }

  JobPlan plan(String jobName) {
    List<Flow> flows = new ArrayList<>(List.of(new StoreBlocks(name)));
    if (orders.stream().anyMatch(order -> order.needs().isPresent())) {
      flows.add(RowSample.flow(name + "-sample"));
    }
    summaries.forEach(request -> flows.add(request.flow(summaryName(request))));
    keys.forEach(key -> flows.add(KeySketches.flow(sketchName(key), key)));
    return pipeline.into(jobName, Flow.tee(flows));
  }

  /** By their numbers. */
  Map<Integer, Result> results(JobResult job) {
    Dataset rows = job.dataset(name, pipeline.types());
    Map<Integer, Result> results = new HashMap<>();
    orders.forEach(
        order ->
            results.put(
                order.result(),
                order
                    .needs()
                    .map(needs -> measured(rows, order.layout(), needs, job))
                    .orElseGet(() -> Result.of(rows))));
    return results;
  }

  private Result measured(Dataset rows, Layout layout, Needs needs, JobResult job) {
    double count = (double) rows.rows();
    Block sample =
        job.merged(name + "-sample", RowSample.class)
            .map(RowSample::rows)
            .orElseGet(() -> Block.of(pipeline.types(), List.of()));
    Map<Expr, KeyStatistics> known = new HashMap<>();
    needs
        .equalKeys()
        .forEach(
            key ->
                known.put(
                    key,
                    KeyStatistics.of(
                        job.merged(sketchName(layout.bind(key)), KeySketches.class).orElseThrow(),
                        count)));
    Map<SummaryRequest<?, ?>, Summary> made = new HashMap<>();
    for (SummaryRequest<?, ?> request : needs.summaries()) {
      SummaryRequest<?, ?> bound = request.withParts(layout::bind);
      if (summaries.contains(bound)) {
        made.put(request, bound.result(summaryName(bound), job));
      } else {
        bound.extrapolate(sample, count).ifPresent(summary -> made.put(request, summary));
      }
    }
    return new Result(
        rows,
        new Statistics(
            count,
            (double) rows.memoryBytes() / Math.max(1, count),
            List.of(new Sample(layout, sample)),
            known),
        made);
  }

  /** Wide values leave a sample few rows, and then a job of its own would have to summarize. */
  private static boolean leavesToSample(Task.Output order, SummaryRequest<?, ?> request) {
    return request.acceptsSampleOf(order.expected().rows())
        && order.layout().types().stream().noneMatch(type -> type.storage() == Type.Storage.BYTES);
  }

  private String summaryName(SummaryRequest<?, ?> bound) {
    return name + "-summary" + summaries.indexOf(bound);
  }

  private String sketchName(Expr key) {
    return name + "-key" + keys.indexOf(key);
  }
}
