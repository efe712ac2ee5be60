package io.dovetail.planner.order;

import io.dovetail.matrix.Multiway;
import io.dovetail.planner.estimate.Selectivity;
import io.dovetail.planner.estimate.Statistics;
import java.util.stream.IntStream;

/** The work of a step, in rough nanoseconds of one core. Only comparisons between plans matter. */
record CostModel(Capacity capacity) {
  /** What a row of a result is taken to cost the steps after it. */
  static final double LATER_ROW = 100;

  private static final double HELD_ROW = 60;
  private static final double STREAMED_ROW = 30;
  private static final double SHUFFLED_ROW = 80;
  private static final double STORED_ROW = 25;
  private static final double PAIR = 4;
  private static final double CHECK = 6;
  private static final double BYTE = 1;

  double of(Step step) {
    double cost = 0;
    boolean mapJob = false;
    for (int input = 0; input < step.inputs().size(); input++) {
      Operand operand = step.inputs().get(input);
      if (step.needsStored(input) && !operand.isStored()) {
        // All that map tasks make is stored by one job.
        boolean mapped = operand.state() != Operand.State.REDUCED;
        cost +=
            (mapped && mapJob ? 0 : capacity.jobNanos())
                + operand.rows() * STORED_ROW
                + 2 * BYTE * operand.statistics().bytes();
        mapJob |= mapped;
      }
    }
    if (step instanceof UnionStep union) {
      return cost + union.branches().stream().mapToDouble(this::ofBranch).sum();
    }
    return cost + (step instanceof JoinStep join ? of(join) : of((MultiwayStep) step));
  }

  private double of(JoinStep step) {
    Operand held = step.edge().operand(step.distribution().held());
    Operand streamed = step.edge().operand(step.distribution().held().other());
    double moving =
        step.shuffles()
            ? capacity.jobNanos() / 2 + shuffling(held) + shuffling(streamed)
            : held.rows() * HELD_ROW * 2 * capacity.slots() + streamed.rows() * STREAMED_ROW;
    return moving + step.pairs() * (PAIR + CHECK * step.checks().size()) + writing(step.output());
  }

  /** What a shuffled branch finds is stored. */
  private double ofBranch(JoinStep branch) {
    return of(branch)
        + (branch.shuffles() ? capacity.jobNanos() / 2 + branch.output().rows() * STORED_ROW : 0);
  }

  private double of(MultiwayStep step) {
    double moving =
        IntStream.range(0, step.inputs().size())
            .mapToDouble(
                input -> shuffling(step.inputs().get(input)) * step.join().shares().copies(input))
            .sum();
    // Other conditions are checked only on whole tuples, of which there are more than pass them.
    double tuples = step.output().rows() / Math.pow(Selectivity.UNKNOWN / 10, step.checks().size());
    return capacity.jobNanos() * (step.join().algorithm() == Multiway.PASM ? 2 : 0.5)
        + moving
        + tuples * PAIR
        + writing(step.output());
  }

  private static double shuffling(Operand operand) {
    return operand.rows() * SHUFFLED_ROW + 3 * BYTE * operand.statistics().bytes();
  }

  private static double writing(Statistics output) {
    return BYTE / 4 * output.bytes();
  }
}
