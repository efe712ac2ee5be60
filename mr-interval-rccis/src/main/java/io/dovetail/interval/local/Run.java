package io.dovetail.interval.local;

import io.dovetail.core.data.RadixOrder;

/** Closed intervals in the order of their low ends: those from {@code from} up to {@code to}. */
public final class Run {
  final long[] lows;
  final long[] highs;

  /** What a pair calls each interval. */
  final int[] ids;

  final int from;
  final int to;

  private Run(long[] lows, long[] highs, int[] ids, int from, int to) {
    this.lows = lows;
    this.highs = highs;
    this.ids = ids;
    this.from = from;
    this.to = to;
  }

  /** Each interval's id is its position in the arrays. */
  public static Run sorted(long[] lows, long[] highs) {
    int[] order = RadixOrder.unlessAscending(lows, lows.length);
    if (order == null) {
      return new Run(lows, highs, RadixOrder.identity(lows.length), 0, lows.length);
    }
    return new Run(
        RadixOrder.gather(lows, order), RadixOrder.gather(highs, order), order, 0, order.length);
  }

  public Run startingBelow(long border) {
    return new Run(lows, highs, ids, from, firstFrom(border));
  }

  public Run startingFrom(long border) {
    return new Run(lows, highs, ids, firstFrom(border), to);
  }

  int size() {
    return to - from;
  }

  private int firstFrom(long border) {
    int at = from;
    while (at < to && lows[at] < border) {
      at++;
    }
    return at;
  }
}
