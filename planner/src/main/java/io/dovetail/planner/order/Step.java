package io.dovetail.planner.order;

import io.dovetail.core.expr.Expr;
import java.util.List;
import java.util.stream.Collectors;

/** One planned join of two or more operands. */
public sealed interface Step permits JoinStep, UnionStep, MultiwayStep {
  List<Operand> inputs();

  /** The joined rows, not yet made. */
  Operand result();

  /** All that it settles. */
  List<Expr> conditions();

  /** Those of them to check on the rows that its algorithm finds. */
  List<Expr> checks();

  /** Whether an input has to be written before this join can be set up. */
  boolean needsStored(int input);

  /** What it reads of an input to find the partners. */
  List<Expr> keysOf(int input);

  boolean shuffles();

  String algorithm();

  String localAlgorithm();

  String reason();

  default String title() {
    return "join "
        + inputs().get(0).label()
        + " with "
        + inputs().stream().skip(1).map(Operand::label).collect(Collectors.joining(" and "));
  }
}
