package io.dovetail.interval.local;

import io.dovetail.fudj.PairConsumer;
import io.dovetail.fudj.Spilling;
import java.util.List;
import java.util.Locale;
import java.util.function.LongToIntFunction;
import java.util.function.ToLongFunction;

/**
 * The algorithms that find the pairs of closed intervals that meet. They are those that Carman
 * compares in "Interval Joins for Big Data" (2020).
 */
public enum LocalJoin {
  SM,
  TS,
  FS,
  OIP,
  DIP;

  /** Reports each pair once, and returns how many pairs it tested for overlap. */
  public long join(Run left, Run right, PairConsumer pairs) {
    if (left.size() == 0 || right.size() == 0) {
      return 0;
    }
    return switch (this) {
      case SM -> SortMerge.join(left, right, pairs);
      case TS -> TimeSweep.join(left, right, pairs);
      case FS -> ForwardScan.join(left, right, pairs);
      case OIP -> OverlapPartitions.join(left, right, pairs);
      case DIP -> DisjointPartitions.join(left, right, pairs);
    };
  }

  /**
   * Its memory-bounded form.
   *
   * @param slots the slot of an instant, by which OIP partitions; they ascend with time
   */
  public <K> Spilling<K, K> bounded(
      Spilling.Axis<K> left, Spilling.Axis<K> right, LongToIntFunction slots) {
    return switch (this) {
      case SM -> new Spilling<>(left, right, BoundedSweeps::sortMerge);
      case TS ->
          new Spilling<>(
              left, right, area -> BoundedSweeps.timeSweep(area, area.smaller(), area.larger()));
      case FS -> new Spilling<>(left, right, BoundedSweeps::forwardScan);
      case OIP ->
          new Spilling<>(
              bySlots(left, slots), bySlots(right, slots), BoundedPartitions::overlapping);
      case DIP -> new Spilling<>(left, right, BoundedPartitions::disjoint);
    };
  }

  private static <K> Spilling.Axis<K> bySlots(Spilling.Axis<K> axis, LongToIntFunction slots) {
    ToLongFunction<K> partition =
        key ->
            ((long) slots.applyAsInt(axis.low().applyAsLong(key)) << Integer.SIZE)
                | slots.applyAsInt(axis.high().applyAsLong(key));
    return new Spilling.Axis<>(axis.low(), axis.high(), List.of(partition, axis.low()));
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
