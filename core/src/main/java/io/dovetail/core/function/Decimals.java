package io.dovetail.core.function;

import static io.dovetail.core.data.CompactDecimals.isCompact;
import static io.dovetail.core.data.CompactDecimals.power;
import static io.dovetail.core.data.CompactDecimals.scale;
import static io.dovetail.core.data.CompactDecimals.unscaled;

import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.ColumnBuilder;
import java.math.BigDecimal;

/** Computes with DECIMALs whose digits fit a long, without {@link BigDecimal}. */
final class Decimals {

  private final ColumnBuilder results;

  Decimals(ColumnBuilder results) {
    this.results = results;
  }

  void add(long unscaled, int scale) {
    results.addDecimal(unscaled, scale);
  }

  /** Adds the sum, difference or product of two values; false if longs cannot hold it. */
  boolean tryAdd(Arithmetic operator, BytesColumn left, BytesColumn right, int row) {
    if (!isCompact(left, row) || !isCompact(right, row)) {
      return false;
    }
    int leftScale = scale(left, row);
    int rightScale = scale(right, row);
    long a = unscaled(left, row);
    long b = unscaled(right, row);
    if (operator == Arithmetic.MULTIPLY && productFits(a, b)) {
      add(a * b, leftScale + rightScale);
      return true;
    }
    if (operator != Arithmetic.ADD && operator != Arithmetic.SUBTRACT) {
      return false;
    }
    int scale = Math.max(leftScale, rightScale);
    long leftFactor = power(scale - leftScale);
    long rightFactor = power(scale - rightScale) * (operator == Arithmetic.ADD ? 1 : -1);
    if (!productFits(a, leftFactor) || !productFits(b, rightFactor)) {
      return false;
    }
    a *= leftFactor;
    b *= rightFactor;
    long sum = a + b;
    if (((a ^ sum) & (b ^ sum)) < 0) {
      return false;
    }
    add(sum, scale);
    return true;
  }

  /** The same number without a negative scale: 1E+2 becomes 100. */
  static BigDecimal plain(BigDecimal value) {
    return value.scale() < 0 ? value.setScale(0) : value;
  }

  private static boolean productFits(long a, long b) {
    return Math.multiplyHigh(a, b) == (a * b) >> 63;
  }
}
