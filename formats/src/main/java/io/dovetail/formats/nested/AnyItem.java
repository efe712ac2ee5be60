package io.dovetail.formats.nested;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.expr.ScalarFunction;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Constants;
import io.dovetail.core.function.Signature;
import io.dovetail.core.function.StandardFunctions;
import io.dovetail.core.function.TypeMismatch;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code value operator ANY (array)}: the three-valued OR of a test over the items.
 *
 * @param test reads the item's text as column 0, and the value as column 1
 */
record AnyItem(String operator, Expr test) implements ScalarFunction {
  /** From the value, the operator's name, the array, and a NULL of the items' type. */
  static Expr of(Signature call) {
    call.expect(4);
    Expr value = call.get(0);
    String operator = String.valueOf(Constants.evaluate(call.get(1)).value());
    Expr item = Coercion.cast(new ColumnRef(0, Type.VARCHAR), call.get(3).type());
    List<Expr> sides =
        List.of(value instanceof Literal ? value : new ColumnRef(1, value.type()), item);
    Expr test =
        TypeMismatch.naming(
            column -> column == 0 ? "the item" : "the value",
            () -> StandardFunctions.LIBRARY.resolve(operator, sides).orElseThrow());
    return new Call(
        new AnyItem(operator, test), Type.BOOLEAN, List.of(value, call.get(2, Type.VARCHAR)));
  }

  @Override
  public String sqlName() {
    return "any";
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return "(" + arguments.get(0) + " " + operator + " ANY (" + arguments.get(1) + "))";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    Column values = call.argument(0).evaluate(block);
    Column arrays = call.argument(1).evaluate(block);
    ColumnBuilder results = new ColumnBuilder(Type.BOOLEAN, block.rows());
    for (int row = 0; row < block.rows(); row++) {
      results.add(
          arrays.get(row) instanceof String array
              ? any(JsonFunction.items(array), values, row)
              : null);
    }
    return results.build();
  }

  private @Nullable Boolean any(List<@Nullable String> items, Column values, int row) {
    int[] rows = new int[items.size()];
    Arrays.fill(rows, row);
    Column outcomes =
        test.evaluate(
            new Block(
                rows.length,
                List.of(Column.of(Type.VARCHAR, items), values.gather(rows, 0, rows.length))));
    boolean unknown = false;
    for (int i = 0; i < rows.length; i++) {
      if (outcomes.get(i) instanceof Boolean passes && passes) {
        return true;
      }
      unknown |= outcomes.isNull(i);
    }
    return unknown ? null : false;
  }
}
