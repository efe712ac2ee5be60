package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.RadixOrder;
import io.dovetail.core.data.Type;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Aggregates pairs that come as one row and a range of the other side's, without visiting them.
 * Counts are differences of prefix sums. For anything else a range is a few nodes of a segment
 * tree, whose levels are made one at a time.
 */
public final class RangeStates {
  /** What a row costs in a tree, in pairs that could be aggregated instead. */
  private static final int TREE_COST = 16;

  private final List<AggregateCall> calls;
  private final int[] singles;
  private final int[] ranged;
  private final int[] froms;
  private final int[] tos;
  private final boolean countsOnly;

  /** The nodes of one level that ranges are made of, each with its range's single row. */
  private record Level(int size, IntArrayList nodes, IntArrayList singles) {}

  /**
   * The row {@code singles[i]} meets those from {@code ranged[froms[i]]} up to {@code
   * ranged[tos[i]]}, for each i that {@code tos} has.
   */
  public RangeStates(
      List<AggregateCall> calls, int[] singles, int[] ranged, int[] froms, int[] tos) {
    this.calls = calls;
    this.singles = singles;
    this.ranged = ranged;
    this.froms = froms;
    this.tos = tos;
    this.countsOnly = calls.stream().allMatch(call -> call.function() == AggregateFunction.COUNT);
  }

  public boolean paysFor(long pairs) {
    return pairs > (tos.length + (long) ranged.length) * (countsOnly ? 1 : 2 * TREE_COST) / 2;
  }

  /**
   * Adds to each single row the values of its range. If a value cannot be computed, nothing is
   * changed.
   */
  public void addToSingles(CallStates target, Block values) {
    CallStates nodes = leaves(values, ranged, ranged.length);
    if (countsOnly) {
      target.merge(
          singles,
          new Block(
              tos.length, nodes.states().columns().stream().map(this::sumOfEachRange).toList()));
      return;
    }
    for (Level level : levels()) {
      Block states = nodes.states();
      target.merge(
          level.singles().elements(),
          states.gather(level.nodes().elements(), 0, level.nodes().size()));
      nodes = new CallStates(calls, (level.size() + 1) / 2);
      nodes.merge(parents(level.size()), states);
    }
  }

  /**
   * Adds each single row's values to all rows of its range. If a value cannot be computed, nothing
   * is changed.
   */
  public void addToRanges(CallStates target, Block values) {
    if (countsOnly) {
      target.merge(
          ranged,
          new Block(
              ranged.length,
              leaves(values, singles, tos.length).states().columns().stream()
                  .map(this::spreadOverRanges)
                  .toList()));
      return;
    }
    List<Level> levels = levels();
    CallStates above = new CallStates(calls, ranged.length);
    for (int height = levels.size() - 1; height >= 0; height--) {
      Level level = levels.get(height);
      CallStates nodes = new CallStates(calls, level.size());
      if (height < levels.size() - 1) {
        nodes.merge(
            RadixOrder.identity(level.size()),
            above.states().gather(parents(level.size()), 0, level.size()));
      }
      nodes.add(
          level.nodes().elements(),
          values.gather(level.singles().elements(), 0, level.singles().size()));
      above = nodes;
    }
    target.merge(ranged, above.states());
  }

  private CallStates leaves(Block values, int[] rows, int count) {
    CallStates leaves = new CallStates(calls, count);
    leaves.add(RadixOrder.identity(count), values.gather(rows, 0, count));
    return leaves;
  }

  private Column sumOfEachRange(Column counts) {
    long[] ofRows = StateColumns.longs(counts);
    long[] before = new long[ranged.length + 1];
    for (int at = 0; at < ranged.length; at++) {
      before[at + 1] = before[at] + ofRows[at];
    }
    long[] sums = new long[tos.length];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = before[tos[i]] - before[froms[i]];
    }
    return new LongColumn(Type.BIGINT, sums, sums.length, null);
  }

  private Column spreadOverRanges(Column counts) {
    long[] ofSingles = StateColumns.longs(counts);
    long[] sums = new long[ranged.length + 1];
    for (int i = 0; i < tos.length; i++) {
      sums[froms[i]] += ofSingles[i];
      sums[tos[i]] -= ofSingles[i];
    }
    for (int at = 1; at < ranged.length; at++) {
      sums[at] += sums[at - 1];
    }
    return new LongColumn(Type.BIGINT, sums, ranged.length, null);
  }

  /** From the leaves up. */
  private List<Level> levels() {
    int[] from = Arrays.copyOf(froms, tos.length);
    int[] to = tos.clone();
    List<Level> levels = new ArrayList<>();
    boolean open = true;
    for (int size = ranged.length; open; size = (size + 1) / 2) {
      Level level = new Level(size, new IntArrayList(), new IntArrayList());
      open = false;
      for (int i = 0; i < from.length; i++) {
        if (from[i] < to[i] && (from[i] & 1) == 1) {
          level.nodes().add(from[i]++);
          level.singles().add(singles[i]);
        }
        if (from[i] < to[i] && (to[i] & 1) == 1) {
          level.nodes().add(--to[i]);
          level.singles().add(singles[i]);
        }
        from[i] >>= 1;
        to[i] >>= 1;
        open |= from[i] < to[i];
      }
      levels.add(level);
    }
    return levels;
  }

  private static int[] parents(int nodes) {
    int[] parents = new int[nodes];
    Arrays.setAll(parents, node -> node / 2);
    return parents;
  }
}
