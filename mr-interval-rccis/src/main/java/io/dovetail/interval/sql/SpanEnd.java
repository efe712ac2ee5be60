package io.dovetail.interval.sql;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Nulls;
import io.dovetail.core.expr.ScalarFunction;
import io.dovetail.core.function.Constants;
import java.util.List;

/**
 * One end of {@code span(start, end)}: NULL if either end is, and an error if they are reversed.
 */
public enum SpanEnd implements ScalarFunction {
  START,
  END;

  /** Whether the two are the start and the end of one span, so that the first is never greater. */
  public static boolean areOrdered(Expr start, Expr end) {
    return start instanceof Call first
        && first.function() == START
        && end instanceof Call second
        && second.function() == END
        && first.arguments().equals(second.arguments());
  }

  @Override
  public String sqlName() {
    return "span";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    Column starts = call.argument(0).evaluate(block);
    Column ends = call.argument(1).evaluate(block);
    int rows = block.rows();
    boolean[] nulls = Nulls.inAny(List.of(starts, ends), rows);
    for (int row = firstReversed(starts, ends, rows); row < rows; row++) {
      if ((nulls == null || !nulls[row]) && ValueOrder.compare(starts, row, ends, row) > 0) {
        throw new UserException(
            "span(%s, %s) ends before it starts; leave such rows out with WHERE, or write span(least(a, b), greatest(a, b))"
                .formatted(Constants.quote(starts, row), Constants.quote(ends, row)));
      }
    }
    Column chosen = this == START ? starts : ends;
    if (nulls == null) {
      return chosen;
    }
    ColumnBuilder result = new ColumnBuilder(call.type(), rows);
    for (int row = 0; row < rows; row++) {
      if (nulls[row]) {
        result.addNull();
      } else {
        result.addRow(chosen, row);
      }
    }
    return result.build();
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    String text = arguments.get(this == START ? 0 : 1);
    return call.argument(this == START ? 0 : 1) instanceof Call ? "(" + text + ")" : text;
  }

  /** No earlier row is reversed. */
  private static int firstReversed(Column starts, Column ends, int rows) {
    int row = 0;
    if (starts instanceof LongColumn first && ends instanceof LongColumn second) {
      long[] lows = first.values();
      long[] highs = second.values();
      while (row < rows && lows[row] <= highs[row]) {
        row++;
      }
    }
    return row;
  }
}
