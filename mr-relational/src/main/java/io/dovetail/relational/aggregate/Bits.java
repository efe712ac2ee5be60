package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import java.util.List;

/** The bits that all BIGINTs have, or that any has. */
final class Bits extends OneValue {
  private final boolean all;

  Bits(boolean all) {
    super(Type.BIGINT);
    this.all = all;
  }

  @Override
  public void add(int[] groups, List<Column> arguments, int rows) {
    Column column = arguments.get(0);
    long[] values = StateColumns.longs(column);
    for (int row = 0; row < rows; row++) {
      if (!column.isNull(row)) {
        int group = groups[row];
        long before = kept.isNull(group) ? values[row] : kept.getLong(group);
        kept.setLong(group, all ? before & values[row] : before | values[row]);
      }
    }
  }
}
