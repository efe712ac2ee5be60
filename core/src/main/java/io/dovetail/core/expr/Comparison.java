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
  public Column evaluate(Call call, Block block) {
    Column left = call.argument(0).evaluate(block);
    Column right = call.argument(1).evaluate(block);
    int rows = block.rows();
    boolean[] nulls = Nulls.inAny(List.of(left, right), rows);
    long[] results = new long[rows];
    if (left instanceof LongColumn longs) {
      long[] a = longs.values();
      long[] b = ((LongColumn) right).values();
      for (int row = 0; row < rows; row++) {
        results[row] = (outcomes >> (a[row] < b[row] ? 0 : a[row] == b[row] ? 1 : 2)) & 1;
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
}
