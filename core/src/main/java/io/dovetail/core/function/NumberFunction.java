package io.dovetail.core.function;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Functions of one number or interval whose result has the same type. */
enum NumberFunction implements Infix {
  NEGATE,
  ABS,
  SIGN,
  FLOOR,
  CEIL,
  ROUND,
  TRUNC;

  Call of(Expr number) {
    return new Call(this, number.type(), List.of(number));
  }

  @Override
  public String sqlName() {
    return this == NEGATE ? "-" : name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Precedence precedence() {
    return this == NEGATE ? Precedence.SIGN : Precedence.ATOM;
  }

  @Override
  public Column evaluate(Call call, Block block) {
    if (call.type() == Type.DECIMAL) {
      return BoxedRow.map(call, block, row -> ofDecimal(row.decimal(0)));
    }
    Column column = call.argument(0).evaluate(block);
    int rows = block.rows();
    if (column instanceof DoubleColumn doubles) {
      double[] values = doubles.values();
      double[] results = new double[rows];
      for (int row = 0; row < rows; row++) {
        // Adding zero turns -0 into 0.
        results[row] = ofDouble(values[row]) + 0.0;
      }
      return new DoubleColumn(results, rows, column.nulls());
    }
    long[] values = ((LongColumn) column).values();
    long[] results = new long[rows];
    for (int row = 0; row < rows; row++) {
      if (values[row] == Long.MIN_VALUE && (this == NEGATE || this == ABS) && !column.isNull(row)) {
        throw LongArithmetic.overflow(sqlName() + "(" + values[row] + ")");
      }
      results[row] = ofLong(values[row]);
    }
    return new LongColumn(call.type(), results, rows, column.nulls());
  }

  private long ofLong(long x) {
    return switch (this) {
      case NEGATE -> -x;
      case ABS -> Math.abs(x);
      case SIGN -> Long.signum(x);
      case FLOOR, CEIL, ROUND, TRUNC -> x;
    };
  }

  private double ofDouble(double x) {
    return switch (this) {
      case NEGATE -> -x;
      case ABS -> Math.abs(x);
      case SIGN -> Math.signum(x);
      case FLOOR -> Math.floor(x);
      case CEIL -> Math.ceil(x);
      case ROUND -> Math.abs(x - Math.rint(x)) == 0.5 ? x + Math.copySign(0.5, x) : Math.rint(x);
      case TRUNC -> x < 0 ? Math.ceil(x) : Math.floor(x);
    };
  }

  private BigDecimal ofDecimal(BigDecimal x) {
    return switch (this) {
      case NEGATE -> x.negate();
      case ABS -> x.abs();
      case SIGN -> BigDecimal.valueOf(x.signum());
      case FLOOR -> x.setScale(0, RoundingMode.FLOOR);
      case CEIL -> x.setScale(0, RoundingMode.CEILING);
      case ROUND -> x.setScale(0, RoundingMode.HALF_UP);
      case TRUNC -> x.setScale(0, RoundingMode.DOWN);
    };
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return this == NEGATE
        ? "-" + Precedence.SIGN.operand(call, arguments, 0)
        : sqlName() + "(" + arguments.get(0) + ")";
  }
}
