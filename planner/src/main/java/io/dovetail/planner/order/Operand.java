package io.dovetail.planner.order;

import io.dovetail.planner.estimate.Statistics;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/**
 * An input of the joins that remain: a leaf, or leaves that are already joined.
 *
 * @param columns all columns of its leaves, in the join graph's numbering
 * @param heldBytes what the broadcast joins fused into it hold in each task
 */
public record Operand(
    String label, BitSet columns, Statistics statistics, State state, double heldBytes) {

  /** How far the rows have been made. */
  public enum State {
    /** Written and measured. */
    STORED,
    /** A table whose sample tells its join all that storing it would. */
    SAMPLED,
    /** Still to be made by map tasks, so that a shuffle can follow in the same job. */
    MAPPED,
    /** Still to be made by reduce tasks. */
    REDUCED
  }

  static Operand joined(
      List<Operand> inputs, Statistics statistics, State state, double heldBytes) {
    return new Operand(
        inputs.stream().map(Operand::label).collect(Collectors.joining(", ", "(", ")")),
        columnsOf(inputs),
        statistics,
        state,
        heldBytes);
  }

  static BitSet columnsOf(List<Operand> operands) {
    BitSet all = new BitSet();
    operands.forEach(operand -> all.or(operand.columns));
    return all;
  }

  public Operand reduced() {
    return new Operand(label, columns, statistics, State.REDUCED, 0);
  }

  public Operand sampled(Statistics ofSample) {
    return new Operand(label, columns, ofSample, State.SAMPLED, 0);
  }

  public Operand with(Statistics better) {
    return new Operand(label, columns, better, state, heldBytes);
  }

  public double rows() {
    return statistics.rows();
  }

  public boolean isStored() {
    return state == State.STORED;
  }

  public Operand stored(Statistics measured) {
    return new Operand(label, columns, measured, State.STORED, 0);
  }
}
