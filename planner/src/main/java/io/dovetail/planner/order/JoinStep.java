package io.dovetail.planner.order;

import io.dovetail.core.expr.Expr;
import io.dovetail.joins.bulk.Side;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.recognise.EqualKeys;
import io.dovetail.planner.recognise.JoinMethod;
import java.util.List;

/**
 * One planned join of two operands.
 *
 * @param equalKeys equalities that subdivide the method's buckets
 * @param pairs how many the method is expected to find, before the other conditions
 * @param output what is expected of those that pass them all
 */
public record JoinStep(
    Edge edge,
    JoinMethod method,
    EqualKeys equalKeys,
    Distribution distribution,
    double pairs,
    Statistics output,
    String why)
    implements Step {
  @Override
  public List<Operand> inputs() {
    return List.of(edge.left(), edge.right());
  }

  @Override
  public List<Expr> conditions() {
    return edge.conditions();
  }

  @Override
  public List<Expr> checks() {
    return edge.conditions().stream()
        .filter(condition -> !equalKeys.conditions().contains(condition))
        .filter(condition -> !method.exact() || !method.driving().contains(condition))
        .toList();
  }

  @Override
  public boolean shuffles() {
    return !distribution.isBroadcast();
  }

  @Override
  public String algorithm() {
    return method.algorithm();
  }

  @Override
  public String localAlgorithm() {
    return method.localAlgorithm();
  }

  @Override
  public String reason() {
    return why
        + "; "
        + distribution.reason()
        + (shuffles()
            ? "; "
                + distribution.partitions()
                + " partitions on "
                + distribution.reducers()
                + " reducers"
            : "");
  }

  /** How many buckets to ask the method for: equal keys divide each of them further. */
  public int buckets() {
    if (!shuffles() && method.join().traits().wholeIndex()) {
      return 1;
    }
    double keys =
        equalKeys.left().stream()
            .mapToDouble(edge.left().statistics()::distinctValues)
            .max()
            .orElse(1);
    return (int) Math.min(distribution.buckets(), Math.ceil(4 * distribution.buckets() / keys));
  }

  public boolean isNestedLoop() {
    return method.driving().isEmpty();
  }

  /** The held side is measured first, as its size decides how the join is distributed. */
  @Override
  public boolean needsStored(int input) {
    Side side = input == 0 ? Side.LEFT : Side.RIGHT;
    if (edge.operand(side).state() == Operand.State.SAMPLED) {
      return side == distribution.held() && !shuffles();
    }
    return side == distribution.held()
        || !method.join().summaryRequest(side).isTrivial()
        || (shuffles() && edge.operand(side).state() == Operand.State.REDUCED);
  }

  @Override
  public Operand result() {
    if (shuffles()) {
      return Operand.joined(inputs(), output, Operand.State.REDUCED, 0);
    }
    Side held = distribution.held();
    Operand streamed = edge.operand(held.other());
    boolean fresh =
        streamed.isStored()
            || streamed.state() == Operand.State.SAMPLED
            || needsStored(held.of(1, 0));
    return Operand.joined(
        inputs(),
        output,
        fresh ? Operand.State.MAPPED : streamed.state(),
        (fresh ? 0 : streamed.heldBytes()) + Distribution.joinBytes(edge.operand(held)));
  }

  JoinStep with(JoinMethod changed, String more) {
    return new JoinStep(edge, changed, equalKeys, distribution, pairs, output, why + "; " + more);
  }

  @Override
  public List<Expr> keysOf(int input) {
    Side side = input == 0 ? Side.LEFT : Side.RIGHT;
    return Lists.concat(method.join().key(side).parts(), equalKeys.of(side));
  }
}
