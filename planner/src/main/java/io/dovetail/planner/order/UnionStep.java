package io.dovetail.planner.order;

import io.dovetail.core.expr.Expr;
import io.dovetail.planner.estimate.Statistics;
import java.util.List;

/**
 * A join on an OR, as a join for each branch. They read the same stored inputs, and share no pair.
 */
public record UnionStep(Edge edge, List<JoinStep> branches) implements Step {
  /** How many the branches are expected to find, before their checks. */
  double pairs() {
    return branches.stream().mapToDouble(JoinStep::pairs).sum();
  }

  @Override
  public List<Operand> inputs() {
    return List.of(edge.left(), edge.right());
  }

  /** Map tasks make it: they run the broadcast branches, and read what the others have stored. */
  @Override
  public Operand result() {
    Statistics first = branches.get(0).output();
    double rows = branches.stream().mapToDouble(branch -> branch.output().rows()).sum();
    return Operand.joined(
        inputs(),
        new Statistics(
            Math.min(rows, edge.left().rows() * edge.right().rows()),
            first.rowBytes(),
            first.samples(),
            first.keys()),
        Operand.State.MAPPED,
        branches.stream().mapToDouble(branch -> branch.result().heldBytes()).max().orElseThrow());
  }

  @Override
  public List<Expr> conditions() {
    return edge.conditions();
  }

  @Override
  public List<Expr> checks() {
    return List.of();
  }

  @Override
  public boolean needsStored(int input) {
    return true;
  }

  @Override
  public List<Expr> keysOf(int input) {
    return branches.stream().flatMap(branch -> branch.keysOf(input).stream()).toList();
  }

  @Override
  public boolean shuffles() {
    return branches.stream().anyMatch(JoinStep::shuffles);
  }

  @Override
  public String algorithm() {
    return "union";
  }

  @Override
  public String localAlgorithm() {
    return "concatenate";
  }

  @Override
  public String reason() {
    return "each branch of the OR is a join, which leaves out the pairs of those before it";
  }
}
