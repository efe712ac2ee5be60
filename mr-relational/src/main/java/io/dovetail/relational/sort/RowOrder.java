package io.dovetail.relational.sort;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ValueOrder;
import java.io.Serializable;
import java.util.List;

/** The order of ORDER BY over rows of blocks. */
public record RowOrder(List<SortKey> keys) implements Serializable {
  public int compare(Block left, int leftRow, Block right, int rightRow) {
    for (SortKey key : keys) {
      Column a = left.column(key.column());
      Column b = right.column(key.column());
      int order;
      if (a.isNull(leftRow) || b.isNull(rightRow)) {
        order =
            Boolean.compare(a.isNull(leftRow), b.isNull(rightRow)) * (key.nullsFirst() ? -1 : 1);
      } else {
        order =
            key.descending()
                ? ValueOrder.compare(b, rightRow, a, leftRow)
                : ValueOrder.compare(a, leftRow, b, rightRow);
      }
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  /** The block's rows in order. */
  public int[] sort(Block block) {
    return new BlockSort(keys, block).sorted();
  }
}
