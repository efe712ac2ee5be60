package io.dovetail.interval.local;

import io.dovetail.joins.engine.SpillSizes;
import io.dovetail.relational.sort.Ordering;

/**
 * The I/O of the memory-bounded forms in one partition, after sections 4.4.1 to 4.4.6 of Carman's
 * thesis. Unlike those, it counts the sort, and that both sorted sides are written and read.
 *
 * @param s the smaller side
 */
record BoundedModel(Part s, Part r, double budget) {
  /** The share of the memory that a flush of the time sweep frees in the long run. */
  private static final double FREED = 2.0 / 3;

  /**
   * A side's rows in the partition.
   *
   * @param duration the longest class's, as one such row holds up a flush
   * @param active how many are open at once
   */
  record Part(SpillModel.Input input, double rows, double rate, double duration, double active) {
    double bytes(double count) {
      return count * input.joinBytes();
    }

    SpillCost moving(double written, double read) {
      return SpillCost.moving(written, read, input.diskBytes());
    }

    /** The rows that start within so long of an instant, which are fewer near the end (4.16). */
    double within(double time) {
      double reach = Math.min(rows, rate * time);
      return reach - reach * reach / (2 * rows);
    }
  }

  SpillCost cost(LocalJoin algorithm, double slotWidth) {
    SpillCost more =
        switch (algorithm) {
          case SM -> sortMerge();
          case TS -> timeSweep();
          case FS -> forwardScan();
          case OIP -> overlapPartitions(slotWidth);
          case DIP -> disjointPartitions();
        };
    return sort(s).plus(sort(r)).plus(more);
  }

  private double frame() {
    return budget / SpillSizes.FRAMES;
  }

  private double memory() {
    return SpillSizes.KEPT_FRAMES * frame();
  }

  /** Runs, their merges, and the sorted file, which is read once. */
  private SpillCost sort(Part side) {
    double rowBytes = side.input.rowBytes() + Long.BYTES;
    double passes = Ordering.passes(side.rows, rowBytes, budget);
    return SpillCost.moving(side.rows * passes, side.rows * passes, rowBytes * side.input.packing())
        .plus(side.moving(side.rows, side.rows))
        .plus(SpillCost.overhead(side.rows, 1 + Ordering.runs(side.rows, rowBytes, budget)));
  }

  /** Equations 4.5 to 4.17. */
  private SpillCost sortMerge() {
    double needed = s.active + s.rate * r.duration;
    return overflows(s.bytes(Math.min(s.rows, needed))) ? replays(memory()) : SpillCost.NONE;
  }

  /** Equation 4.34 and on. A scan that has read ahead in one side goes on flushing that side. */
  private SpillCost forwardScan() {
    double ahead = s.bytes(Math.min(s.rows, s.rate * r.duration));
    return overflows(ahead + r.bytes(Math.min(r.rows, r.rate * s.duration)))
        ? replays(Math.min(memory(), Math.max(ahead, memory() / 2)))
        : SpillCost.NONE;
  }

  private SpillCost replays(double freed) {
    return r.moving(0, flushes(s, freed) * (r.within(r.duration) + r.within(s.duration)));
  }

  /** Equations 4.20 to 4.29. */
  private SpillCost timeSweep() {
    double freed = FREED * memory();
    return overflows(s.bytes(s.active) + r.bytes(r.active))
        ? r.moving(0, flushes(s, freed) * r.within(s.duration))
            .plus(s.moving(0, flushes(r, freed) * s.within(r.duration)))
        : SpillCost.NONE;
  }

  private boolean overflows(double bytes) {
    return bytes + frame() > memory();
  }

  private static double flushes(Part side, double freed) {
    return Math.floor(side.bytes(side.rows) / freed);
  }

  /** Each load after the first reads again what reaches across its border, in whole partitions. */
  private SpillCost overlapPartitions(double slotWidth) {
    double around = r.within(r.duration) + r.within(s.duration);
    double rounding = Math.min(r.rate * slotWidth, around) + frame() / r.bytes(1);
    return r.moving(0, flushes(s, memory()) * Math.min(r.rows, around + rounding));
  }

  /** Equations 4.60 to 4.64, for sets of partitions. */
  private SpillCost disjointPartitions() {
    return dealt(s, sets(s), sets(r)).plus(dealt(r, sets(r), sets(s)));
  }

  private double sets(Part side) {
    return Math.max(1, side.bytes(side.active) / BoundedPartitions.setBytes(memory(), frame()));
  }

  /** Every pass takes out one set's rows and writes the rest again. */
  private static SpillCost dealt(Part side, double sets, double otherSets) {
    double passes = Math.ceil(sets);
    double copies = passes - passes * (passes - 1) / (2 * sets);
    return side.moving(side.rows * copies, side.rows * (copies - 1 + Math.ceil(otherSets)));
  }
}
