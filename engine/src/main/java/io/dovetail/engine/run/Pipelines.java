package io.dovetail.engine.run;

import io.dovetail.core.data.Block;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.job.JobRunner;
import io.dovetail.core.job.Pipeline;
import io.dovetail.core.store.Dataset;
import io.dovetail.core.store.Serialized;
import io.dovetail.engine.checkpoint.Digest;
import io.dovetail.engine.report.Stage;
import io.dovetail.hqfilter.Quadtree;
import io.dovetail.hqfilter.build.TileFilters;
import io.dovetail.hqfilter.cover.BoxTiles;
import io.dovetail.joins.outer.LookUpMatches;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.physical.Node;
import io.dovetail.relational.aggregate.Aggregation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Turns a node of the physical plan into the pipeline of its job. Some nodes first run a small job
 * of their own.
 */
record Pipelines(Site site, Stages stages, Results results) {
  /** What one reducer of an aggregate is given before another is added. */
  private static final long BYTES_PER_REDUCER = 4 << 20;

  private static final int TILE_FILTER_BYTES = 128 << 10;

  Fused of(Node node) throws IOException {
    List<Fused> inputs = new ArrayList<>();
    for (Node input : node.inputs()) {
      inputs.add(of(input));
    }
    if (inputs.isEmpty()) {
      return new Fused(source(node));
    }
    if (node instanceof Node.Staged staged) {
      Stage stage = stages.get(staged.stage());
      Fused rows = new Fused(inputs.get(0).pipeline(), Lists.append(inputs.get(0).stages(), stage));
      boolean folded =
          staged.input() instanceof Node.Joined joined && joined.output().fold() != null;
      return staged.counted() ? rows.then(new CountRows(stage.counter(), folded)) : rows;
    }
    return new Fused(over(node, Lists.map(inputs, Fused::pipeline)), Fused.stagesOf(inputs));
  }

  private Pipeline source(Node node) throws IOException {
    if (node instanceof Node.TableRows table) {
      return Pipeline.of(
          TableScan.of(site.tables(), table.table(), table.columns(), table.conditions()));
    }
    if (node instanceof Node.IndexRows found) {
      return Pipeline.of(results.lookup(found.lookup()).scan(found.columns()));
    }
    if (node instanceof Node.Constants constants) {
      return Pipeline.of(write(constants));
    }
    if (node instanceof Node.Marked marked) {
      return LookUpMatches.of(
          dataset(marked.rows()),
          marked.number(),
          Storing.partnersOf(marked.side()),
          results.partners(marked.partners()));
    }

    if (node instanceof Node.MergedSort merged) {
      return merged
          .ordering()
          .complete(dataset(merged.candidates()), runnerFor(merged.stage()), site.configuration());
    }
    return Pipeline.of(dataset(((Node.Stored) node).result()));
  }

  private Pipeline over(Node node, List<Pipeline> inputs) throws IOException {
    Pipeline input = inputs.get(0);
    if (node instanceof Node.Apply apply) {
      return input.then(apply.operator(), apply.types());
    }
    if (node instanceof Node.Concat) {
      return new Pipeline.Mapped(
          input.types(),
          inputs.stream().flatMap(part -> ((Pipeline.Mapped) part).feeds().stream()).toList());
    }
    if (node instanceof Node.Joined joined) {
      joined.warning().ifPresent(site.warnings());
      return new JoinPipeline(joined, inputs, stages, results).build();
    }
    if (node instanceof Node.KeyFiltered filtered) {
      return input.then(results.filter(filtered.filter()), input.types());
    }
    if (node instanceof Node.TileFiltered filtered) {
      Quadtree tree =
          TileFilters.quadtree(
              Pipeline.of(dataset(filtered.source())),
              filtered.sourceTiles(),
              BoxTiles.LEVEL,
              TILE_FILTER_BYTES,
              runnerFor(filtered.stage()));
      return input.then(filtered.tiles().within(tree), input.types());
    }
    if (node instanceof Node.PartialAggregate partial) {
      return partial.aggregation().partial(input);
    }
    if (node instanceof Node.MergedAggregate merged) {
      Aggregation aggregation = merged.aggregation();
      double bytes =
          merged.input() instanceof Node.Stored stored
              ? (double) dataset(stored.result()).memoryBytes()
              : Statistics.guessed(merged.rows(), input.types()).bytes();
      int reducers = (int) Math.min(site.capacity().slots(), bytes / BYTES_PER_REDUCER + 1);
      return merged.toStates()
          ? aggregation.mergeStates((Pipeline.Mapped) input, merged.rows(), reducers)
          : aggregation.complete((Pipeline.Mapped) input, merged.rows(), reducers);
    }
    if (node instanceof Node.PartialSort partial) {
      return partial.ordering().partial(input);
    }
    if (node instanceof Node.PartialWindow partial) {
      return partial.windowing().partial(input);
    }
    if (node instanceof Node.Windowed window) {
      return window.windowing().complete((Pipeline.Mapped) input, window.reducers());
    }
    Node.AsOfJoined asOf = (Node.AsOfJoined) node;
    Pipeline.Mapped left = (Pipeline.Mapped) input;
    Pipeline.Mapped right = (Pipeline.Mapped) inputs.get(1);
    List<Block> sample =
        asOf.sampled().isEmpty()
            ? List.of()
            : PipelineSampler.read(
                asOf.sampled().get().of(left, right), asOf.partitions(), site.configuration());
    return asOf.join().join(left, right, sample, asOf.partitions(), asOf.reducers());
  }

  /**
   * The file is named after its rows, so that the jobs that read it are the same in every attempt.
   */
  private Dataset write(Node.Constants constants) throws IOException {
    if (constants.rows().isEmpty()) {
      return new Dataset(constants.types(), List.of());
    }
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (List<Literal> row : constants.rows()) {
      List<@Nullable Object> boxed = new ArrayList<>();
      row.forEach(literal -> boxed.add(literal.value()));
      rows.add(boxed);
    }
    Path file =
        new Path(
            site.folder(),
            "values-" + Digest.of(Serialized.toBytes(new ArrayList<>(constants.rows()))) + ".avro");
    file.getFileSystem(site.configuration()).delete(file, false);
    return Dataset.write(
        constants.types(), List.of(Block.of(constants.types(), rows)), file, site.configuration());
  }

  private Dataset dataset(int result) {
    return results.get(result).rows();
  }

  private JobRunner runnerFor(int stage) {
    return stages.runnerFor(List.of(stages.get(stage)));
  }
}
