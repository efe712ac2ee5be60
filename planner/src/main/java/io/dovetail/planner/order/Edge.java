package io.dovetail.planner.order;

import io.dovetail.core.expr.Expr;
import io.dovetail.joins.engine.Side;
import io.dovetail.planner.recognise.EqualKeys;
import io.dovetail.planner.recognise.JoinMethod;
import io.dovetail.planner.recognise.Sides;
import java.util.List;

/**
 * The conditions between two operands, and the ways to join by them.
 *
 * @param methods each family's best; the nested loop only if there is no other
 */
public record Edge(
    Operand left,
    Operand right,
    List<Expr> conditions,
    EqualKeys equalKeys,
    List<JoinMethod> methods) {

  public Sides sides() {
    return new Sides(left.columns(), right.columns());
  }

  public Operand operand(Side side) {
    return side.of(left, right);
  }

  public Side sideOf(Operand operand) {
    return operand.columns().equals(left.columns()) ? Side.LEFT : Side.RIGHT;
  }
}
