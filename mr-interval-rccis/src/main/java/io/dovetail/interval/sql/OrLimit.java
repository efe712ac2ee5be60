package io.dovetail.interval.sql;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.ScalarFunction;
import java.util.List;

/**
 * For the keys of open ends: its argument, or for NULL the lowest or the highest value of its type.
 */
public enum OrLimit implements ScalarFunction {
  LOWEST(Long.MIN_VALUE, Double.NEGATIVE_INFINITY),
  HIGHEST(Long.MAX_VALUE, Double.NaN);

  private final long whole;
  private final double real;

  OrLimit(long whole, double real) {
    this.whole = whole;
    this.real = real;
  }

  /** The value must be of a type that is stored as longs or doubles. */
  public Expr of(Expr value) {
    return new Call(this, value.type(), List.of(value));
  }

  @Override
  public String sqlName() {
    return this == LOWEST ? "or_lowest" : "or_highest";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    Column column = call.argument(0).evaluate(block);
    if (column.nulls() == null) {
      return column;
    }
    ColumnBuilder closed = new ColumnBuilder(call.type(), block.rows());
    for (int row = 0; row < block.rows(); row++) {
      if (!column.isNull(row)) {
        closed.addRow(column, row);
      } else if (column instanceof DoubleColumn) {
        closed.addDouble(real);
      } else {
        closed.addLong(whole);
      }
    }
    return closed.build();
  }
}
