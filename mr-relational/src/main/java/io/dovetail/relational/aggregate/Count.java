package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import java.util.Arrays;
import java.util.List;

/** Counts rows, or values that are not NULL. */
final class Count implements Accumulator {
  private long[] counts = {};

  @Override
  public List<Type> stateTypes() {
    return List.of(Type.BIGINT);
  }

  @Override
  public void grow(int capacity) {
    counts = Arrays.copyOf(counts, capacity);
  }

  @Override
  public long bytes(int groups) {
    return 8L * groups;
  }

  @Override
  public void add(int[] groups, List<Column> arguments, int rows) {
    boolean[] nulls = arguments.isEmpty() ? null : arguments.get(0).nulls();
    for (int row = 0; row < rows; row++) {
      counts[groups[row]] += nulls != null && nulls[row] ? 0 : 1;
    }
  }

  @Override
  public void addToOnlyGroup(int[] zeros, List<Column> arguments, int rows) {
    boolean[] nulls = arguments.isEmpty() ? null : arguments.get(0).nulls();
    int count = rows;
    for (int row = 0; nulls != null && row < rows; row++) {
      count -= nulls[row] ? 1 : 0;
    }
    counts[0] += count;
  }

  @Override
  public void merge(int[] groups, List<Column> states, int rows) {
    Column state = states.get(0);
    long[] values = StateColumns.longs(state);
    for (int row = 0; row < rows; row++) {
      counts[groups[row]] += state.isNull(row) ? 0 : values[row];
    }
  }

  @Override
  public List<Column> states(int from, int to) {
    return List.of(results(from, to));
  }

  @Override
  public Column results(int from, int to) {
    return StateColumns.of(counts, from, to);
  }
}
