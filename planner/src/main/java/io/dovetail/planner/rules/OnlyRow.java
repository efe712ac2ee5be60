package io.dovetail.planner.rules;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.ScalarFunction;
import java.util.List;

/** The value of a subquery, from the number of its rows and any one's value. */
enum OnlyRow implements ScalarFunction {
  INSTANCE;

  static Expr of(Expr rows, Expr value) {
    return new Call(INSTANCE, value.type(), List.of(rows, value));
  }

  @Override
  public String sqlName() {
    return "only_row";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    LongColumn rows = (LongColumn) call.argument(0).evaluate(block);
    for (int row = 0; row < block.rows(); row++) {
      if (!rows.isNull(row) && rows.values()[row] > 1) {
        throw new UserException(
            "a subquery that is used as a value gave more than one row; aggregate its "
                + rows.values()[row]
                + " rows, or add ORDER BY and LIMIT 1");
      }
    }
    return call.argument(1).evaluate(block);
  }
}
