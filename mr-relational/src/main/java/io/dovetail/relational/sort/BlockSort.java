package io.dovetail.relational.sort;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.RadixOrder;
import io.dovetail.core.data.ValueOrder;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;

/** Sorts a block key by key: by a radix sort of one key's ranks, and then each run of ties. */
final class BlockSort {
  private static final int FEW = 24;

  private final List<SortKey> keys;
  private final Block block;
  private final int[] order;
  private final long[][] ranks;

  /** For each key, the order by it and those after it. */
  private final RowOrder[] onwards;

  BlockSort(List<SortKey> keys, Block block) {
    this.keys = keys;
    this.block = block;
    this.order = RadixOrder.identity(block.rows());
    this.ranks = new long[keys.size()][];
    this.onwards = new RowOrder[keys.size()];
    Arrays.setAll(onwards, key -> new RowOrder(List.copyOf(keys.subList(key, keys.size()))));
  }

  int[] sorted() {
    sort(0, 0, order.length);
    return order;
  }

  /** Sorts rows that are equal in all keys before this one. */
  private void sort(int key, int from, int to) {
    if (key == keys.size() || to - from < 2) {
      return;
    }
    if (to - from <= FEW) {
      sortByComparing(onwards[key], from, to);
      return;
    }
    long[] all = ranks(key);
    int[] rows = Arrays.copyOfRange(order, from, to);
    int[] places = RadixOrder.of(key == 0 ? all : RadixOrder.gather(all, rows), rows.length);
    for (int i = 0; i < places.length; i++) {
      order[from + i] = rows[places[i]];
    }
    boolean inexact = block.column(keys.get(key).column()) instanceof BytesColumn;
    for (int start = from, end; start < to; start = end) {
      long rank = all[order[start]];
      end = start + 1;
      while (end < to && all[order[end]] == rank) {
        end++;
      }
      // NULL shares its rank with the least or the greatest value.
      if (end - start > 1 && (inexact || rank == rankOfNull(keys.get(key)))) {
        sortEqualRanks(key, start, end);
      } else {
        sort(key + 1, start, end);
      }
    }
  }

  private void sortEqualRanks(int key, int from, int to) {
    if (to - from <= FEW) {
      sortByComparing(onwards[key], from, to);
      return;
    }
    RowOrder byKey = new RowOrder(List.of(keys.get(key)));
    sortByComparing(byKey, from, to);
    for (int start = from, end; key + 1 < keys.size() && start < to; start = end) {
      end = start + 1;
      while (end < to && byKey.compare(block, order[start], block, order[end]) == 0) {
        end++;
      }
      sort(key + 1, start, end);
    }
  }

  private void sortByComparing(RowOrder by, int from, int to) {
    IntArrays.quickSort(order, from, to, (a, b) -> by.compare(block, a, block, b));
  }

  private long[] ranks(int index) {
    long[] known = ranks[index];
    if (known == null) {
      SortKey key = keys.get(index);
      Column column = block.column(key.column());
      long[] ascending = ValueOrder.ranks(column);
      known = new long[block.rows()];
      for (int row = 0; row < known.length; row++) {
        known[row] =
            column.isNull(row)
                ? rankOfNull(key)
                : key.descending() ? ~ascending[row] : ascending[row];
      }
      ranks[index] = known;
    }
    return known;
  }

  private static long rankOfNull(SortKey key) {
    return key.nullsFirst() ? Long.MIN_VALUE : Long.MAX_VALUE;
  }
}
