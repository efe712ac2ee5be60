package io.dovetail.joins.sql.text;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ScalarFunction;
import io.dovetail.joins.text.Levenshtein;

/** {@code edit_distance(a, b)}. */
public enum EditDistance implements ScalarFunction {
  INSTANCE;

  @Override
  public String sqlName() {
    return "edit_distance";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    BytesColumn firsts = (BytesColumn) call.argument(0).evaluate(block);
    BytesColumn seconds = (BytesColumn) call.argument(1).evaluate(block);
    Levenshtein levenshtein = new Levenshtein();
    ColumnBuilder distances = new ColumnBuilder(call.type(), block.rows());
    for (int row = 0; row < block.rows(); row++) {
      if (firsts.isNull(row) || seconds.isNull(row)) {
        distances.addNull();
      } else {
        distances.addLong(
            levenshtein.distance(
                SpellingReader.codePoints(firsts, row), SpellingReader.codePoints(seconds, row)));
      }
    }
    return distances.build();
  }
}
