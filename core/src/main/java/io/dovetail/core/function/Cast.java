package io.dovetail.core.function;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.CompactDecimals;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.Infinity;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Nanos;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ScalarFunction;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.util.List;
import java.util.Locale;

/** Converts its one argument to the type of the call. {@link Coercion} makes the calls. */
public enum Cast implements ScalarFunction {
  /** A value that does not convert is an error. */
  STRICT,
  /** A value that does not convert is NULL. */
  TRY;

  static boolean exists(Type from, Type to) {
    if (from == Type.TOKENS || to == Type.TOKENS) {
      return false;
    }
    return from == Type.VARCHAR
        || switch (to) {
          case VARCHAR -> true;
          case BIGINT -> from.isNumeric() || from == Type.BOOLEAN;
          case DOUBLE, DECIMAL -> from.isNumeric();
          case BOOLEAN -> from == Type.BIGINT;
          case DATE, TIME -> from.isTimestamp();
          case TIMESTAMP, TIMESTAMP_NS -> from == Type.DATE || from.isTimestamp();
          case INTERVAL, INTERVAL_NS -> from == Type.TIME || from.isInterval();
          case GEOMETRY, GEOGRAPHY -> from.isSpatial();
          case TOKENS -> false;
        };
  }

  @Override
  public String sqlName() {
    return this == STRICT ? "cast" : "try_cast";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    return convert(call.argument(0).evaluate(block), block.rows(), call.type());
  }

  private Column convert(Column source, int rows, Type type) {
    if (type == Type.GEOGRAPHY) {
      return Degrees.of((BytesColumn) convert(source, rows, Type.GEOMETRY), rows, this);
    }
    if (type == Type.GEOMETRY && source.type().isSpatial()) {
      BytesColumn shapes = (BytesColumn) source;
      return shapes.as(type, shapes.data(), shapes.nulls());
    }
    if (type == Type.DOUBLE && source instanceof LongColumn longs) {
      long[] values = longs.values();
      double[] results = new double[rows];
      for (int row = 0; row < rows; row++) {
        results[row] = (double) values[row];
      }
      return new DoubleColumn(results, rows, source.nulls());
    }
    ColumnBuilder results = new ColumnBuilder(type, rows);
    Decimals decimals = new Decimals(results);
    for (int row = 0; row < rows; row++) {
      try {
        if (source.isNull(row) || (type == Type.TIME && isInfinite(source, row))) {
          results.addNull();
        } else if (source instanceof LongColumn longs && type == Type.DECIMAL) {
          decimals.add(longs.values()[row], 0);
        } else if (source instanceof LongColumn longs && type != Type.VARCHAR) {
          long value = longs.values()[row];
          results.addLong(
              convertLong(
                  source.type().hasNanos() ? Nanos.micros(value) : value, source.type(), type));
        } else if (source instanceof DoubleColumn doubles && type == Type.BIGINT) {
          results.addLong(nearestLong(doubles.values()[row]));
        } else if (source.type() == Type.DECIMAL && type == Type.DOUBLE) {
          results.addDouble(CompactDecimals.toDouble((BytesColumn) source, row));
        } else {
          results.add(convertBoxed(requireNonNull(source.get(row)), type));
        }
      } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
        if (this == STRICT) {
          String cause = source.type() == Type.VARCHAR ? TextParser.hint(type) : "out of range";
          throw new UserException(
              "cannot cast %s to %s: %s. TRY_CAST gives NULL for such values"
                  .formatted(Constants.quote(source, row), type, cause));
        }
        results.addNull();
      }
    }
    return results.build();
  }

  private static boolean isInfinite(Column column, int row) {
    return column instanceof LongColumn times && Infinity.isInfinite(times.values()[row]);
  }

  private static long convertLong(long value, Type from, Type type) {
    return switch (type) {
      case BOOLEAN -> value != 0 ? 1 : 0;
      case DATE -> DatePart.dateOf(value);
      case TIME -> Math.floorMod(value, DatePart.MICROS_PER_DAY);
      case TIMESTAMP -> from == Type.DATE ? DatePart.midnightOf(value) : value;
      case TIMESTAMP_NS, INTERVAL_NS ->
          Nanos.of(from == Type.DATE ? DatePart.midnightOf(value) : value, 0);
      default -> value;
    };
  }

  static long nearestLong(double value) {
    if (!(value >= -0x1p63 && value < 0x1p63)) {
      throw new ArithmeticException("not a BIGINT");
    }
    return (long) Math.rint(value);
  }

  private static Object convertBoxed(Object value, Type type) {
    if (value instanceof String text) {
      return TextParser.parse(text, type);
    }
    return switch (type) {
      case BIGINT -> ((BigDecimal) value).setScale(0, RoundingMode.HALF_UP).longValueExact();
      case DECIMAL -> Decimals.plain(BigDecimal.valueOf((Double) value));
      default -> ValueText.of(value);
    };
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return sqlName().toUpperCase(Locale.ROOT) + "(" + arguments.get(0) + " AS " + call.type() + ")";
  }
}
