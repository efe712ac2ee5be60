package io.dovetail.joins.bulk;

import io.dovetail.fudj.PairConsumer;

/**
 * Pairs, as ranges of partners: {@code singles[i]} of one side meets the other side's {@code
 * others[froms[i]]} up to {@code others[tos[i]]}, for each i that {@code tos} has.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Ranges(Side side, int[] singles, int[] others, int[] froms, int[] tos) {
  /** What the engine gives a local join, if it can make use of whole ranges. */
  public interface Taker extends PairConsumer {
    void accept(Ranges ranges);
  }

  public void giveTo(PairConsumer pairs) {
    if (pairs instanceof Taker taker) {
      taker.accept(this);
      return;
    }
    for (int i = 0; i < tos.length; i++) {
      for (int at = froms[i]; at < tos[i]; at++) {
        pairs.accept(
            side == Side.LEFT ? singles[i] : others[at],
            side == Side.LEFT ? others[at] : singles[i]);
      }
    }
  }

  public long pairs() {
    long pairs = 0;
    for (int i = 0; i < tos.length; i++) {
      pairs += tos[i] - froms[i];
    }
    return pairs;
  }
}
