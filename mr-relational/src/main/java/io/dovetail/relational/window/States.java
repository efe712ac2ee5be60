package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.relational.aggregate.Accumulator;
import io.dovetail.relational.aggregate.AggregateCall;

/** Merges an aggregate's states, a block of them at a time. */
record States(AggregateCall call) {
  /** For each of some groups, a row of the states, or -1. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Picks(Block states, int[] rows) {}

  Accumulator empty(int groups) {
    Accumulator accumulator = Accumulator.of(call);
    accumulator.grow(groups);
    return accumulator;
  }

  static Block of(Accumulator accumulator, int groups) {
    return new Block(groups, accumulator.states(0, groups));
  }

  static void merge(Picks picks, Accumulator into) {
    int[] groups = new int[picks.rows().length];
    int[] rows = new int[groups.length];
    int count = 0;
    for (int group = 0; group < groups.length; group++) {
      groups[count] = group;
      rows[count] = picks.rows()[group];
      count += rows[count] < 0 ? 0 : 1;
    }
    if (count > 0) {
      into.merge(groups, picks.states().gather(rows, 0, count).columns(), count);
    }
  }

  /**
   * Each state merged with the unbroken run of states before it. Neighbours are merged in pairs,
   * the pairs are scanned, and the states between them filled in: linear work, in whole blocks.
   *
   * @param joins whether a state continues the run of the one before it
   * @param backwards whether the states are in the reverse order of their rows
   */
  Block scan(Block states, boolean[] joins, boolean backwards) {
    if (!any(joins)) {
      return states;
    }
    int pairs = joins.length / 2;
    int[] firsts = new int[pairs];
    int[] seconds = new int[pairs];
    boolean[] pairJoins = new boolean[pairs];
    for (int pair = 0; pair < pairs; pair++) {
      firsts[pair] = joins[2 * pair + 1] ? 2 * pair : -1;
      seconds[pair] = 2 * pair + 1;
      pairJoins[pair] = joins[2 * pair] && joins[2 * pair + 1];
    }
    Block scanned =
        scan(
            both(new Picks(states, firsts), new Picks(states, seconds), backwards),
            pairJoins,
            backwards);
    int[] upTo = new int[joins.length];
    int[] own = new int[joins.length];
    for (int i = 0; i < joins.length; i++) {
      boolean endsPair = i % 2 == 1;
      upTo[i] = endsPair || joins[i] ? (i - 1) / 2 : -1;
      own[i] = endsPair ? -1 : i;
    }
    return both(new Picks(scanned, upTo), new Picks(states, own), backwards);
  }

  private Block both(Picks first, Picks second, boolean backwards) {
    int groups = first.rows().length;
    Accumulator merged = empty(groups);
    merge(backwards ? second : first, merged);
    merge(backwards ? first : second, merged);
    return of(merged, groups);
  }

  private static boolean any(boolean[] flags) {
    for (boolean flag : flags) {
      if (flag) {
        return true;
      }
    }
    return false;
  }
}
