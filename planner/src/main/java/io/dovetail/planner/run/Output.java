package io.dovetail.planner.run;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockCodec;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.Flow;
import io.dovetail.core.job.JobPlan;
import io.dovetail.core.job.JobResult;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.sketch.KeySketches;
import io.dovetail.core.sketch.RowSample;
import io.dovetail.core.store.Dataset;
import io.dovetail.core.store.StoreBlocks;
import io.dovetail.joins.engine.Summary;
import io.dovetail.joins.engine.SummaryRequest;
import io.dovetail.planner.report.Stage;
import io.dovetail.schemas.StageStatistics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;

/**
 * One dataset to write, with the statistics and the summaries that one or more orders want of it.
 */
final class Output {
  private final String name;
  private final List<Stage> fused = new ArrayList<>();
  private final List<SummaryRequest<?, ?>> summaries = new ArrayList<>();
  private final List<Expr> keys = new ArrayList<>();
  private Pipeline pipeline;
  private boolean ordered;

  Output(String name, Pipeline pipeline) {
    this.name = name;
    this.pipeline = pipeline;
  }

  void add(Materializer.Order order) {
    if (ordered) {
      order
          .input()
          .rows()
          .fused()
          .forEach(
              stage -> pipeline = pipeline.then(new CountRows(stage.counter()), pipeline.types()));
    }
    ordered = true;
    fused.addAll(order.input().rows().fused());
    order.needs().summaries().stream()
        .filter(request -> !order.leavesToSample(request))
        .map(request -> request.withParts(order.layout()::bind))
        .filter(bound -> !summaries.contains(bound))
        .forEachOrdered(summaries::add);
    order.needs().equalKeys().stream()
        .map(order.layout()::bind)
        .filter(bound -> !keys.contains(bound))
        .forEachOrdered(keys::add);
  }

  List<Stage> fused() {
    return fused;
  }

  boolean isMapped() {
    return pipeline instanceof Pipeline.Mapped;
  }

  JobPlan plan(String jobName) {
    List<Flow> flows =
        new ArrayList<>(List.of(new StoreBlocks(name), RowSample.flow(name + "-sample")));
    summaries.forEach(request -> flows.add(request.flow(summaryName(request))));
    keys.forEach(key -> flows.add(KeySketches.flow(sketchName(key), key)));
    return pipeline.into(jobName, Flow.tee(flows));
  }

  Dataset dataset(JobResult job) {
    return job.dataset(name, pipeline.types());
  }

  Map<SummaryRequest<?, ?>, Summary> summaries(Materializer.Order order, JobResult job) {
    Map<SummaryRequest<?, ?>, Summary> made = new HashMap<>();
    for (SummaryRequest<?, ?> request : order.needs().summaries()) {
      SummaryRequest<?, ?> bound = request.withParts(order.layout()::bind);
      if (summaries.contains(bound)) {
        made.put(request, bound.result(summaryName(bound), job));
      } else {
        bound
            .extrapolate(sample(job), (double) dataset(job).rows())
            .ifPresent(summary -> made.put(request, summary));
      }
    }
    return made;
  }

  StageStatistics statistics(JobResult job) {
    Dataset rows = dataset(job);

    return new StageStatistics(
        rows.rows(),
        rows.memoryBytes(),
        new BlockCodec().encode(sample(job)),
        keys.stream()
            .map(
                key ->
                    job.merged(sketchName(key), KeySketches.class)
                        .orElseThrow()
                        .stored(nameOf(key)))
            .toList());
  }

  Path statisticsFile(JobResult job) {
    return new Path(job.directory(), "_" + name + "-statistics.avro");
  }

  /** An expression as stored files name it, with its columns by number. */
  static String nameOf(Expr expr) {
    return expr.describe(column -> "$" + column);
  }

  private Block sample(JobResult job) {
    return job.merged(name + "-sample", RowSample.class)
        .map(RowSample::rows)
        .orElseGet(() -> Block.of(pipeline.types(), List.of()));
  }

  private String summaryName(SummaryRequest<?, ?> bound) {
    return name + "-summary" + summaries.indexOf(bound);
  }

  private String sketchName(Expr key) {
    return name + "-key" + keys.indexOf(key);
  }
}
