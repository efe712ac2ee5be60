package io.dovetail.joins.spatial;

import io.dovetail.fudj.Bucket;
import io.dovetail.fudj.Deduplication;
import io.dovetail.fudj.JoinTraits;
import io.dovetail.fudj.PairConsumer;
import io.dovetail.fudj.PartitionedJoin;
import io.dovetail.fudj.Summarizer;
import io.dovetail.joins.sample.PairSample;
import java.io.Serializable;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds candidates for each left shape's {@code k} nearest right ones: the k nearest in each cell
 * that may hold one. The caller keeps the k nearest of those. With one bucket they are the answer.
 *
 * <p>The k-th nearest of some sampled right shapes is no nearer than the k-th nearest of all, so
 * that distance bounds the cells to ask. A right shape in several cells competes only in the one
 * that {@link SpatialJoin} would report the pair in, so no pair comes twice.
 *
 * @param ties whether every right shape as near as the k-th is wanted too
 */
public record NearestJoin(Metric metric, int k, boolean ties)
    implements PartitionedJoin<Shape, Shape, PairSample, PairSample, NearestJoin.Plan> {
  /** The cells, and a vertex of each sampled right shape. */
  public static final class Plan implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Cells cells;
    private final PairSample vertices;
    private transient @Nullable NearestIndex index;

    private Plan(Cells cells, PairSample vertices) {
      this.cells = cells;
      this.vertices = vertices;
    }
  }

  @Override
  public Summarizer<Shape, PairSample> leftSummarizer() {
    return new Vertices(false);
  }

  @Override
  public Summarizer<Shape, PairSample> rightSummarizer() {
    return new Vertices(false);
  }

  @Override
  public Plan divide(PairSample left, PairSample right, int buckets) {
    // Cells with few of the sampled shapes would be small beside the bound, so queries would ask
    // many.
    int wanted = (int) Math.min(buckets, Math.max(16, right.size() / (4L * k)));
    return new Plan(Cells.of(List.of(left, right), wanted), right);
  }

  @Override
  public void assignLeft(Shape key, Plan plan, LongConsumer buckets) {
    for (Envelope box : within(key, plan)) {
      plan.cells.cellsOf(box, buckets);
    }
  }

  @Override
  public void assignRight(Shape key, Plan plan, LongConsumer buckets) {
    for (Envelope box : metric.boxes(key, 0)) {
      plan.cells.cellsOf(box, buckets);
    }
  }

  @Override
  public void joinBuckets(Bucket<Shape> left, Bucket<Shape> right, Plan plan, PairConsumer pairs) {
    List<Shape> candidates = IntStream.range(0, right.size()).mapToObj(right::key).toList();
    NearestIndex index = new NearestIndex(metric, candidates, k, ties);
    boolean inOneCellEach = plan.cells.count() == 1 || candidates.stream().allMatch(Shape::isPoint);
    for (int position = 0; position < left.size(); position++) {
      Shape query = left.key(position);
      List<Envelope> boxes = inOneCellEach ? null : within(query, plan);
      int count =
          index.search(
              query,
              other ->
                  boxes == null || owns(plan.cells, (int) left.id(), boxes, candidates.get(other)));
      for (int i = 0; i < count; i++) {
        pairs.accept(position, index.found(i));
      }
    }
  }

  /** Ties may add partners, but k remains the best guess. */
  @Override
  public JoinTraits traits() {
    return JoinTraits.NONE.withWholeIndex().withPartnersPerLeft(k);
  }

  @Override
  public Deduplication deduplication() {
    return Deduplication.NONE;
  }

  private boolean owns(Cells cells, int cell, List<Envelope> boxes, Shape candidate) {
    if (metric != Metric.PLANE) {
      return cells.ownedCorner(cell, boxes, metric.boxes(candidate, 0)) != null;
    }
    Envelope box = boxes.get(0);
    return cells.owns(
        cell, Math.max(box.getMinX(), candidate.minX), Math.max(box.getMinY(), candidate.minY));
  }

  private List<Envelope> within(Shape query, Plan plan) {
    if (plan.cells.count() == 1) {
      return List.of(query.box());
    }
    if (plan.vertices.size() < k) {
      return metric.boxes(query, Double.POSITIVE_INFINITY);
    }
    if (plan.index == null) {
      plan.index =
          new NearestIndex(
              metric,
              IntStream.range(0, plan.vertices.size())
                  .mapToObj(i -> Vertices.point(plan.vertices, i))
                  .toList(),
              k,
              false);
    }
    plan.index.search(query.firstVertex(), other -> true);
    return metric.boxes(query, new Near(metric, plan.index.farthest() * metric.stretch()).reach());
  }
}
