package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Nulls;
import io.dovetail.core.function.Arithmetic;
import io.dovetail.relational.SortTerm;
import java.util.Arrays;
import java.util.List;

/**
 * The sort key moved by the offset of a RANGE bound, where PostgreSQL means something else than
 * plain arithmetic: a BIGINT does not overflow, and an infinity less itself is not NaN.
 */
final class RangeLimit {
  private final Expr moved;

  /** What an infinity less itself stands for: it leaves out no number. */
  private final double open;

  RangeLimit(Expr moved, SortTerm key, boolean isEnd) {
    this.moved = moved;

    this.open = isEnd != key.descending() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
  }

  /** A BIGINT that overflows comes out on the wrong side of its key. */
  Column evaluate(Block block, Column keys) {
    if (moved instanceof Call call
        && call.type() == Type.BIGINT
        && (call.function() == Arithmetic.ADD || call.function() == Arithmetic.SUBTRACT)) {
      return wrapping(call, block);
    }

    Column limits = moved.evaluate(block);
    if (!(limits instanceof DoubleColumn doubles)) {
      return limits;
    }
    double[] before = ((DoubleColumn) keys).values();
    double[] values = Arrays.copyOf(doubles.values(), block.rows());
    for (int row = 0; row < values.length; row++) {
      values[row] = Double.isNaN(values[row]) && !Double.isNaN(before[row]) ? open : values[row];
    }
    return new DoubleColumn(values, values.length, limits.nulls());
  }

  private static Column wrapping(Call call, Block block) {
    Column left = call.argument(0).evaluate(block);
    Column right = call.argument(1).evaluate(block);
    long[] a = Ranks.longs(left);
    long[] b = Ranks.longs(right);
    long sign = call.function() == Arithmetic.ADD ? 1 : -1;
    long[] values = new long[block.rows()];
    for (int row = 0; row < values.length; row++) {
      values[row] = a[row] + sign * b[row];
    }
    return new LongColumn(
        Type.BIGINT, values, values.length, Nulls.inAny(List.of(left, right), values.length));
  }
}
