package io.dovetail.relational.window;

import io.dovetail.relational.sort.RowOrder;
import io.dovetail.relational.sort.SortKey;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** The columns that a window's rows are partitioned and ordered by. */
record Keys(List<SortKey> partition, List<SortKey> order) implements Serializable {
  RowOrder both() {
    return new RowOrder(Stream.concat(partition.stream(), order.stream()).toList());
  }
}
