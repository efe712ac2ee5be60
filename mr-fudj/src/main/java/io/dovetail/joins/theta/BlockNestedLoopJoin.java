package io.dovetail.joins.theta;

import io.dovetail.fudj.Bucket;
import io.dovetail.fudj.Deduplication;
import io.dovetail.fudj.PairConsumer;
import io.dovetail.fudj.PartitionedJoin;
import io.dovetail.fudj.Summarizer;
import java.io.Serializable;
import java.util.function.LongConsumer;

/**
 * Pairs every row with every row, for the engine to check the conditions on. Buckets are the cells
 * of a grid: a left row goes to one of its rows and a right row to one of its columns, and those
 * cross in exactly one cell (Okcan and Riedewald, "Processing Theta-Joins using MapReduce", 2011).
 * A key is any number that spreads the rows evenly.
 */
public record BlockNestedLoopJoin()
    implements PartitionedJoin<Long, Long, Long, Long, BlockNestedLoopJoin.Grid> {

  /** The plan. */
  public record Grid(int rows, int columns) implements Serializable {}

  private record Count() implements Summarizer<Long, Long> {
    @Override
    public Long empty() {
      return 0L;
    }

    @Override
    public Long add(Long summary, Long key) {
      return summary + 1;
    }

    @Override
    public Long merge(Long first, Long second) {
      return first + second;
    }
  }

  @Override
  public Summarizer<Long, Long> leftSummarizer() {
    return new Count();
  }

  @Override
  public Summarizer<Long, Long> rightSummarizer() {
    return new Count();
  }

  /** Square cells copy the fewest rows. */
  @Override
  public Grid divide(Long left, Long right, int buckets) {
    long ideal = Math.round(Math.sqrt(buckets * (left + 1.0) / (right + 1.0)));
    int rows = (int) Math.max(1, Math.min(buckets, ideal));
    return new Grid(rows, (buckets + rows - 1) / rows);
  }

  @Override
  public void assignLeft(Long key, Grid grid, LongConsumer buckets) {
    long row = Math.floorMod(key, grid.rows());
    for (int column = 0; column < grid.columns(); column++) {
      buckets.accept(row * grid.columns() + column);
    }
  }

  @Override
  public void assignRight(Long key, Grid grid, LongConsumer buckets) {
    int column = Math.floorMod(key, grid.columns());
    for (long row = 0; row < grid.rows(); row++) {
      buckets.accept(row * grid.columns() + column);
    }
  }

  @Override
  public void joinBuckets(Bucket<Long> left, Bucket<Long> right, Grid grid, PairConsumer pairs) {
    for (int l = 0; l < left.size(); l++) {
      for (int r = 0; r < right.size(); r++) {
        pairs.accept(l, r);
      }
    }
  }

  @Override
  public Deduplication deduplication() {
    return Deduplication.NONE;
  }
}
