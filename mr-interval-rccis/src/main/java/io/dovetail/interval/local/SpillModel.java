package io.dovetail.interval.local;

import io.dovetail.joins.engine.SpillSizes;
import java.util.List;

/**
 * The I/O of a shuffled interval join, by each way to spill that can run.
 *
 * @param range of the whole join, in instants
 * @param held the side that a reducer tries to keep in memory
 * @param budget a task's memory, in bytes
 */
public record SpillModel(double range, Input held, Input streamed, Spread spread, double budget) {
  /**
   * One side.
   *
   * @param rowBytes what a row takes in a block
   * @param keyBytes what its key takes while it is joined
   * @param packing the share of {@code rowBytes} that it takes on disk
   */
  public record Input(List<Arrivals> classes, double rowBytes, double keyBytes, double packing) {
    double diskBytes() {
      return rowBytes * packing;
    }

    double joinBytes() {
      return rowBytes + keyBytes + SpillSizes.ASSIGNED_BYTES_PER_ROW;
    }
  }

  /**
   * How rows go to reducers.
   *
   * @param buckets along the axis; each is divided further by the equal keys
   * @param splits whether the engine can split a partition by bucket
   */
  public record Spread(double partitions, double buckets, double keys, boolean splits) {
    double groups() {
      return buckets * keys;
    }
  }

  /** Over all partitions. */
  public SpillCost cost(LocalJoin algorithm, SpillMethod method) {
    double partitions = Math.min(spread.partitions, spread.groups());
    if (partitions == 0 || fits(rows(held, partitions, true))) {
      return SpillCost.NONE;
    }
    return method == SpillMethod.SPLIT
        ? split(partitions)
        : new BoundedModel(part(held, partitions), part(streamed, partitions), budget)
            .cost(algorithm, range / spread.buckets)
            .times(partitions);
  }

  /** Each level of splits writes and reads both sides; the last may then go part by part. */
  private SpillCost split(double partitions) {
    SpillCost total = SpillCost.NONE;
    double files = partitions;
    for (double before = rows(held, files, true); !fits(before); ) {
      total =
          total.plus(SpillCost.overhead(0, files * 2 * (spread.splits ? SpillSizes.FAN_OUT : 1)));
      double groups = spread.splits ? spread.groups() / files : 1;
      files *= SpillSizes.FAN_OUT * (1 - Math.pow(1 - 1.0 / SpillSizes.FAN_OUT, groups));
      double helds = rows(held, files, files == partitions);
      double others = rows(streamed, files, files == partitions);
      boolean shrinks = helds <= before * SpillSizes.USEFUL_SPLIT;
      double passes = shrinks ? 1 : Math.ceil(helds * held.joinBytes() / (budget / 2));
      total =
          total.plus(
              SpillCost.moving(helds, helds, held.diskBytes())
                  .plus(SpillCost.moving(others, others * passes, streamed.diskBytes()))
                  .times(files));
      before = shrinks ? helds : 0;
    }
    return total;
  }

  private boolean fits(double heldRows) {
    return heldRows * held.joinBytes() <= budget / 2;
  }

  /**
   * The rows in one of so many places, over which the groups are dealt in turn or by a hash. A row
   * goes to each place that has one of its buckets.
   */
  private double rows(Input side, double places, boolean inTurn) {
    double rows = 0;
    for (Arrivals one : side.classes) {
      double touched = Math.min(spread.buckets, 1 + (one.duration() - 1) * spread.buckets / range);
      double share =
          inTurn || places >= spread.groups()
              ? Math.min(1, touched / places)
              : 1 - Math.pow(1 - 1 / places, touched);
      rows += one.rate() * range * share;
    }
    return rows;
  }

  /** A partition has stretches of the axis at their full density, but only some of the keys. */
  private BoundedModel.Part part(Input side, double partitions) {
    double rows = rows(side, partitions, true);
    Arrivals worst = Arrivals.worstOf(side.classes);
    double share = Math.max(1 / Math.min(spread.keys, partitions), rows / (worst.rate() * range));
    return new BoundedModel.Part(
        side,
        rows,
        worst.rate() * share,
        worst.duration(),
        Math.min(rows, share * side.classes.stream().mapToDouble(Arrivals::active).sum()));
  }
}
