package io.dovetail.interval.sql;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Infinity;
import io.dovetail.core.data.IntervalText;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Nanos;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.ScalarFunction;
import java.time.Duration;
import java.util.List;

/**
 * From a start to an end that is no earlier: BIGINT days for dates, and DOUBLE seconds for times.
 * Unlike a difference it takes infinite ends, and then exceeds every finite length.
 */
enum SpanLength implements ScalarFunction {
  INSTANCE;

  private static final double MICROS_PER_SECOND = 1e6;

  static Expr of(Expr start, Expr end) {
    return new Call(
        INSTANCE, start.type() == Type.DATE ? Type.BIGINT : Type.DOUBLE, List.of(start, end));
  }

  @Override
  public String sqlName() {
    return "span_length";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    LongColumn starts = (LongColumn) call.argument(0).evaluate(block);
    LongColumn ends = (LongColumn) call.argument(1).evaluate(block);
    ColumnBuilder lengths = new ColumnBuilder(call.type(), block.rows());
    for (int row = 0; row < block.rows(); row++) {
      long start = starts.values()[row];
      long end = ends.values()[row];
      boolean endless = start != end && (Infinity.isInfinite(start) || Infinity.isInfinite(end));
      if (starts.isNull(row) || ends.isNull(row)) {
        lengths.addNull();
      } else if (call.type() == Type.BIGINT) {
        lengths.addLong(endless ? Long.MAX_VALUE : end - start);
      } else if (starts.type().hasNanos() && !endless) {
        lengths.addDouble(
            IntervalText.seconds(Duration.between(Nanos.toTimestamp(start), Nanos.toTimestamp(end)))
                .doubleValue());
      } else {
        // Distant timestamps are further apart than a long can say.
        double micros = end - start >= 0 ? (double) (end - start) : (double) end - (double) start;
        lengths.addDouble(endless ? Double.POSITIVE_INFINITY : micros / MICROS_PER_SECOND);
      }
    }
    return lengths.build();
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return "span_length(span(" + String.join(", ", arguments) + "))";
  }
}
