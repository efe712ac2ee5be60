package io.dovetail.planner.recognise;

import io.dovetail.core.expr.Expr;
import java.util.BitSet;

/** Which columns of a join's conditions belong to its left side, and which to its right. */
public record Sides(BitSet left, BitSet right) {

  /** Whether the expression reads no column outside the given ones. */
  public static boolean within(Expr expr, BitSet side) {
    BitSet columns = expr.columns();
    columns.andNot(side);
    return columns.isEmpty();
  }

  /** Whether the expression reads columns, and only the given ones. */
  public static boolean readsOnly(Expr expr, BitSet side) {
    return !expr.columns().isEmpty() && within(expr, side);
  }

  /** Whether the expression reads columns, and only the left side's. */
  public boolean isLeft(Expr expr) {
    return readsOnly(expr, left);
  }

  public boolean isRight(Expr expr) {
    return readsOnly(expr, right);
  }

  /** Whether one expression is the left side's and the other the right's. */
  public boolean areOpposite(Expr one, Expr other) {
    return (isLeft(one) && isRight(other)) || (isRight(one) && isLeft(other));
  }

  /** Whether the expression reads columns of both sides, and no others. */
  public boolean connects(Expr expr) {
    return expr.columns().intersects(left)
        && expr.columns().intersects(right)
        && within(expr, both());
  }

  public BitSet both() {
    BitSet both = (BitSet) left.clone();
    both.or(right);
    return both;
  }
}
