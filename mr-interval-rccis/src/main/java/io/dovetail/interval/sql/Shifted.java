package io.dovetail.interval.sql;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.Infinity;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Nanos;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ScalarFunction;
import java.util.Arrays;

/**
 * For the keys of a band: its argument plus a constant, held at the limits instead of overflowing.
 * An infinite date or timestamp stays as it is. A type with nanoseconds is shifted by microseconds.
 */
public record Shifted(Number amount) implements ScalarFunction {
  @Override
  public String sqlName() {
    return "shifted";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    Column column = call.argument(0).evaluate(block);
    int rows = block.rows();
    if (column instanceof DoubleColumn doubles) {
      return new DoubleColumn(
          Arrays.stream(doubles.values(), 0, rows)
              .map(value -> value + amount.doubleValue())
              .toArray(),
          rows,
          column.nulls());
    }
    long[] values = ((LongColumn) column).values();
    long[] sums = new long[rows];
    long step = amount.longValue();
    boolean hasInfinity = Infinity.existsIn(call.type());
    boolean hasNanos = call.type().hasNanos();
    long lowest = hasInfinity ? Infinity.NEGATIVE : Long.MIN_VALUE;
    for (int row = 0; row < rows; row++) {
      long value = hasNanos ? Nanos.micros(values[row]) : values[row];
      long sum = value + step;
      if (hasInfinity && Infinity.isInfinite(values[row])) {
        sums[row] = values[row];
      } else if (((value ^ sum) & (step ^ sum)) >= 0) {
        sums[row] = Math.max(lowest, sum);
      } else {
        sums[row] = step < 0 ? lowest : Long.MAX_VALUE;
      }
      if (hasNanos) {
        sums[row] = Nanos.of(sums[row], Nanos.rest(values[row]));
      }
    }
    return new LongColumn(call.type(), sums, rows, column.nulls());
  }
}
