package io.dovetail.planner.order;

import io.dovetail.core.expr.Expr;
import io.dovetail.joins.bulk.Side;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.recognise.EqualKeys;
import io.dovetail.planner.recognise.JoinMethod;
import io.dovetail.planner.recognise.Sides;
import java.util.List;
import java.util.stream.Stream;

/**
 * The conditions between two operands, and the ways to join by them.
 *
 * @param methods each family's best; the nested loop only if there is no other
 * @param unions for each OR among the conditions that is a union of joins, the edges of those
 */
public record Edge(
    Operand left,
    Operand right,
    List<Expr> conditions,
    EqualKeys equalKeys,
    List<JoinMethod> methods,
    List<List<Edge>> unions) {

  public Sides sides() {
    return new Sides(left.columns(), right.columns());
  }

  public Operand operand(Side side) {
    return side.of(left, right);
  }

  public Side sideOf(Operand operand) {
    return operand.columns().equals(left.columns()) ? Side.LEFT : Side.RIGHT;
  }

  /** This edge and those of its unions: all that a join may come to run by. */
  Stream<Edge> withBranches() {
    return Stream.concat(Stream.of(this), unions.stream().flatMap(List::stream));
  }

  /** The conditions on one side alone, which only a branch of an OR has. */
  public List<Expr> guards() {
    return Lists.filter(conditions, condition -> !sides().connects(condition));
  }
}
