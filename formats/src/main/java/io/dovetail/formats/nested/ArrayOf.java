package io.dovetail.formats.nested;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.ScalarFunction;
import io.dovetail.core.function.Coercion;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * {@code ARRAY[...]}, over the items' texts.
 *
 * @param bare whether they are numbers or booleans, which JSON does not quote
 */
record ArrayOf(boolean bare) implements ScalarFunction {
  private static final Set<String> NOT_JSON = Set.of("nan", "infinity", "-infinity", "inf", "-inf");

  /** The array of items of one type. */
  static Expr items(List<Expr> items) {
    boolean bare =
        items.stream().allMatch(item -> item.type().isNumeric() || item.type() == Type.BOOLEAN);
    return new Call(
        new ArrayOf(bare),
        Type.VARCHAR,
        items.stream().map(item -> Coercion.cast(item, Type.VARCHAR)).toList());
  }

  @Override
  public String sqlName() {
    return "array";
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return "ARRAY[" + String.join(", ", arguments) + "]";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    List<Column> columns = call.arguments().stream().map(item -> item.evaluate(block)).toList();
    ColumnBuilder results = new ColumnBuilder(Type.VARCHAR, block.rows());
    for (int row = 0; row < block.rows(); row++) {
      List<@Nullable Node> items = new ArrayList<>();
      for (Column column : columns) {
        items.add(
            column.get(row) instanceof String text
                ? new Node.Scalar(
                    bare && !NOT_JSON.contains(text.toLowerCase(Locale.ROOT))
                        ? Node.Kind.BARE
                        : Node.Kind.QUOTED,
                    text)
                : null);
      }
      results.add(JsonNodes.text(new Node.Items(items)));
    }
    return results.build();
  }
}
