package io.dovetail.core.function;

import io.dovetail.core.UserException;
import io.dovetail.core.data.ArrayLender;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.expr.Nulls;
import java.util.List;

/**
 * Arithmetic on BIGINTs. The quick loops have no branches and ignore NULLs: they only note that
 * some row overflowed. Then the checked loop decides whether that row counts.
 */
final class LongArithmetic {
  private LongArithmetic() {}

  static Column evaluate(Arithmetic operator, Expr left, Expr right, Block block) {
    int rows = block.rows();
    long[] results = ArrayLender.take(rows);
    boolean commutes = operator == Arithmetic.ADD || operator == Arithmetic.MULTIPLY;
    boolean swap = commutes && left instanceof Literal;
    LongColumn first = (LongColumn) (swap ? right : left).evaluate(block);
    Expr other = swap ? left : right;
    if (Constants.valueOf(other) instanceof Long constant
        && tryConstant(operator, first.values(), constant, results)) {
      return new LongColumn(Type.BIGINT, results, rows, first.nulls());
    }
    LongColumn second = (LongColumn) other.evaluate(block);
    boolean[] nulls = Nulls.inAny(List.of(first, second), rows);
    long[] a = (swap ? second : first).values();
    long[] b = (swap ? first : second).values();
    if (!tryColumns(operator, a, b, results)) {
      for (int row = 0; row < rows; row++) {
        if (nulls == null || !nulls[row]) {
          results[row] = checked(operator, a[row], b[row]);
        }
      }
    }
    return new LongColumn(Type.BIGINT, results, rows, nulls);
  }

  static boolean tryConstant(Arithmetic operator, long[] a, long b, long[] results) {
    return switch (operator) {
      case ADD -> add(a, b, results);
      case SUBTRACT -> b != Long.MIN_VALUE && add(a, -b, results);
      case MULTIPLY -> multiply(a, b, results);
      case DIVIDE, MODULO -> {
        if (b == 0 || b == -1) {
          yield false;
        }
        for (int row = 0; row < results.length; row++) {
          results[row] = operator == Arithmetic.DIVIDE ? a[row] / b : a[row] % b;
        }
        yield true;
      }
    };
  }

  static boolean tryColumns(Arithmetic operator, long[] a, long[] b, long[] results) {
    return switch (operator) {
      case ADD -> add(a, b, results);
      case SUBTRACT -> subtract(a, b, results);
      case MULTIPLY -> multiply(a, b, results);
      case DIVIDE, MODULO -> false;
    };
  }

  private static boolean add(long[] a, long b, long[] results) {
    long overflow = 0;
    for (int row = 0; row < results.length; row++) {
      long sum = a[row] + b;
      overflow |= (a[row] ^ sum) & (b ^ sum);
      results[row] = sum;
    }
    return overflow >= 0;
  }

  private static boolean add(long[] a, long[] b, long[] results) {
    long overflow = 0;
    for (int row = 0; row < results.length; row++) {
      long sum = a[row] + b[row];
      overflow |= (a[row] ^ sum) & (b[row] ^ sum);
      results[row] = sum;
    }
    return overflow >= 0;
  }

  private static boolean subtract(long[] a, long[] b, long[] results) {
    long overflow = 0;
    for (int row = 0; row < results.length; row++) {
      long difference = a[row] - b[row];
      overflow |= (a[row] ^ b[row]) & (a[row] ^ difference);
      results[row] = difference;
    }
    return overflow >= 0;
  }

  private static boolean multiply(long[] a, long b, long[] results) {
    long overflow = 0;
    for (int row = 0; row < results.length; row++) {
      long product = a[row] * b;
      overflow |= Math.multiplyHigh(a[row], b) ^ (product >> 63);
      results[row] = product;
    }
    return overflow == 0;
  }

  private static boolean multiply(long[] a, long[] b, long[] results) {
    long overflow = 0;
    for (int row = 0; row < results.length; row++) {
      long product = a[row] * b[row];
      overflow |= Math.multiplyHigh(a[row], b[row]) ^ (product >> 63);
      results[row] = product;
    }
    return overflow == 0;
  }

  private static long checked(Arithmetic operator, long a, long b) {
    try {
      return switch (operator) {
        case ADD -> Math.addExact(a, b);
        case SUBTRACT -> Math.subtractExact(a, b);
        case MULTIPLY -> Math.multiplyExact(a, b);
        case DIVIDE -> b == -1 ? Math.negateExact(a) : a / b;
        case MODULO -> a % b;
      };
    } catch (ArithmeticException e) {
      throw b == 0
          ? operator.divisionByZero(Long.toString(a))
          : overflow(a + " " + operator.sqlName() + " " + b);
    }
  }

  static UserException overflow(String calculation) {
    return new UserException(
        "integer overflow in " + calculation + "; CAST an operand to DECIMAL or DOUBLE");
  }
}
