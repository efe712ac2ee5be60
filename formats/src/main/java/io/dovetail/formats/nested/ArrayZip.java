package io.dovetail.formats.nested;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ScalarFunction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An array of the arrays' first items, their second ones, and so on. NULLs fill up the shorter
 * ones.
 */
enum ArrayZip implements ScalarFunction {
  INSTANCE;

  @Override
  public String sqlName() {
    return "zip";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    List<Column> columns = call.arguments().stream().map(array -> array.evaluate(block)).toList();
    ColumnBuilder results = new ColumnBuilder(Type.VARCHAR, block.rows());
    for (int row = 0; row < block.rows(); row++) {
      List<List<@Nullable Node>> arrays = new ArrayList<>();
      for (Column column : columns) {
        arrays.add(ArrayFunction.nodes(column.get(row)));
      }
      int longest = arrays.stream().mapToInt(List::size).max().orElse(0);
      List<@Nullable Node> places = new ArrayList<>();
      for (int i = 0; i < longest; i++) {
        List<@Nullable Node> items = new ArrayList<>();
        for (List<@Nullable Node> array : arrays) {
          items.add(i < array.size() ? array.get(i) : null);
        }
        places.add(new Node.Items(items));
      }
      results.add(JsonNodes.text(new Node.Items(places)));
    }
    return results.build();
  }
}
