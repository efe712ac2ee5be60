package io.dovetail.interval;

import io.dovetail.fudj.Spilling;
import java.io.Serializable;

/**
 * The closed stretch of the axis that a row occupies. Rows can join only if their stretches meet. A
 * reversed row occupies what lies between its ends, so it loses no partner.
 *
 * @param skipsFirst whether partners lie strictly above the first end
 * @param skipsSecond whether they lie strictly below the second
 */
public record Extent(Kind kind, boolean skipsFirst, boolean skipsSecond) implements Serializable {
  public static final Extent POINT = new Extent(Kind.PROJECT, false, false);

  /** The three operations of Chawda et al., "Processing Interval Joins on Map-Reduce", 2014. */
  public enum Kind {
    /** The first end alone, which lies in one partition. */
    PROJECT,
    /** From the first end to the second. */
    SPLIT,
    /** From the first end upwards. */
    REPLICATE
  }

  public long low(long first, long second) {
    return Math.min(from(first), to(first, second));
  }

  public long high(long first, long second) {
    return Math.max(from(first), to(first, second));
  }

  /**
   * Writes the low and the high end of as many rows as those arrays hold, and tells whether each
   * stretch is just what its ends say: not reversed, and not cut at a long's limits.
   */
  public boolean ofEach(long[] firsts, long[] seconds, long[] lows, long[] highs) {
    boolean faithful = true;
    for (int row = 0; row < lows.length; row++) {
      long from = from(firsts[row]);
      long to = to(firsts[row], seconds[row]);
      lows[row] = from;
      highs[row] = to;
      if (from > to || firsts[row] == Long.MAX_VALUE || seconds[row] == Long.MIN_VALUE) {
        faithful = false;
        lows[row] = Math.min(from, to);
        highs[row] = Math.max(from, to);
      }
    }
    return faithful;
  }

  Spilling.Axis<Ends> axis() {
    return new Spilling.Axis<>(
        ends -> low(ends.first(), ends.second()), ends -> high(ends.first(), ends.second()));
  }

  private long from(long first) {
    return skipsFirst && first != Long.MAX_VALUE ? first + 1 : first;
  }

  private long to(long first, long second) {
    if (kind == Kind.SPLIT) {
      return skipsSecond && second != Long.MIN_VALUE ? second - 1 : second;
    }
    return kind == Kind.PROJECT ? first : Long.MAX_VALUE;
  }
}
