package io.dovetail.core.function;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.EnumFunction;
import io.dovetail.core.expr.Nulls;
import java.util.List;

/** Functions of one or two DOUBLEs. An argument for which there is no real result is an error. */
enum RealFunction implements EnumFunction {
  SQRT,
  CBRT,
  POWER,
  EXP,
  LN,
  LOG,
  LOG10,
  LOG2,
  SIN,
  COS,
  TAN,
  COT,
  ASIN,
  ACOS,
  ATAN,
  ATAN2,
  SINH,
  COSH,
  TANH,
  DEGREES,
  RADIANS;

  /** Whether some ordinary numbers lie outside its domain. */
  boolean isPartial() {
    return switch (this) {
      case SQRT, POWER, LN, LOG, LOG10, LOG2, ASIN, ACOS -> true;
      default -> false;
    };
  }

  @Override
  public Column evaluate(Call call, Block block) {
    List<Column> columns = call.arguments().stream().map(arg -> arg.evaluate(block)).toList();
    int rows = block.rows();
    boolean[] nulls = Nulls.inAny(columns, rows);
    double[] x = ((DoubleColumn) columns.get(0)).values();
    double[] y = ((DoubleColumn) columns.get(columns.size() - 1)).values();
    double[] results = new double[rows];
    for (int row = 0; row < rows; row++) {
      results[row] = apply(x[row], y[row]);
      if (!Double.isFinite(results[row])
          && Double.isFinite(x[row])
          && Double.isFinite(y[row])
          && this != COT
          && (nulls == null || !nulls[row])) {
        throw BoxedRow.outOfRange(call, block, row);
      }
    }
    return new DoubleColumn(results, rows, nulls);
  }

  private double apply(double x, double y) {
    return switch (this) {
      case SQRT -> Math.sqrt(x);
      case CBRT -> Math.cbrt(x);
      case POWER -> Math.pow(x, y);
      case EXP -> Math.exp(x);
      case LN -> Math.log(x);
      case LOG -> logarithm(x, y);
      case LOG10 -> Math.log10(x);
      case LOG2 -> logarithm(2, x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TAN -> Math.tan(x);
      case COT -> 1 / Math.tan(x);
      case ASIN -> Math.asin(x);
      case ACOS -> Math.acos(x);
      case ATAN -> Math.atan(x);
      case ATAN2 -> Math.atan2(x, y);
      case SINH -> Math.sinh(x);
      case COSH -> Math.cosh(x);
      case TANH -> Math.tanh(x);
      case DEGREES -> Math.toDegrees(x);
      case RADIANS -> Math.toRadians(x);
    };
  }

  /** Exact for whole powers of the base, where the quotient of two logarithms is often not. */
  private static double logarithm(double base, double x) {
    if (base <= 0) {
      return Double.NaN;
    }
    double quotient = Math.log(x) / Math.log(base);
    double whole = Math.rint(quotient);
    return Math.pow(base, whole) == x ? whole : quotient;
  }
}
