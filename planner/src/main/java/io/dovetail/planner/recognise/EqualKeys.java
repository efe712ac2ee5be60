package io.dovetail.planner.recognise;

import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.joins.bulk.Side;
import java.util.ArrayList;
import java.util.List;

/** The equalities between two sides: {@code left[i] = right[i]} is {@code conditions[i]}. */
public record EqualKeys(List<Expr> left, List<Expr> right, List<Expr> conditions) {
  public static final EqualKeys NONE = new EqualKeys(List.of(), List.of(), List.of());

  public static EqualKeys among(List<Expr> conditions, Sides sides) {
    List<Expr> left = new ArrayList<>();
    List<Expr> right = new ArrayList<>();
    List<Expr> found = new ArrayList<>();
    for (Expr condition : conditions) {
      if (condition instanceof Call call && call.function() == Comparison.EQUAL) {
        int leftAt = sides.isLeft(call.argument(0)) ? 0 : 1;
        if (sides.isLeft(call.argument(leftAt)) && sides.isRight(call.argument(1 - leftAt))) {
          left.add(call.argument(leftAt));
          right.add(call.argument(1 - leftAt));
          found.add(condition);
        }
      }
    }
    return new EqualKeys(left, right, found);
  }

  public boolean isEmpty() {
    return conditions.isEmpty();
  }

  public List<Expr> of(Side side) {
    return side.of(left, right);
  }
}
