package io.dovetail.core.function;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.EnumFunction;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Selection;
import java.util.Arrays;
import java.util.List;

/** Functions that give, in each row, the value of one of their arguments. */
enum Choice implements EnumFunction {
  /** Pairs of a condition and a result, then the result for all other rows. Lazy. */
  CASE,
  /** Lazy. */
  COALESCE,
  /** Ignores NULLs. */
  GREATEST,
  /** Ignores NULLs. */
  LEAST;

  @Override
  public Column evaluate(Call call, Block block) {
    return this == CASE || this == COALESCE ? firstThatApplies(call, block) : extreme(call, block);
  }

  private Column firstThatApplies(Call call, Block block) {
    int rows = block.rows();
    // The results arrive branch by branch; places says where each row's result went.
    ColumnBuilder results = new ColumnBuilder(call.type(), rows);
    int[] places = new int[rows];
    int[] open = new int[rows];
    Arrays.setAll(open, row -> row);
    int[] taken = new int[rows];
    int count = rows;
    int last = call.arguments().size() - 1;
    for (int next = 0; next < last && count > 0; next += this == CASE ? 2 : 1) {
      Column test = Selection.evaluate(call.argument(next), block, open, count);
      int kept = 0;
      int took = 0;
      for (int i = 0; i < count; i++) {
        int row = open[i];
        if (test.isNull(i) || (this == CASE && ((LongColumn) test).values()[i] == 0)) {
          open[kept++] = row;
        } else {
          places[row] = results.size() + took;
          taken[took++] = this == CASE ? row : i;
        }
      }
      if (this == COALESCE) {
        results.addRows(test, taken, 0, took);
      } else if (took > 0) {
        results.addAll(Selection.evaluate(call.argument(next + 1), block, taken, took));
      }
      count = kept;
    }
    if (count > 0) {
      for (int i = 0; i < count; i++) {
        places[open[i]] = results.size() + i;
      }
      results.addAll(Selection.evaluate(call.argument(last), block, open, count));
    }
    return results.build().gather(places, 0, rows);
  }

  private Column extreme(Call call, Block block) {
    Column best = call.argument(0).evaluate(block);
    for (Expr argument : call.arguments().subList(1, call.arguments().size())) {
      best = better(best, argument.evaluate(block), block.rows());
    }
    return best;
  }

  private Column better(Column a, Column b, int rows) {
    boolean greatest = this == GREATEST;
    if (a.nulls() == null && b.nulls() == null && a instanceof LongColumn longs) {
      long[] x = longs.values();
      long[] y = ((LongColumn) b).values();
      long[] results = new long[rows];
      for (int row = 0; row < rows; row++) {
        results[row] = greatest ? Math.max(x[row], y[row]) : Math.min(x[row], y[row]);
      }
      return new LongColumn(a.type(), results, rows, null);
    }
    ColumnBuilder results = new ColumnBuilder(a.type(), rows);
    for (int row = 0; row < rows; row++) {
      boolean keep =
          b.isNull(row) || (!a.isNull(row) && (ValueOrder.compare(a, row, b, row) > 0) == greatest);
      results.addRow(keep ? a : b, row);
    }
    return results.build();
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    if (this != CASE) {
      return EnumFunction.super.describe(call, arguments);
    }
    StringBuilder text = new StringBuilder("CASE");
    int last = arguments.size() - 1;
    for (int i = 0; i < last; i += 2) {
      text.append(" WHEN ").append(arguments.get(i)).append(" THEN ").append(arguments.get(i + 1));
    }
    return text.append(" ELSE ").append(arguments.get(last)).append(" END").toString();
  }
}
