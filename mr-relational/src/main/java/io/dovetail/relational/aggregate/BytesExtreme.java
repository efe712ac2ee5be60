package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import java.util.List;

/** The least or greatest of VARCHARs or DECIMALs. */
final class BytesExtreme extends OneValue {
  private final boolean greatest;

  BytesExtreme(Type type, boolean greatest) {
    super(type);
    this.greatest = greatest;
  }

  @Override
  public void add(int[] groups, List<Column> arguments, int rows) {
    Column values = arguments.get(0);
    for (int row = 0; row < rows; row++) {
      if (!values.isNull(row) && kept.isBeaten(groups[row], values, row, greatest)) {
        kept.set(groups[row], values, row);
      }
    }
  }
}
