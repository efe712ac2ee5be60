package io.dovetail.joins.spatial;

import io.dovetail.fudj.Bucket;
import io.dovetail.fudj.Deduplication;
import io.dovetail.fudj.FlexibleJoin;
import io.dovetail.fudj.PairConsumer;
import io.dovetail.fudj.Summarizer;
import io.dovetail.joins.sample.PairSample;
import java.io.Serializable;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * The partition-based spatial merge join (Patel and DeWitt, 1996), over cells that follow the data.
 *
 * <p>A shape goes to every cell that its box touches; for a test with a reach, one side's boxes are
 * widened by it. Two boxes that meet share the lower left corner of their intersection, and the
 * pair is reported only in the one cell that holds that corner.
 */
public record SpatialJoin(ShapeCondition test)
    implements FlexibleJoin<Shape, Shape, PairSample, PairSample, SpatialJoin.Plan> {
  /** The cells, and which side is widened. */
  public record Plan(Cells cells, double leftReach, double rightReach) implements Serializable {}

  @Override
  public Summarizer<Shape, PairSample> leftSummarizer() {
    return new Vertices(true);
  }

  @Override
  public Summarizer<Shape, PairSample> rightSummarizer() {
    return new Vertices(true);
  }

  @Override
  public Plan divide(PairSample left, PairSample right, int buckets) {

    boolean widenLeft = left.offered() <= right.offered();
    return new Plan(
        Cells.of(List.of(left, right), buckets),
        widenLeft ? test.reach() : 0,
        widenLeft ? 0 : test.reach());
  }

  @Override
  public void assignLeft(Shape key, Plan plan, LongConsumer buckets) {
    assign(key, plan.leftReach(), plan.cells(), buckets);
  }

  @Override
  public void assignRight(Shape key, Plan plan, LongConsumer buckets) {
    assign(key, plan.rightReach(), plan.cells(), buckets);
  }

  @Override
  public boolean verify(Shape left, Shape right, Plan plan) {
    return test.holds(left, right);
  }

  @Override
  public void joinBuckets(Bucket<Shape> left, Bucket<Shape> right, Plan plan, PairConsumer pairs) {
    CellSide lefts = new CellSide(left, test.metric(), plan.leftReach());
    int cell = (int) left.id();
    int[] twins = test.isSymmetric() && test.reach() == 0 ? Twins.of(left, right) : null;
    if (twins != null) {
      joinToItself(lefts, twins, plan.cells(), cell, pairs);
      return;
    }
    CellSide rights = new CellSide(right, test.metric(), plan.rightReach());
    if (rights.isBetterToIndexThan(lefts)) {
      rights.probe(
          lefts,
          plan.cells(),
          cell,
          (r, rightShape, l, leftShape) -> {
            if (test.holds(leftShape, rightShape)) {
              pairs.accept(l, r);
            }
          });
    } else {
      lefts.probe(
          rights,
          plan.cells(),
          cell,
          (l, leftShape, r, rightShape) -> {
            if (test.holds(leftShape, rightShape)) {
              pairs.accept(l, r);
            }
          });
    }
  }

  @Override
  public Deduplication deduplication() {
    return Deduplication.NONE;
  }

  /** For a symmetric test, which then serves a pair and its mirror image. */
  private void joinToItself(
      CellSide shapes, int[] twins, Cells cells, int cell, PairConsumer pairs) {
    shapes.probeItself(
        cells,
        cell,
        (one, oneShape, other, otherShape) -> {
          if (test.holds(oneShape, otherShape)) {
            pairs.accept(one, twins[other]);
            if (one != other) {
              pairs.accept(other, twins[one]);
            }
          }
        });
  }

  private void assign(Shape shape, double reach, Cells cells, LongConsumer buckets) {
    if (shape.isPoint() && reach == 0) {
      buckets.accept(cells.cellOf(shape.minX, shape.minY));
    } else {
      test.metric().boxes(shape, reach).forEach(box -> cells.cellsOf(box, buckets));
    }
  }
}
