package io.dovetail.core.function;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.expr.Call;
import java.util.List;
import java.util.Locale;

/** The predicates that begin with IS. None of them is ever NULL. */
enum IsTest implements Infix {
  IS_NULL,
  IS_NOT_NULL,
  IS_TRUE,
  IS_NOT_TRUE,
  IS_FALSE,
  IS_NOT_FALSE,
  IS_DISTINCT_FROM,
  IS_NOT_DISTINCT_FROM;

  /** The test that is true where this one is false. */
  IsTest negated() {
    return valueOf(
        name().startsWith("IS_NOT")
            ? name().replace("IS_NOT", "IS")
            : name().replace("IS_", "IS_NOT_"));
  }

  static IsTest named(String sqlName) {
    return valueOf(sqlName.toUpperCase(Locale.ROOT).replace(' ', '_'));
  }

  @Override
  public String sqlName() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  @Override
  public Precedence precedence() {
    return Precedence.PREDICATE;
  }

  @Override
  public Column evaluate(Call call, Block block) {
    Column a = call.argument(0).evaluate(block);
    Column b = call.arguments().size() > 1 ? call.argument(1).evaluate(block) : a;
    boolean negated = name().startsWith("IS_NOT");
    long[] results = new long[block.rows()];
    for (int row = 0; row < results.length; row++) {
      results[row] = holdsWithoutNot(a, b, row) != negated ? 1 : 0;
    }
    return new LongColumn(Type.BOOLEAN, results, results.length, null);
  }

  private boolean holdsWithoutNot(Column a, Column b, int row) {
    return switch (this) {
      case IS_NULL, IS_NOT_NULL -> a.isNull(row);
      case IS_TRUE, IS_NOT_TRUE -> !a.isNull(row) && ((LongColumn) a).values()[row] != 0;
      case IS_FALSE, IS_NOT_FALSE -> !a.isNull(row) && ((LongColumn) a).values()[row] == 0;
      case IS_DISTINCT_FROM, IS_NOT_DISTINCT_FROM ->
          (a.isNull(row) || b.isNull(row))
              ? a.isNull(row) != b.isNull(row)
              : ValueOrder.compare(a, row, b, row) != 0;
    };
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    String words = name().replace('_', ' ');
    return arguments.size() > 1
        ? precedence().join(words, call, arguments)
        : precedence().operand(call, arguments, 0) + " " + words;
  }
}
