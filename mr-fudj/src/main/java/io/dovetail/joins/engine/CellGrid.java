package io.dovetail.joins.engine;

import io.dovetail.core.data.ValueOrder;
import io.dovetail.joins.bulk.Side;
import java.io.Serializable;

/**
 * Spreads a heavy group over cells, which are numbered row by row. A left row goes to one row of
 * cells and a right row to one column, so each pair meets in exactly one cell.
 */
record CellGrid(int rows, int columns) implements Serializable {
  int cells() {
    return rows * columns;
  }

  /** How many cells get each row of a side. */
  int copies(Side side) {
    return side == Side.LEFT ? columns : rows;
  }

  /** Where one of a row's copies goes. */
  int cell(Side side, int ticket, int copy) {
    return side == Side.LEFT
        ? Math.floorMod(ValueOrder.mix(ticket), rows) * columns + copy
        : copy * columns + Math.floorMod(ValueOrder.mix(ticket), columns);
  }
}
