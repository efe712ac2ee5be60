package io.dovetail.fudj;

import java.io.IOException;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * A join's own way through a partition that does not fit in memory. The engine sorts each side into
 * frames on disk, and the join says which of them meet in memory, and when.
 *
 * @param <L> the left key
 * @param <R> the right key
 */
public record Spilling<L, R>(Axis<L> left, Axis<R> right, Schedule schedule) {
  /**
   * Where a side's keys lie. Two keys may join only if their closed stretches meet.
   *
   * @param order what the side is sorted by, the most significant first; not empty
   */
  public record Axis<K>(
      ToLongFunction<K> low, ToLongFunction<K> high, List<ToLongFunction<K>> order) {
    /** Checks and copies the order. */
    public Axis {
      order = List.copyOf(order);
      if (order.isEmpty()) {
        throw new IllegalArgumentException("an axis needs something to sort by");
      }
    }

    /** Sorted by the low ends. */
    public Axis(ToLongFunction<K> low, ToLongFunction<K> high) {
      this(low, high, List.of(low));
    }
  }

  /** Reads, keeps and drops frames. */
  @FunctionalInterface
  public interface Schedule {
    /** Brings any two rows whose stretches meet into exactly one {@link SpillArea#join}. */
    void run(SpillArea area) throws IOException;
  }
}
