package io.dovetail.core.function;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.expr.ScalarFunction;
import java.util.List;

/**
 * A column without any value, which like NULL takes the type that its place needs. The column is
 * still read, so that a scan which does find a value in it starts the query over.
 */
public enum Untyped implements ScalarFunction {
  INSTANCE;

  public static Expr of(Expr column) {
    return as(column.type(), column);
  }

  public static boolean is(Expr expr) {
    return expr instanceof Call call && call.function() == INSTANCE;
  }

  static Expr as(Type type, Expr column) {
    return new Call(INSTANCE, type, is(column) ? ((Call) column).arguments() : List.of(column));
  }

  @Override
  public String sqlName() {
    return "null";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    return new Literal(call.type(), null).evaluate(block);
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return arguments.get(0);
  }
}
