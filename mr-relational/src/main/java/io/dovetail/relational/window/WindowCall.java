package io.dovetail.relational.window;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.relational.aggregate.AggregateCall;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What is computed over a window. */
public sealed interface WindowCall extends Serializable {
  Type type();

  /** All that it reads of a row. */
  List<Expr> expressions();

  WindowCall map(UnaryOperator<Expr> change);

  /** Without the OVER clause. */
  String describe(IntFunction<String> columnNames);

  /** A rank, or a value of another row. */
  record Positional(WindowFunction function, List<Expr> arguments, Frame frame, boolean ignoreNulls)
      implements WindowCall {
    @Override
    public Type type() {
      return function.resultType(arguments);
    }

    @Override
    public List<Expr> expressions() {
      return Stream.concat(arguments.stream(), frame.expressions().stream()).toList();
    }

    @Override
    public WindowCall map(UnaryOperator<Expr> change) {
      return new Positional(
          function, arguments.stream().map(change).toList(), frame.map(change), ignoreNulls);
    }

    @Override
    public String describe(IntFunction<String> columnNames) {
      return function.sqlName()
          + arguments.stream()
              .map(argument -> argument.describe(columnNames))
              .collect(Collectors.joining(", ", "(", ")"))
          + (ignoreNulls ? " IGNORE NULLS" : "");
    }
  }

  /** An aggregate of each row's frame. */
  record Aggregated(AggregateCall call, Frame frame) implements WindowCall {
    @Override
    public Type type() {
      return call.type();
    }

    @Override
    public List<Expr> expressions() {
      return Stream.concat(call.expressions().stream(), frame.expressions().stream()).toList();
    }

    @Override
    public WindowCall map(UnaryOperator<Expr> change) {
      return new Aggregated(call.map(change), frame.map(change));
    }

    @Override
    public String describe(IntFunction<String> columnNames) {
      return call.describe(columnNames);
    }
  }
}
