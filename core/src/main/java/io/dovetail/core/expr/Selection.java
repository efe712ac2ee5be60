package io.dovetail.core.expr;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Evaluates expressions over only some rows of a block. */
public final class Selection {
  private Selection() {}

  /**
   * The rows for which every condition is true. A condition sees only the rows that passed those
   * before it, so {@code b <> 0} can guard {@code a / b > 1}.
   */
  public static int[] passing(List<Expr> conditions, Block block) {
    int count = block.rows();
    int[] rows = new int[count];
    for (int row = 0; row < count; row++) {
      rows[row] = row;
    }
    for (Expr condition : conditions) {
      if (count == 0) {
        break;
      }
      LongColumn verdicts = (LongColumn) evaluate(condition, block, rows, count);
      long[] values = verdicts.values();
      int kept = 0;
      for (int i = 0; i < count; i++) {
        rows[kept] = rows[i];
        kept += verdicts.isNull(i) ? 0 : (int) values[i] & 1;
      }
      count = kept;
    }
    return count == rows.length ? rows : Arrays.copyOf(rows, count);
  }

  /** The expression's values for the first {@code count} of {@code rows}, which ascend. */
  public static Column evaluate(Expr expr, Block block, int[] rows, int count) {
    if (count == block.rows()) {
      return expr.evaluate(block);
    }
    // Columns that the expression does not read are left as they are, uncopied.
    List<Column> columns = new ArrayList<>(block.columns());
    expr.columns().stream().forEach(i -> columns.set(i, block.column(i).gather(rows, 0, count)));
    return expr.evaluate(new Block(count, columns));
  }
}
