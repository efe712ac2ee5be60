package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.expr.Expr;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * An expression's values, numbered in the order of the rows. With IGNORE NULLS only those that are
 * not NULL have a number, so skipping any run of NULLs costs one look-up.
 */
final class Values {
  private final Expr expression;
  private final Tape values;

  /** For each row, how many values come before it; null if every row has one. */
  private final @Nullable Tape numbers;

  Values(Expr expression, boolean ignoreNulls, PageCache cache) {
    this.expression = expression;
    this.values = new Tape(cache);
    this.numbers = ignoreNulls ? new Tape(cache) : null;
  }

  void see(Block block) throws IOException {
    Column column = expression.evaluate(block);
    if (numbers != null) {
      long[] before = new long[block.rows()];
      int[] present = new int[block.rows()];
      int count = 0;
      for (int row = 0; row < before.length; row++) {
        before[row] = values.size() + count;
        present[count] = row;
        count += column.isNull(row) ? 0 : 1;
      }
      numbers.append(Ranks.column(before));
      column = column.gather(present, 0, count);
    }
    if (column.size() > 0) {
      values.append(column);
    }
  }

  /** For each position, the number of the first value at or after it. */
  long[] numbersAt(long[] positions) throws IOException {
    if (numbers == null) {
      return positions;
    }
    Tape.Cursor cursor = numbers.new Cursor();
    long[] found = new long[positions.length];
    for (int i = 0; i < found.length; i++) {
      if (positions[i] == numbers.size()) {
        found[i] = values.size();
      } else {
        int row = cursor.seek(positions[i]);
        found[i] = Ranks.longs(cursor.block().column(0))[row];
      }
    }
    return found;
  }

  /** NULL for {@link Tape#NONE}. */
  Column fetch(long[] wanted) throws IOException {
    return values.fetch(wanted, expression.type());
  }

  void releaseBefore(long position) throws IOException {
    values.releaseBefore(numbersAt(new long[] {position})[0]);
    if (numbers != null) {
      numbers.releaseBefore(position);
    }
  }
}
