package io.dovetail.interval.sql;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.ScalarFunction;
import java.util.List;
import java.util.Optional;

/** The length that two spans share. Its arguments are the four ends, and then that length. */
public enum OverlapLength implements ScalarFunction {
  INSTANCE;

  /** If the value is such a length, the comparisons that hold where it is positive. */
  public static Optional<List<Expr>> needs(Expr value) {
    return value instanceof Call call && call.function() == INSTANCE
        ? Optional.of(
            List.of(
                Comparison.LESS.of(call.argument(0), call.argument(3)),
                Comparison.LESS.of(call.argument(2), call.argument(1))))
        : Optional.empty();
  }

  @Override
  public String sqlName() {
    return "overlap_length";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    return call.argument(4).evaluate(block);
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return "overlap_length(span(%s, %s), span(%s, %s))"
        .formatted(arguments.get(0), arguments.get(1), arguments.get(2), arguments.get(3));
  }
}
