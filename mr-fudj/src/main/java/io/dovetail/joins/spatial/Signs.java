package io.dovetail.joins.spatial;

/**
 * Compares finite doubles without branches, for loops whose outcomes no processor could predict.
 */
final class Signs {
  private Signs() {}

  /** Negative exactly if {@code a < b}. */
  static long ofDifference(double a, double b) {
    // The sum turns a negative zero into a positive one.
    return Double.doubleToRawLongBits(a - b + 0.0);
  }

  static int oneUnlessNegative(long sign) {
    return (int) (~sign >>> (Long.SIZE - 1));
  }
}
