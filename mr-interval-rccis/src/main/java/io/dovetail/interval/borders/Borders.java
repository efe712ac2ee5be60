package io.dovetail.interval.borders;

import io.dovetail.core.data.RadixOrder;
import io.dovetail.joins.sample.PairSample;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Cuts the whole axis into partitions. Each holds its lower border; the outer two are unbounded.
 */
public final class Borders implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int SLOTS_PER_PARTITION = 16;

  /** The first is the least long. */
  private final long[] lows;

  /** The partition at the start of each of some equal slots, which spares most of a search. */
  private final int[] slots;

  private final int shift;

  /** From the inner borders, which must ascend. */
  public Borders(long... inner) {
    lows =
        LongStream.concat(LongStream.of(Long.MIN_VALUE), LongStream.of(inner)).distinct().toArray();
    long span = lows.length > 1 ? lows[lows.length - 1] - lows[1] : 0;
    int slotBits = Integer.SIZE - Integer.numberOfLeadingZeros(SLOTS_PER_PARTITION * lows.length);
    shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(span) - slotBits);
    slots = new int[(int) (span >>> shift) + 2];
    for (int slot = 0; lows.length > 1 && slot < slots.length - 1; slot++) {
      slots[slot] = search(lows[1] + ((long) slot << shift), 0, lows.length - 1);
    }
    slots[slots.length - 1] = lows.length - 1;
  }

  /** At most {@code partitions} of equal weight, by the first values of the samples' pairs. */
  public static Borders atQuantiles(List<PairSample> samples, int partitions) {
    LongArrayList values = new LongArrayList();
    DoubleArrayList weights = new DoubleArrayList();
    double total = 0;
    for (PairSample sample : samples) {
      for (int i = 0; partitions > 1 && i < sample.size(); i++) {
        values.add(sample.first(i));
        weights.add(sample.weight());
      }
      total += (double) sample.offered();
    }
    LongArrayList inner = new LongArrayList();
    double below = 0;
    int reached = 0;
    for (int i : RadixOrder.of(values.elements(), values.size())) {
      int partition = (int) Math.min(partitions - 1, below / total * partitions);
      if (partition > reached) {
        inner.add(values.getLong(i));
        reached = partition;
      }
      below += weights.getDouble(i);
    }
    return new Borders(inner.toLongArray());
  }

  public int count() {
    return lows.length;
  }

  public long low(int partition) {
    return lows[partition];
  }

  public long high(int partition) {
    return partition + 1 < lows.length ? lows[partition + 1] - 1 : Long.MAX_VALUE;
  }

  /** Replaces the ends of some intervals by their partitions. */
  public void toPartitions(long[] starts, long[] ends) {
    int partition = 0;
    long low = low(0);
    long high = high(0);
    for (int i = 0; i < starts.length; i++) {
      if (starts[i] < low || starts[i] > high) {
        partition = partitionOf(starts[i]);
        low = low(partition);
        high = high(partition);
      }
      starts[i] = partition;
      ends[i] = ends[i] <= high ? partition : partitionOf(ends[i]);
    }
  }

  public int partitionOf(long value) {
    int last = lows.length - 1;
    if (value >= lows[last] || value < lows[1]) {
      return value >= lows[last] ? last : 0;
    }
    int slot = (int) ((value - lows[1]) >>> shift);
    return search(value, slots[slot], slots[slot + 1]);
  }

  private int search(long value, int least, int most) {
    int low = least;
    int high = most;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (lows[middle] <= value) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
