package io.dovetail.planner.choose;

import io.dovetail.hqfilter.Quadtree;
import io.dovetail.hqfilter.build.TileFilters;
import io.dovetail.hqfilter.cover.BoxTiles;
import io.dovetail.joins.bulk.Side;
import io.dovetail.joins.engine.JoinKey;
import io.dovetail.joins.spatial.Shape;
import io.dovetail.planner.estimate.Sample;
import io.dovetail.planner.order.JoinStep;
import io.dovetail.planner.physical.Node;
import io.dovetail.planner.recognise.JoinMethod;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;

/**
 * Before a shuffled spatial join, drops the larger side's rows that lie where the smaller side has
 * none, if samples show that enough do.
 */
record TileFilter(Draft draft) {
  private static final double MAX_PASSING = 0.6;

  /** Fewer rows are shuffled sooner than the filter's job has run. */
  private static final double MIN_DROPPED_ROWS = 20_000;

  private record Trial(Envelope extent, double passing) {}

  /** The step's two inputs. */
  List<Input> apply(JoinStep step, List<Input> inputs) {
    if (!step.shuffles() || step.method().boxes().isEmpty() || draft.isProvisional()) {
      return inputs;
    }
    JoinMethod.Boxes boxes = step.method().boxes().get();
    Side side =
        inputs.get(0).operand().rows() >= inputs.get(1).operand().rows() ? Side.LEFT : Side.RIGHT;
    Input target = side.of(inputs.get(0), inputs.get(1));
    Input source = side.of(inputs.get(1), inputs.get(0));
    Optional<Sample> tried = target.operand().statistics().sampleOf(boxes.key(side).parts());
    Optional<Sample> some = source.operand().statistics().sampleOf(boxes.key(side.other()).parts());
    if (tried.isEmpty() || some.isEmpty() || !source.operand().isStored()) {
      return inputs;
    }
    Trial trial = draft.once(() -> trial(boxes, side, tried.get(), some.get()));
    if (trial.passing() > MAX_PASSING
        || (1 - trial.passing()) * target.operand().rows()
            < Math.max(MIN_DROPPED_ROWS, source.operand().rows())) {
      return inputs;
    }
    int stage =
        draft.add(
            BloomFilter.stage(
                "hq-filter",
                target,
                source,
                draft.columns().describe(boxes.key(side).parts(), ", "),
                trial.passing()));
    Node kept =
        new Node.TileFiltered(
            stage,
            target.rows().node(),
            new BoxTiles(boxes.key(side).withParts(target.layout()::bind), trial.extent(), 0),
            source.rows().result(),
            new BoxTiles(
                boxes.key(side.other()).withParts(source.layout()::bind),
                trial.extent(),
                boxes.reach()));
    Input filtered = target.with(target.rows().then(kept, target.layout()).endingIn(stage));
    return List.of(side.of(filtered, source), side.of(source, filtered));
  }

  private static Trial trial(JoinMethod.Boxes boxes, Side side, Sample target, Sample source) {
    JoinKey<Shape> sourceKey = boxes.key(side.other()).withParts(source.layout()::bind);
    Envelope extent = new Envelope();
    sourceKey.read(source.rows()).stream()
        .filter(Objects::nonNull)
        .forEach(shape -> extent.expandToInclude(shape.box()));
    extent.expandBy(extent.maxExtent() / 8);
    // A coarse tree of a sample stands in for the rows that the sample missed.
    Quadtree rough =
        TileFilters.quadtree(
            source.rows(),
            new BoxTiles(sourceKey, extent, boxes.reach()),
            BoxTiles.LEVEL,
            source.rows().rows() / 4 + 16);
    int passing =
        new BoxTiles(boxes.key(side).withParts(target.layout()::bind), extent, 0)
            .within(rough)
            .apply(target.rows())
            .rows();
    return new Trial(extent, Math.max(0.5, passing) / target.rows().rows());
  }
}
