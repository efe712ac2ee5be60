package io.dovetail.core.expr;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueOrder;
import java.util.List;
import java.util.stream.Stream;

/** The six comparisons, over two arguments of the same type. */
public enum Comparison implements ScalarFunction {
  EQUAL("=", false, true, false),
  NOT_EQUAL("<>", true, false, true),
  LESS("<", true, false, false),
  LESS_OR_EQUAL("<=", true, true, false),
  GREATER(">", false, false, true),
  GREATER_OR_EQUAL(">=", false, true, true);

  private final String symbol;

  /** Bit {@code sign + 1} is the result for values whose comparison has that sign. */
  private final int outcomes;

  Comparison(String symbol, boolean whenLess, boolean whenEqual, boolean whenGreater) {
    this.symbol = symbol;
    this.outcomes = (whenLess ? 1 : 0) | (whenEqual ? 2 : 0) | (whenGreater ? 4 : 0);
  }

  public Call of(Expr left, Expr right) {
    if (left.type() != right.type()) {
      throw new IllegalArgumentException(left.type() + " " + symbol + " " + right.type());
    }
    return new Call(this, Type.BOOLEAN, List.of(left, right));
  }

  /** The comparison that is true where this one is false. */
  public Comparison negated() {
    return Stream.of(values())
        .filter(other -> other.outcomes == (outcomes ^ 7))
        .findFirst()
        .orElseThrow();
  }

  /** The comparison that says the same with its arguments swapped. */
  public Comparison flipped() {
    return switch (this) {
      case LESS -> GREATER;
      case LESS_OR_EQUAL -> GREATER_OR_EQUAL;
      case GREATER -> LESS;
      case GREATER_OR_EQUAL -> LESS_OR_EQUAL;
      case EQUAL, NOT_EQUAL -> this;
    };
  }

  @Override
  public String sqlName() {
    return symbol;
  }

  @Override
  public boolean takesAnyValue() {
    return true;
  }

  @Override
  public Column evaluate(Call call, Block block) {
    Column left = call.argument(0).evaluate(block);
    int rows = block.rows();
    if (left instanceof LongColumn longs
        && call.argument(1) instanceof Literal limit
        && limit.value() != null) {
      return withConstant(
          longs, ((LongColumn) limit.evaluate(new Block(1, List.of()))).values()[0], rows);
    }
    Column right = call.argument(1).evaluate(block);
    boolean[] nulls = Nulls.inAny(List.of(left, right), rows);
    long[] results = new long[rows];
    if (left instanceof LongColumn longs) {
      long[] a = longs.values();
      long[] b = ((LongColumn) right).values();
      for (int row = 0; row < rows; row++) {
        results[row] = outcome(a[row], b[row]);
      }
    } else if (this == EQUAL || this == NOT_EQUAL) {
      for (int row = 0; row < rows; row++) {
        results[row] = ValueOrder.equal(left, row, right, row) == (this == EQUAL) ? 1 : 0;
      }
    } else {
      for (int row = 0; row < rows; row++) {
        if (nulls == null || !nulls[row]) {
          results[row] =
              (outcomes >> (Integer.signum(ValueOrder.compare(left, row, right, row)) + 1)) & 1;
        }
      }
    }
    return new LongColumn(Type.BOOLEAN, results, rows, nulls);
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return arguments.get(0) + " " + symbol + " " + arguments.get(1);
  }

  private Column withConstant(LongColumn left, long right, int rows) {
    long[] values = left.values();
    long[] results = new long[rows];
    for (int row = 0; row < rows; row++) {
      results[row] = outcome(values[row], right);
    }
    return new LongColumn(Type.BOOLEAN, results, rows, left.nulls());
  }

  private int outcome(long left, long right) {
    return (outcomes >> (1 - isBelow(left, right) + isBelow(right, left))) & 1;
  }

  /** 1 or 0, without a branch, which rows would take at random. */
  public static int isBelow(long a, long b) {
    long difference = a - b;
    return (int) ((difference ^ ((a ^ b) & (difference ^ a))) >>> 63);
  }
}
