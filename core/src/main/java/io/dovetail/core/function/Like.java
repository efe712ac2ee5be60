package io.dovetail.core.function;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.EnumFunction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code text LIKE pattern [ESCAPE character]}; the escape is a backslash unless given. */
enum Like implements EnumFunction, Infix {
  LIKE,
  ILIKE;

  @Override
  public Precedence precedence() {
    return Precedence.PREDICATE;
  }

  @Override
  public boolean takesAnyValue() {
    return true;
  }

  @Override
  public Column evaluate(Call call, Block block) {
    LikePattern constant = constantPattern(call);
    if (constant == null || block.rows() == 0) {
      return BoxedRow.map(
          call, block, row -> compile(row.text(1), row.textOr(2, "\\")).matches(row.text(0)));
    }
    BytesColumn texts = (BytesColumn) call.argument(0).evaluate(block);
    long[] results = new long[block.rows()];
    for (int row = 0; row < results.length; row++) {
      results[row] = !texts.isNull(row) && constant.matches(texts, row) ? 1 : 0;
    }
    return new LongColumn(Type.BOOLEAN, results, results.length, texts.nulls());
  }

  private @Nullable LikePattern constantPattern(Call call) {
    Object escape = call.arguments().size() > 2 ? Constants.valueOf(call.argument(2)) : "\\";
    return Constants.valueOf(call.argument(1)) instanceof String pattern && escape != null
        ? compile(pattern, (String) escape)
        : null;
  }

  private LikePattern compile(String pattern, String escape) {
    return new LikePattern(pattern, escape, this == ILIKE);
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return precedence().join(name(), call, arguments.subList(0, 2))
        + (arguments.size() > 2 ? " ESCAPE " + precedence().operand(call, arguments, 2) : "");
  }
}
