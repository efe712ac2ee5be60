package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import java.util.List;

/** The first value that is not NULL. */
final class FirstValue extends OneValue {
  FirstValue(Type type) {
    super(type);
  }

  @Override
  public void add(int[] groups, List<Column> arguments, int rows) {
    Column values = arguments.get(0);
    for (int row = 0; row < rows; row++) {
      if (kept.isNull(groups[row]) && !values.isNull(row)) {
        kept.set(groups[row], values, row);
      }
    }
  }
}
