package io.dovetail.core.expr;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import java.io.Serializable;
import java.util.List;

/**
 * What a {@link Call} computes. Implementations are enums or records, so that calls can be compared
 * and the planner can recognise them.
 */
public interface ScalarFunction extends Serializable {
  /** The name in SQL, in lower case. */
  String sqlName();

  /** Evaluates the call for every row. It evaluates the arguments itself, so CASE can be lazy. */
  Column evaluate(Call call, Block block);

  /** Whether no first argument makes it fail, and a NULL one gives NULL. */
  default boolean takesAnyValue() {
    return false;
  }

  default String describe(Call call, List<String> arguments) {
    return sqlName() + "(" + String.join(", ", arguments) + ")";
  }
}
