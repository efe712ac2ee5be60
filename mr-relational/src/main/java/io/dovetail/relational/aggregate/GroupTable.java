package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Column;
import io.dovetail.core.flow.Project;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Groups and their running aggregates, in memory. Without keys there is always exactly one. */
final class GroupTable {
  /** Keeps every array well below Java's limit, whatever the budget. */
  private static final long MAX_BYTES = 1L << 29;

  private final Grouping grouping;
  private final Project keys;
  private final boolean keyless;
  private final GroupIds ids;
  private final List<Accumulator> accumulators;
  private int[] groups = {};
  private int capacity;

  GroupTable(Grouping grouping) {
    this.grouping = grouping;
    this.keys = new Project(grouping.keys());
    this.keyless = grouping.keys().isEmpty();
    this.ids = new GroupIds(grouping.keyTypes());
    this.accumulators = grouping.calls().stream().map(Accumulator::of).toList();
    growAccumulators();
  }

  int size() {
    return keyless ? 1 : ids.size();
  }

  /** Whether to stop adding groups: at half the budget, because the arrays grow by doubling. */
  boolean isFull(long budget) {
    return size() > 1 && bytes() > Math.min(MAX_BYTES, budget / 2);
  }

  /** Aggregates rows of the input. */
  void add(Block input) {
    int rows = input.rows();
    assignGroups(keyless ? List.of() : keys.apply(input).columns(), rows);
    for (int call = 0; call < accumulators.size(); call++) {
      AggregateCall written = grouping.calls().get(call);
      if (keyless && written.filter() == null) {
        accumulators
            .get(call)
            .addToOnlyGroup(groups, new Project(written.arguments()).apply(input).columns(), rows);
      } else {
        accumulators.get(call).addRows(written, groups, input);
      }
    }
  }

  /** Adds rows that start with their keys to only some calls, given by their positions. */
  void add(Block rows, Map<Integer, Project> argumentsByCall) {
    assignGroups(rows.columns().subList(0, grouping.keys().size()), rows.rows());
    argumentsByCall.forEach(
        (call, arguments) ->
            accumulators.get(call).add(groups, arguments.apply(rows).columns(), rows.rows()));
  }

  /** Merges rows of states. */
  void merge(Block states) {
    int column = grouping.keys().size();
    assignGroups(states.columns().subList(0, column), states.rows());
    for (Accumulator accumulator : accumulators) {
      int end = column + accumulator.stateTypes().size();
      accumulator.merge(groups, states.columns().subList(column, end), states.rows());
      column = end;
    }
  }

  void writeStates(BlockSink sink) throws IOException {
    write(false, sink);
  }

  void write(boolean results, BlockSink sink) throws IOException {
    long rowBytes = 1 + bytes() / Math.max(1, size());
    int step = (int) Math.min(Block.TARGET_ROWS, 1 + Block.TARGET_BYTES / rowBytes);
    for (int from = 0; from < size(); from += step) {
      int to = Math.min(size(), from + step);
      List<Column> columns = new ArrayList<>(ids.keys(from, to));
      for (Accumulator accumulator : accumulators) {
        columns.addAll(
            results ? List.of(accumulator.results(from, to)) : accumulator.states(from, to));
      }
      sink.accept(new Block(to - from, columns));
    }
  }

  private long bytes() {
    long bytes = ids.bytes();
    for (Accumulator accumulator : accumulators) {
      bytes += accumulator.bytes(size());
    }
    return bytes;
  }

  private void assignGroups(List<Column> keyColumns, int rows) {
    if (groups.length < rows) {
      groups = new int[rows];
    }
    if (!keyless) {
      ids.assign(keyColumns, rows, groups);
      growAccumulators();
    }
  }

  private void growAccumulators() {
    if (size() > capacity) {
      capacity = Math.max(size(), capacity * 2);
      accumulators.forEach(accumulator -> accumulator.grow(capacity));
    }
  }
}
