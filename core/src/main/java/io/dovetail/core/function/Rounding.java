package io.dovetail.core.function;

import io.dovetail.core.expr.EnumFunction;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Rounds to a number of decimal places. A DOUBLE is rounded as it prints: 2.675 gives 2.68. */
enum Rounding implements EnumFunction, RowFunction {
  ROUND,
  TRUNC;

  private static final int MAX_PLACES = 2000;

  @Override
  public Object apply(BoxedRow row) {
    int places = (int) Math.max(-MAX_PLACES, Math.min(MAX_PLACES, row.integer(1)));
    if (row.get(0) instanceof Long number) {
      return round(BigDecimal.valueOf(number), Math.min(places, 0)).longValueExact();
    }
    if (row.get(0) instanceof Double number) {
      return Double.isFinite(number)
          ? round(BigDecimal.valueOf(number), places).doubleValue()
          : number;
    }
    return Decimals.plain(round(row.decimal(0), places));
  }

  private BigDecimal round(BigDecimal number, int places) {
    return number.setScale(places, this == ROUND ? RoundingMode.HALF_UP : RoundingMode.DOWN);
  }
}
