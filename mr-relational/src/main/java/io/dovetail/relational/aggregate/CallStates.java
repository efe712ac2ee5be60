package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Type;
import java.util.List;

/**
 * The running values of several calls that {@link #canFold}, for groups that the caller numbers.
 */
public final class CallStates {
  private final List<AggregateCall> calls;
  private final List<Accumulator> accumulators;
  private final int groups;

  public CallStates(List<AggregateCall> calls, int groups) {
    this.calls = calls;
    this.accumulators = calls.stream().map(Accumulator::of).toList();
    this.groups = groups;
    accumulators.forEach(accumulator -> accumulator.grow(groups));
  }

  /** Whether a call's state is small, and rows may be added to it in any order. */
  public static boolean canFold(AggregateCall call) {
    return Accumulator.computes(call)
        && !call.function().grows()
        && !call.function().combinesGeometries();
  }

  /** Whether a row counts the same however often it comes. */
  public static boolean ignoresRepeats(AggregateCall call) {
    return !call.function().heedsDuplicates();
  }

  public static List<Type> types(List<AggregateCall> calls) {
    return new Grouping(List.of(), calls).stateTypes();
  }

  public void add(int[] groupOfRow, Block input) {
    for (int call = 0; call < calls.size(); call++) {
      accumulators.get(call).addRows(calls.get(call), groupOfRow, input);
    }
  }

  public void merge(int[] groupOfRow, Block states) {
    int column = 0;
    for (Accumulator accumulator : accumulators) {
      int end = column + accumulator.stateTypes().size();
      accumulator.merge(groupOfRow, states.columns().subList(column, end), states.rows());
      column = end;
    }
  }

  public Block states() {
    return states(0, groups);
  }

  public Block states(int from, int to) {
    return new Block(
        to - from,
        accumulators.stream()
            .flatMap(accumulator -> accumulator.states(from, to).stream())
            .toList());
  }
}
