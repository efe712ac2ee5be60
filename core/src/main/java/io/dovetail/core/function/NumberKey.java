package io.dovetail.core.function;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueText;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.ScalarFunction;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * One spelling for each number, by which a text key meets a number key. A text that is no number
 * stays as it is, so it differs from every number, where a cast would fail or give NULL.
 *
 * @param number the type of the number key
 */
record NumberKey(Type number) implements ScalarFunction {
  /** The keys of values that are texts and numbers; any others as they are. */
  static List<Expr> ifMixed(List<Expr> values) {
    List<Expr> texts = values.stream().filter(value -> value.type() == Type.VARCHAR).toList();
    Optional<Type> number =
        Coercion.commonType(values.stream().filter(value -> !texts.contains(value)).toList())
            .filter(Type::isNumeric);
    if (number.isEmpty() || texts.isEmpty() || Coercion.commonType(values).isPresent()) {
      return values;
    }
    NumberKey key = new NumberKey(number.get());
    return values.stream()
        .map(value -> texts.contains(value) ? value : Coercion.cast(value, number.get()))
        .map(value -> Constants.fold(new Call(key, Type.VARCHAR, List.of(value))))
        .toList();
  }

  @Override
  public String sqlName() {
    return "number_key";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    Column values = call.argument(0).evaluate(block);
    ColumnBuilder keys = new ColumnBuilder(Type.VARCHAR, block.rows());
    for (int row = 0; row < block.rows(); row++) {
      Object value = values.get(row);
      keys.add(
          value == null ? null : value instanceof String text ? ofText(text) : spelling(value));
    }
    return keys.build();
  }

  private String ofText(String text) {
    // Most texts that are no numbers are spared an exception.
    if (number != Type.DOUBLE && text.chars().anyMatch(c -> c > '9' && c != 'e' && c != 'E')) {
      return text;
    }
    try {
      return spelling(TextParser.parse(text, number == Type.DOUBLE ? number : Type.DECIMAL));
    } catch (IllegalArgumentException noNumber) {
      return text;
    }
  }

  private static String spelling(Object value) {
    if (value instanceof Double real) {
      String text = ValueText.of(real + 0.0);
      return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }
    return value instanceof BigDecimal exact
        ? exact.stripTrailingZeros().toPlainString()
        : value.toString();
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return arguments.get(0);
  }
}
