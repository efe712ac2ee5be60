package io.dovetail.formats.nested;

import io.dovetail.core.expr.Call;
import io.dovetail.core.function.BoxedRow;
import io.dovetail.core.function.RowFunction;
import java.math.BigDecimal;
import java.util.List;

/**
 * A text that sorts as an array does: item by item, with NULL last. The second argument tells
 * whether the items are numbers.
 */
enum ArrayOrder implements RowFunction {
  INSTANCE;

  /** Added to an exponent, so that all have ten digits. */
  private static final long BIAS = 5_000_000_000L;

  @Override
  public String sqlName() {
    return "array order";
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return arguments.get(0);
  }

  @Override
  public Object apply(BoxedRow row) {
    StringBuilder key = new StringBuilder();
    for (String item : JsonFunction.items((String) row.get(0))) {
      key.append(item == null ? "z" : (Boolean) row.get(1) ? number(item) : "t" + item)
          .append('\0');
    }
    return key.toString();
  }

  /**
   * A letter for the sign, the exponent, and the digits; those of a negative number are inverted.
   */
  private static String number(String text) {
    BigDecimal value;
    try {
      value = new BigDecimal(text).stripTrailingZeros();
    } catch (NumberFormatException notFinite) {
      return text.startsWith("-") ? "a" : text.equalsIgnoreCase("nan") ? "f" : "e";
    }
    String digits =
        Long.toString(BIAS + value.precision() - value.scale()) + value.unscaledValue().abs();
    if (value.signum() >= 0) {
      return value.signum() == 0 ? "c" : "d" + digits;
    }
    StringBuilder inverted = new StringBuilder("b");
    digits.chars().forEach(digit -> inverted.append('9' - digit));
    return inverted.append('~').toString();
  }
}
