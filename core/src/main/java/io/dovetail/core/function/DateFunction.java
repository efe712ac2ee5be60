package io.dovetail.core.function;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.Infinity;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Nanos;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Nulls;
import io.dovetail.core.expr.ScalarFunction;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An operation with a fixed unit, on DATEs, TIMEs or TIMESTAMPs. An infinite value stays as it is,
 * so its year is the greatest BIGINT or the negative of that.
 */
record DateFunction(Operation operation, DatePart part) implements ScalarFunction {
  enum Operation {
    /** Of a value. */
    EXTRACT,
    /** Of a value. */
    DATE_TRUNC,
    /** Of an amount and a value. */
    TIMESTAMPADD,
    /** From a value to another. */
    TIMESTAMPDIFF
  }

  @Override
  public String sqlName() {
    return operation.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Column evaluate(Call call, Block block) {
    List<Column> columns = call.arguments().stream().map(arg -> arg.evaluate(block)).toList();
    int rows = block.rows();
    boolean[] nulls = Nulls.inAny(columns, rows);
    LongColumn first = (LongColumn) columns.get(0);
    LongColumn last = (LongColumn) columns.get(columns.size() - 1);
    long[] results = new long[rows];
    boolean anyInfinite = false;
    int row = 0;
    try {
      for (; row < rows; row++) {
        if (nulls != null && nulls[row]) {
          continue;
        }
        if (!isInfinite(first, row) && !isInfinite(last, row)) {
          results[row] =
              first.type().hasNanos() || last.type().hasNanos()
                  ? applyToNanos(first, last, row)
                  : apply(micros(first, row), micros(last, row), last.type());
        } else if (operation == Operation.TIMESTAMPDIFF) {
          throw noDistance(first, last, row);
        } else {
          results[row] = last.values()[row];
          anyInfinite = true;
        }
      }
    } catch (ArithmeticException | DateTimeException e) {
      throw BoxedRow.outOfRange(call, block, row);
    }
    if (anyInfinite && operation == Operation.EXTRACT && part.isCyclic()) {
      nulls = new boolean[rows];
      for (row = 0; row < rows; row++) {
        nulls[row] = last.isNull(row) || isInfinite(last, row);
      }
    }
    Column column = toColumn(call.type(), results, nulls);
    if (column instanceof DoubleColumn fractions && last.type().hasNanos()) {
      for (row = 0; row < rows; row++) {
        int rest = Nanos.rest(last.values()[row]);
        if (rest != 0) {
          fractions.values()[row] =
              (double) (results[row] * 1000 + rest) / (double) (part.divisor() * 1000);
        }
      }
    }
    return column;
  }

  static UserException noDistance(LongColumn first, LongColumn last, int row) {
    return new UserException(
        "cannot subtract %s from %s: an infinite %s has no distance; leave such rows out with isfinite, or bound them with least and greatest"
            .formatted(
                Constants.quote(first, row),
                Constants.quote(last, row),
                (isInfinite(last, row) ? last : first).type()));
  }

  private long applyToNanos(LongColumn first, LongColumn last, int row) {
    long from = micros(first, row);
    long to = micros(last, row);
    int rest = rest(last, row);
    if (operation == Operation.TIMESTAMPDIFF) {
      // A last microsecond that is not complete does not count.
      int direction = Long.compare(to, from);
      return part.between(
          from, Integer.signum(rest(first, row) - rest) == direction ? to - direction : to);
    }
    long result = apply(from, to, Type.TIMESTAMP);
    return operation == Operation.TIMESTAMPADD ? Nanos.of(result, rest) : result;
  }

  private static int rest(LongColumn column, int row) {
    return column.type().hasNanos() ? Nanos.rest(column.values()[row]) : 0;
  }

  private static boolean isInfinite(LongColumn column, int row) {
    return Infinity.isInfinite(column.values()[row]) && Infinity.existsIn(column.type());
  }

  private static long micros(LongColumn column, int row) {
    long value = column.values()[row];
    return column.type() == Type.DATE
        ? Math.multiplyExact(value, DatePart.MICROS_PER_DAY)
        : column.type().hasNanos() ? Nanos.micros(value) : value;
  }

  private long apply(long first, long last, Type type) {
    return switch (operation) {
      // The hour of 24:00 is 24.
      case EXTRACT ->
          type == Type.TIME && part == DatePart.HOUR ? last / part.micros() : part.extract(last);
      case DATE_TRUNC -> part.truncate(last);
      case TIMESTAMPADD ->
          type == Type.TIME
              ? Math.floorMod(part.add(last, first), DatePart.MICROS_PER_DAY)
              : Infinity.requireFinite(part.add(last, first));
      case TIMESTAMPDIFF -> part.between(first, last);
    };
  }

  private Column toColumn(Type type, long[] results, boolean @Nullable [] nulls) {
    if (type == Type.DOUBLE) {
      double divisor = (double) part.divisor();
      double[] fractions = new double[results.length];
      for (int row = 0; row < results.length; row++) {
        fractions[row] =
            Infinity.isInfinite(results[row])
                ? Math.copySign(Double.POSITIVE_INFINITY, (double) results[row])
                : (double) results[row] / divisor;
      }
      return new DoubleColumn(fractions, results.length, nulls);
    }
    if (type == Type.DATE) {
      Arrays.setAll(results, row -> DatePart.dateOf(results[row]));
    }
    return new LongColumn(type, results, results.length, nulls);
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return operation == Operation.EXTRACT
        ? "EXTRACT(" + part + " FROM " + arguments.get(0) + ")"
        : sqlName() + "('" + part.sqlName() + "', " + String.join(", ", arguments) + ")";
  }
}
