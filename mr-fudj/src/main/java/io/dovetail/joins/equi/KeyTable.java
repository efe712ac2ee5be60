package io.dovetail.joins.equi;

import io.dovetail.joins.bulk.Ranges;
import io.dovetail.joins.bulk.Side;

/** The positions of a bucket's keys, found by value. Those of equal keys lie together. */
final class KeyTable {
  /**
   * The first position of a key plus one, or 0. At most a quarter are in use, so most searches end
   * at once.
   */
  private final int[] slots;

  private final int shift;
  private final long[] keys;

  /** By the first position of a key: where all of its lie in {@link #positions}. */
  private final int[] starts;

  private final int[] positions;

  KeyTable(long[] keys, int count) {
    int bits = Math.min(30, Integer.SIZE + 2 - Integer.numberOfLeadingZeros(count));
    this.slots = new int[1 << bits];
    this.shift = Long.SIZE - bits;
    this.keys = keys;
    int[] firsts = new int[count];
    starts = new int[count + 1];
    for (int position = 0; position < count; position++) {
      int slot = slotOf(keys[position]);
      if (slots[slot] == 0) {
        slots[slot] = position + 1;
      }
      firsts[position] = slots[slot] - 1;
      starts[firsts[position]]++;
    }
    for (int first = 1; first <= count; first++) {
      starts[first] += starts[first - 1];
    }
    positions = new int[count];
    for (int position = count - 1; position >= 0; position--) {
      positions[--starts[firsts[position]]] = position;
    }
  }

  /** Each key of the other side with its equals here. */
  Ranges probe(Side side, long[] others, int count) {
    int[] found = new int[count];
    int[] froms = new int[count];
    int size = 0;
    for (int other = 0; other < count; other++) {
      found[size] = other;
      froms[size] = slots[slotOf(others[other])];
      size += -froms[size] >>> 31;
    }
    int[] tos = new int[size];
    for (int i = 0; i < size; i++) {
      tos[i] = starts[froms[i]];
      froms[i] = starts[froms[i] - 1];
    }
    return new Ranges(side, found, positions, froms, tos);
  }

  private int slotOf(long key) {
    int slot = (int) (((key ^ (key >>> Integer.SIZE)) * 0x9e3779b97f4a7c15L) >>> shift);
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
