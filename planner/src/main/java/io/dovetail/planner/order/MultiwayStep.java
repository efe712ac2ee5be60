package io.dovetail.planner.order;

import io.dovetail.core.expr.Expr;
import io.dovetail.matrix.MatrixJoin;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.recognise.IntervalGroup;
import java.util.List;

/**
 * A planned join of all inputs of an interval group at once.
 *
 * @param algorithm its name in the report, which for a part of a composed baseline is that one's
 */
public record MultiwayStep(
    List<Operand> inputs,
    IntervalGroup group,
    MatrixJoin join,
    List<Expr> conditions,
    Statistics output,
    String algorithm,
    String reason)
    implements Step {
  @Override
  public Operand result() {
    return Operand.joined(inputs, output, Operand.State.REDUCED, 0);
  }

  @Override
  public List<Expr> checks() {
    return conditions.stream().filter(condition -> !group.settled().contains(condition)).toList();
  }

  @Override
  public boolean needsStored(int input) {
    return true;
  }

  @Override
  public boolean shuffles() {
    return true;
  }

  @Override
  public String localAlgorithm() {
    return "index-backtracking";
  }

  @Override
  public List<Expr> keysOf(int input) {
    return group.values().get(input);
  }
}
