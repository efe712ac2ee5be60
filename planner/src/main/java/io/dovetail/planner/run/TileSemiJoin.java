package io.dovetail.planner.run;

import io.dovetail.core.job.Pipeline;
import io.dovetail.hqfilter.Quadtree;
import io.dovetail.hqfilter.build.TileFilters;
import io.dovetail.hqfilter.cover.BoxTiles;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.engine.Side;
import io.dovetail.joins.spatial.Shape;
import io.dovetail.planner.estimate.Sample;
import io.dovetail.planner.graph.JoinGraph;
import io.dovetail.planner.order.JoinStep;
import io.dovetail.planner.recognise.JoinMethod;
import io.dovetail.planner.report.Stage;
import io.dovetail.planner.report.StagePlan;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/**
 * Before a shuffled spatial join, drops the larger side's rows that lie where the smaller side has
 * none, if samples show that enough do.
 */
record TileSemiJoin(JoinGraph graph, Stages stages) {
  private static final int FILTER_BYTES = 128 << 10;
  private static final double MAX_PASSING = 0.6;

  /** Fewer rows are shuffled sooner than the filter's job has run. */
  private static final double MIN_DROPPED_ROWS = 20_000;

  /** The step's two inputs. */
  List<Input> apply(JoinStep step, List<Input> inputs) throws IOException {
    if (!step.shuffles() || step.method().boxes().isEmpty()) {
      return inputs;
    }
    JoinMethod.Boxes boxes = step.method().boxes().get();
    Side side =
        inputs.get(0).operand().rows() >= inputs.get(1).operand().rows() ? Side.LEFT : Side.RIGHT;
    Input target = side.of(inputs.get(0), inputs.get(1));
    Input source = side.of(inputs.get(1), inputs.get(0));
    JoinKey<Shape> targetKey = boxes.key(side);
    JoinKey<Shape> sourceKey = boxes.key(side.other());
    Optional<Sample> tried = target.operand().statistics().sampleOf(targetKey.parts());
    Optional<Sample> some = source.operand().statistics().sampleOf(sourceKey.parts());
    if (tried.isEmpty() || some.isEmpty() || source.rows().stored().isEmpty()) {
      return inputs;
    }
    Envelope extent = new Envelope();
    sourceKey.withParts(some.get().layout()::bind).read(some.get().rows()).stream()
        .filter(Objects::nonNull)
        .forEach(shape -> extent.expandToInclude(shape.box()));
    extent.expandBy(extent.maxExtent() / 8);
    BoxTiles ofSample = new BoxTiles(targetKey.withParts(tried.get().layout()::bind), extent, 0);
    ToDoubleFunction<Quadtree> passing =
        tree ->
            Math.max(0.5, ofSample.within(tree).apply(tried.get().rows()).rows())
                / tried.get().rows().rows();
    // A coarse tree of a sample stands in for the rows that the sample missed.
    Quadtree rough =
        TileFilters.quadtree(
            some.get().rows(),
            new BoxTiles(sourceKey.withParts(some.get().layout()::bind), extent, boxes.reach()),
            BoxTiles.LEVEL,
            some.get().rows().rows() / 4 + 16);
    double expected = passing.applyAsDouble(rough);
    if (expected > MAX_PASSING
        || (1 - expected) * target.operand().rows()
            < Math.max(MIN_DROPPED_ROWS, source.operand().rows())) {
      return inputs;
    }
    Rows rows = target.rows();
    Stage stage =
        stages.add(
            StagePlan.filter(
                "hq-filter",
                target.operand().label(),
                source.operand().label(),
                graph.describe(targetKey.parts(), ", "),
                Stream.concat(rows.makers().stream(), source.rows().makers().stream()).toList(),
                rows.estimate(),
                expected));
    Quadtree tree =
        TileFilters.quadtree(
            source.rows().pipeline(),
            new BoxTiles(sourceKey.withParts(source.layout()::bind), extent, boxes.reach()),
            BoxTiles.LEVEL,
            FILTER_BYTES,
            stages.runnerFor(List.of(stage)));
    Pipeline kept =
        rows.pipeline()
            .then(
                new BoxTiles(targetKey.withParts(target.layout()::bind), extent, 0).within(tree),
                rows.pipeline().types());
    Input filtered =
        new Input(
            target.operand(),
            target.layout(),
            Rows.madeBy(stage, kept, rows.fused()),
            target.summaries(),
            target.filteredBy());
    return List.of(side.of(filtered, source), side.of(source, filtered));
  }
}
