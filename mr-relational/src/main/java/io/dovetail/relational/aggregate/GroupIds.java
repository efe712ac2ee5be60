package io.dovetail.relational.aggregate;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbers distinct keys from 0, by open addressing. A block's rows are first placed by 32 bits of
 * their hash alone, then checked column by column; the few whose hash misled are placed again.
 */
public final class GroupIds {
  private static final long EMPTY = 0;

  private final KeyColumn[] stored;

  /** The hash in the upper half, the group plus one in the lower. At most half are in use. */
  private long[] slots = new long[64];

  private int size;
  private int[] newRows = {};
  private boolean[] misled = {};

  public GroupIds(List<Type> keyTypes) {
    stored = keyTypes.stream().map(KeyColumn::new).toArray(KeyColumn[]::new);
  }

  public int size() {
    return size;
  }

  public long bytes() {
    long bytes = 16L * size;
    for (KeyColumn column : stored) {
      bytes += column.bytes();
    }
    return bytes;
  }

  /** Writes each row's group to {@code groups}, adding the groups that are new. */
  public void assign(List<Column> keys, int rows, int[] groups) {
    if (newRows.length < rows) {
      newRows = new int[rows];
      misled = new boolean[rows];
    }
    if (!assignByCodes(keys, rows, groups)) {
      assignByHash(keys, rows, groups);
    }
  }

  /**
   * Where all keys are coded in few values, only the first row of each combination is looked up.
   */
  private boolean assignByCodes(List<Column> keys, int rows, int[] groups) {
    long combinations = 1;
    for (Column key : keys) {
      if (!(key instanceof BytesColumn texts)
          || texts.coding() == null
          || key.nulls() != null
          || (combinations *= texts.coding().dictionary().size()) > rows / 4) {
        return false;
      }
    }
    Arrays.fill(groups, 0, rows, 0);
    for (Column key : keys) {
      BytesColumn.Coding coding = requireNonNull(((BytesColumn) key).coding());
      int radix = coding.dictionary().size();
      int[] codes = coding.codes();
      for (int row = 0; row < rows; row++) {
        groups[row] = groups[row] * radix + codes[row];
      }
    }
    int[] seenAs = new int[(int) combinations];
    int[] firstRows = new int[seenAs.length];
    int seen = 0;
    for (int row = 0; row < rows; row++) {
      if (seenAs[groups[row]] == 0) {
        firstRows[seen] = row;
        seenAs[groups[row]] = ++seen;
      }
    }
    int[] found = new int[seen];
    assignByHash(new Block(rows, keys).gather(firstRows, 0, seen).columns(), seen, found);
    for (int row = 0; row < rows; row++) {
      groups[row] = found[seenAs[groups[row]] - 1];
    }
    return true;
  }

  private void assignByHash(List<Column> keys, int rows, int[] groups) {
    long[] hashes = ValueOrder.hashRows(keys, rows);
    append(keys, placeByHash(hashes, rows, groups));
    boolean anyMisled = false;
    for (int key = 0; key < stored.length; key++) {
      anyMisled |= stored[key].markDifferent(keys.get(key), groups, rows, misled);
    }
    for (int row = 0; anyMisled && row < rows; row++) {
      if (misled[row]) {
        misled[row] = false;
        groups[row] = placeByValue(keys, row, (int) hashes[row]);
      }
    }
  }

  /** Writes each row's group to {@code groups}, or -1 if it has none. */
  public void find(List<Column> keys, int rows, int[] groups) {
    long[] hashes = ValueOrder.hashRows(keys, rows);
    if (size == 0) {
      Arrays.fill(groups, 0, rows, -1);
      return;
    }
    guessByHash(hashes, rows, groups);
    boolean[] wrong = new boolean[rows];
    boolean anyWrong = false;
    for (int key = 0; key < stored.length; key++) {
      anyWrong |= stored[key].markDifferent(keys.get(key), groups, rows, wrong);
    }
    for (int row = 0; anyWrong && row < rows; row++) {
      if (wrong[row]) {
        groups[row] = (int) slots[slotOf(keys, row, (int) hashes[row])] - 1;
      }
    }
  }

  List<Column> keys(int from, int to) {
    int[] groups = IntStream.range(from, to).toArray();
    return Arrays.stream(stored).map(key -> key.view().gather(groups, 0, groups.length)).toList();
  }

  /** Returns how many rows began a group; they are in {@link #newRows}. */
  private int placeByHash(long[] hashes, int rows, int[] groups) {
    int added = 0;
    for (int row = 0; row < rows; row++) {
      int hash = (int) hashes[row];
      long[] table = slots;
      int at = hash & (table.length - 1);
      long slot = table[at];
      while ((int) (slot >>> 32) != hash && slot != EMPTY) {
        at = (at + 1) & (table.length - 1);
        slot = table[at];
      }
      if (slot == EMPTY) {
        newRows[added++] = row;
        groups[row] = occupy(at, hash);
      } else {
        groups[row] = (int) slot - 1;
      }
    }
    return added;
  }

  /** Gives every row some group, to be checked. */
  private void guessByHash(long[] hashes, int rows, int[] groups) {
    long[] table = slots;
    for (int row = 0; row < rows; row++) {
      int hash = (int) hashes[row];
      int at = hash & (table.length - 1);
      while ((int) (table[at] >>> 32) != hash && table[at] != EMPTY) {
        at = (at + 1) & (table.length - 1);
      }
      groups[row] = Math.max(0, (int) table[at] - 1);
    }
  }

  private int placeByValue(List<Column> keys, int row, int hash) {
    int at = slotOf(keys, row, hash);
    if (slots[at] != EMPTY) {
      return (int) slots[at] - 1;
    }
    newRows[0] = row;
    append(keys, 1);
    return occupy(at, hash);
  }

  /** The slot of the row's group, or the empty one that it would take. */
  private int slotOf(List<Column> keys, int row, int hash) {
    int mask = slots.length - 1;
    int at = hash & mask;
    while (slots[at] != EMPTY
        && !((int) (slots[at] >>> 32) == hash && matches((int) slots[at] - 1, keys, row))) {
      at = (at + 1) & mask;
    }
    return at;
  }

  private boolean matches(int group, List<Column> keys, int row) {
    for (int key = 0; key < stored.length; key++) {
      if (!stored[key].matches(group, keys.get(key), row)) {
        return false;
      }
    }
    return true;
  }

  private void append(List<Column> keys, int count) {
    for (int key = 0; key < stored.length; key++) {
      stored[key].append(keys.get(key), newRows, count);
    }
  }

  private int occupy(int at, int hash) {
    size++;
    slots[at] = ((long) hash << 32) | size;
    if (size > slots.length / 2) {
      rehash();
    }
    return size - 1;
  }

  private void rehash() {
    long[] larger = new long[slots.length * (slots.length < 1 << 16 ? 4 : 2)];
    int mask = larger.length - 1;
    for (long slot : slots) {
      if (slot != EMPTY) {
        int at = (int) (slot >>> 32) & mask;
        while (larger[at] != EMPTY) {
          at = (at + 1) & mask;
        }
        larger[at] = slot;
      }
    }
    slots = larger;
  }
}
