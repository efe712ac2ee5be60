package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.flow.Project;
import io.dovetail.core.flow.SpillFile;
import io.dovetail.core.flow.TaskContext;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Merges states to one row per group. A full table is written to files by the hash of its keys, so
 * each group's states share a file; each file is then merged likewise, under another hash.
 */
final class SpillingTable {
  private static final int FAN_OUT = 16;

  /** Only keys with equal hashes could still share a file this deep. */
  private static final int MAX_DEPTH = 8;

  /** So few groups are not worth more files, however small the budget. */
  private static final int MIN_GROUPS = 4 * FAN_OUT;

  /** Unless their states outgrow this. */
  private static final long MIN_BUDGET = 1 << 20;

  private final Grouping grouping;
  private final TaskContext context;
  private final long budget;
  private final int depth;
  private final boolean toStates;
  private final List<SpillFile> files = new ArrayList<>();
  private GroupTable table;

  SpillingTable(Grouping grouping, boolean toStates, TaskContext context, long budget) {
    this(grouping, toStates, context, budget, 1);
  }

  private SpillingTable(
      Grouping grouping, boolean toStates, TaskContext context, long budget, int depth) {
    this.toStates = toStates;
    this.grouping = grouping;
    this.context = context;
    this.budget = budget;
    this.depth = depth;
    this.table = new GroupTable(grouping);
  }

  void merge(Block states) throws IOException {
    makeRoom();
    table.merge(states);
  }

  /** As {@link GroupTable#add(Block, Map)}. */
  void add(Block rows, Map<Integer, Project> argumentsByCall) throws IOException {
    makeRoom();
    table.add(rows, argumentsByCall);
  }

  /** Passes on each group's keys and results or states, and lets go of them. */
  void drainTo(BlockSink results) throws IOException {
    if (files.isEmpty()) {
      table.write(!toStates, results);
      table = new GroupTable(grouping);
      return;
    }
    spill();
    for (SpillFile file : files) {
      file.finish();
    }
    for (SpillFile file : files) {
      SpillingTable part = new SpillingTable(grouping, toStates, context, budget, depth + 1);
      try (file;
          BlockReader states = file.read()) {
        states.drainTo(part::merge);
      }
      part.drainTo(results);
    }
  }

  private void makeRoom() throws IOException {
    if (depth < MAX_DEPTH
        && table.isFull(table.size() >= MIN_GROUPS ? budget : Math.max(budget, MIN_BUDGET))) {
      spill();
    }
    context.progress();
  }

  private void spill() throws IOException {
    while (files.size() < FAN_OUT) {
      files.add(context.newSpillFile());
    }
    table.writeStates(this::distribute);
    table = new GroupTable(grouping);
  }

  private void distribute(Block states) throws IOException {
    long[] hashes =
        ValueOrder.hashRows(states.columns().subList(0, grouping.keys().size()), states.rows());
    IntArrayList[] rows = new IntArrayList[FAN_OUT];
    Arrays.setAll(rows, file -> new IntArrayList());
    for (int row = 0; row < hashes.length; row++) {
      rows[(int) ValueOrder.mix(hashes[row] + depth) & (FAN_OUT - 1)].add(row);
    }
    for (int file = 0; file < FAN_OUT; file++) {
      if (!rows[file].isEmpty()) {
        files.get(file).accept(states.gather(rows[file].elements(), 0, rows[file].size()));
      }
    }
  }
}
