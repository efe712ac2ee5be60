package io.dovetail.interval.sql;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Infinity;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Nulls;
import io.dovetail.core.expr.ScalarFunction;
import java.util.List;

/**
 * For the keys of a band whose width is a column: the first argument plus {@code unit} times the
 * second, plus {@code slack}. Both are stored as longs, and neither has nanoseconds.
 *
 * @param upper whether it is an upper bound, and so the greatest value where the sum overflows;
 *     else the least
 */
public record ShiftedByColumn(long unit, long slack, boolean upper) implements ScalarFunction {
  /** A DATE up to this converts to a TIMESTAMP, as a key may have to. */
  private static final long MAX_DAYS = 100_000_000;

  @Override
  public String sqlName() {
    return "shifted";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    LongColumn values = (LongColumn) call.argument(0).evaluate(block);
    LongColumn amounts = (LongColumn) call.argument(1).evaluate(block);
    long loosest =
        upper
            ? Long.MAX_VALUE
            : Infinity.existsIn(call.type()) ? Infinity.NEGATIVE : Long.MIN_VALUE;
    long most = call.type() == Type.DATE ? MAX_DAYS : Long.MAX_VALUE;
    long[] sums = new long[block.rows()];
    for (int row = 0; row < sums.length; row++) {
      try {
        long sum =
            Math.addExact(
                values.values()[row],
                Math.addExact(Math.multiplyExact(amounts.values()[row], unit), slack));
        sums[row] = -most <= sum && sum <= most ? sum : loosest;
      } catch (ArithmeticException overflow) {
        sums[row] = loosest;
      }
    }
    return new LongColumn(
        call.type(), sums, sums.length, Nulls.inAny(List.of(values, amounts), sums.length));
  }
}
