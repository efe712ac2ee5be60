package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.ValueOrder;

/** One value, where it lies. */
record Cell(Column column, int row) {
  boolean isEqualTo(Column other, int otherRow) {
    return ValueOrder.compare(column, row, other, otherRow) == 0;
  }

  void addTo(ColumnBuilder values) {
    values.addRow(column, row);
  }
}
