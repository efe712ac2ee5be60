package io.dovetail.joins.text;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The fewest insertions, deletions and replacements that turn one text into another. An instance
 * keeps tables between calls, so it serves one thread, and is quickest if the first text repeats.
 */
public final class Levenshtein {
  private static final int[] NOTHING = {};

  // For each character, the places where the loaded stripe has it.
  private final long[] latinPlaces = new long[256];
  private final Int2LongOpenHashMap otherPlaces = new Int2LongOpenHashMap();
  private int[] loaded = NOTHING;
  private int loadedFrom;

  /** The arrays must not change afterwards. */
  public int distance(int[] first, int[] second) {
    if (first.length == 0) {
      return second.length;
    }
    if (first.length <= Long.SIZE) {
      return first.length + sweep(first, 0, second, null);
    }
    byte[] steps = new byte[second.length];
    Arrays.fill(steps, (byte) 1);
    int rise = 0;
    for (int from = 0; from < first.length; from += Long.SIZE) {
      rise = sweep(first, from, second, steps);
    }
    return first.length + rise;
  }

  boolean isWithin(int[] first, int[] second, int limit) {
    if (Math.abs(first.length - second.length) > limit) {
      return false;
    }
    boolean fewDiagonals =
        first.length > Long.SIZE && (long) limit * limit < (long) first.length * second.length / 16;
    return fewDiagonals
        ? isWithinByDiagonals(first, second, limit)
        : distance(first, second) <= limit;
  }

  /**
   * Computes 64 rows of the table of distances, a column at a time (Myers, 1999). Returns by how
   * much the last of them rises from its start to its end.
   *
   * @param steps the differences along the row above, which it replaces by those along its last;
   *     null if it is the only stripe
   */
  private int sweep(int[] first, int from, int[] second, byte @Nullable [] steps) {
    load(first, from);
    int lastRow = Math.min(Long.SIZE, first.length - from) - 1;
    long risesDown = -1;
    long fallsDown = 0;
    int rise = 0;
    for (int column = 0; column < second.length; column++) {
      int character = second[column];
      long equal =
          character < latinPlaces.length ? latinPlaces[character] : otherPlaces.get(character);
      long above = steps == null ? 1 : steps[column];
      long fallsAbove = above >>> (Long.SIZE - 1);
      long risesAbove = -above >>> (Long.SIZE - 1);
      long vertical = equal | fallsDown;
      equal |= fallsAbove;
      long horizontal = (((equal & risesDown) + risesDown) ^ risesDown) | equal;
      long risesAcross = fallsDown | ~(horizontal | risesDown);
      long fallsAcross = risesDown & horizontal;
      int step = (int) ((risesAcross >>> lastRow & 1) - (fallsAcross >>> lastRow & 1));
      rise += step;
      if (steps != null) {
        steps[column] = (byte) step;
      }
      risesAcross = risesAcross << 1 | risesAbove;
      risesDown = fallsAcross << 1 | fallsAbove | ~(vertical | risesAcross);
      fallsDown = risesAcross & vertical;
    }
    return rise;
  }

  private void load(int[] text, int from) {
    if (text == loaded && from == loadedFrom) {
      return;
    }
    for (int i = loadedFrom; i < Math.min(loaded.length, loadedFrom + Long.SIZE); i++) {
      latinPlaces[loaded[i] & (latinPlaces.length - 1)] = 0;
    }
    otherPlaces.clear();
    for (int i = from; i < Math.min(text.length, from + Long.SIZE); i++) {
      long place = 1L << (i - from);
      if (text[i] < latinPlaces.length) {
        latinPlaces[text[i]] |= place;
      } else {
        otherPlaces.addTo(text[i], place);
      }
    }
    loaded = text;
    loadedFrom = from;
  }

  /**
   * Follows each diagonal of the table as far as each number of edits gets (Ukkonen, 1985), which
   * for unlike texts takes about {@code limit * limit / 2} steps, whatever their length.
   */
  private static boolean isWithinByDiagonals(int[] first, int[] second, int limit) {
    int goal = second.length - first.length;
    int middle = limit + 1;
    int[] furthest = new int[2 * middle + 1];
    Arrays.fill(furthest, Integer.MIN_VALUE);
    furthest[middle] = -1;
    for (int edits = 0; edits <= limit; edits++) {
      int lowest = Math.max(Math.max(-edits, -first.length), goal - (limit - edits));
      int highest = Math.min(Math.min(edits, second.length), goal + (limit - edits));
      int below = furthest[middle + lowest - 1];
      for (int diagonal = lowest; diagonal <= highest; diagonal++) {
        int at = middle + diagonal;
        int end = Math.min(first.length, second.length - diagonal);
        int row = Math.min(end, Math.max(below, Math.max(furthest[at], furthest[at + 1]) + 1));
        while (row < end && first[row] == second[row + diagonal]) {
          row++;
        }
        below = furthest[at];
        furthest[at] = row;
      }
      if (furthest[middle + goal] == first.length) {
        return true;
      }
    }
    return false;
  }
}
