package io.dovetail.core.function;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.CompactDecimals;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Nulls;
import io.dovetail.core.expr.ScalarFunction;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** The five operators, over two numbers of the call's type. */
public enum Arithmetic implements ScalarFunction, Infix {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  MODULO("%");

  private static final int QUOTIENT_DIGITS = 20;

  private final String symbol;

  Arithmetic(String symbol) {
    this.symbol = symbol;
  }

  @Override
  public String sqlName() {
    return symbol;
  }

  @Override
  public Precedence precedence() {
    return this == ADD || this == SUBTRACT ? Precedence.SUM : Precedence.PRODUCT;
  }

  @Override
  public Column evaluate(Call call, Block block) {
    if (call.type() == Type.BIGINT) {
      return LongArithmetic.evaluate(this, call.argument(0), call.argument(1), block);
    }
    Column left = call.argument(0).evaluate(block);
    if (Constants.valueOf(call.argument(1)) instanceof Double constant
        && (this == ADD || this == SUBTRACT || this == MULTIPLY)) {
      return withConstant((DoubleColumn) left, constant, block.rows());
    }
    Column right = call.argument(1).evaluate(block);
    return left instanceof DoubleColumn doubles
        ? ofDoubles(doubles, (DoubleColumn) right, block.rows())
        : ofDecimals((BytesColumn) left, (BytesColumn) right, block.rows());
  }

  private Column withConstant(DoubleColumn left, double constant, int rows) {
    double[] a = left.values();
    double[] results = new double[rows];
    if (this == MULTIPLY) {
      for (int row = 0; row < rows; row++) {
        results[row] = a[row] * constant;
      }
    } else {
      double addend = this == ADD ? constant : -constant;
      for (int row = 0; row < rows; row++) {
        results[row] = a[row] + addend;
      }
    }
    return new DoubleColumn(results, rows, left.nulls());
  }

  private Column ofDoubles(DoubleColumn left, DoubleColumn right, int rows) {
    boolean[] nulls = Nulls.inAny(List.of(left, right), rows);
    double[] a = left.values();
    double[] b = right.values();
    double[] results = new double[rows];
    switch (this) {
      case ADD -> {
        for (int row = 0; row < rows; row++) {
          results[row] = a[row] + b[row];
        }
      }
      case SUBTRACT -> {
        for (int row = 0; row < rows; row++) {
          results[row] = a[row] - b[row];
        }
      }
      case MULTIPLY -> {
        for (int row = 0; row < rows; row++) {
          results[row] = a[row] * b[row];
        }
      }
      case DIVIDE, MODULO -> {
        for (int row = 0; row < rows; row++) {
          if (b[row] == 0 && (nulls == null || !nulls[row])) {
            throw divisionByZero(ValueText.of(a[row]));
          }
          results[row] = this == DIVIDE ? a[row] / b[row] : a[row] % b[row];
        }
      }
    }
    return new DoubleColumn(results, rows, nulls);
  }

  private Column ofDecimals(BytesColumn left, BytesColumn right, int rows) {
    ColumnBuilder results = new ColumnBuilder(Type.DECIMAL, rows);
    Decimals compact = new Decimals(results);
    for (int row = 0; row < rows; row++) {
      if (left.isNull(row) || right.isNull(row)) {
        results.addNull();
      } else if (!compact.tryAdd(this, left, right, row)) {
        results.add(apply(CompactDecimals.get(left, row), CompactDecimals.get(right, row)));
      }
    }
    return results.build();
  }

  private BigDecimal apply(BigDecimal a, BigDecimal b) {
    if (b.signum() == 0 && (this == DIVIDE || this == MODULO)) {
      throw divisionByZero(a.toPlainString());
    }
    return switch (this) {
      case ADD -> a.add(b);
      case SUBTRACT -> a.subtract(b);
      case MULTIPLY -> a.multiply(b);
      case DIVIDE -> quotient(a, b);
      case MODULO -> a.remainder(b).setScale(Math.max(a.scale(), b.scale()));
    };
  }

  /** Keeps every whole digit, and at least as many decimal places as an operand has. */
  private static BigDecimal quotient(BigDecimal a, BigDecimal b) {
    int wholeDigits = (a.precision() - a.scale()) - (b.precision() - b.scale()) + 1;
    int digits = Math.max(QUOTIENT_DIGITS, wholeDigits + Math.max(a.scale(), b.scale()));
    return Decimals.plain(a.divide(b, new MathContext(digits)));
  }

  UserException divisionByZero(String dividend) {
    return new UserException(
        "division by zero in %s %s 0; write NULLIF(divisor, 0) to get NULL instead"
            .formatted(dividend, symbol));
  }
}
