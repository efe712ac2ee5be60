package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockBuilder;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.flow.Project;
import io.dovetail.core.flow.SpillFile;
import io.dovetail.core.flow.TaskContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Folds a feed's rows, sorted by keys and value, to a row of keys and results for each group. A
 * fold must know a group's size first, so a group that spans blocks is held until it ends, on disk
 * if need be.
 */
final class SortedGroups implements BlockSink {
  private final int keys;
  private final TaskContext context;
  private final long budget;
  private final BlockSink next;
  private final List<Project> arguments;
  private final List<SortedFold> folds;
  private final BlockBuilder resultKeys;
  private final List<ColumnBuilder> results;

  /** The open group's latest rows, never none; its earlier ones may be in {@link #spilled}. */
  private final List<Block> held = new ArrayList<>();

  private @Nullable SpillFile spilled;
  private long heldBytes;
  private long openRows;

  SortedGroups(
      List<Type> keyTypes,
      Feed feed,
      List<AggregateCall> calls,
      TaskContext context,
      long budget,
      BlockSink next) {
    this.keys = keyTypes.size();
    this.context = context;
    this.budget = budget;
    this.next = next;
    this.arguments = calls.stream().map(call -> feed.argumentsOf(call, keyTypes.size())).toList();
    this.folds = calls.stream().map(SortedFold::of).toList();
    this.resultKeys = new BlockBuilder(keyTypes, 0);
    this.results = calls.stream().map(call -> new ColumnBuilder(call.type(), 0)).toList();
  }

  @Override
  public void accept(Block block) throws IOException {
    int from = 0;
    if (!held.isEmpty()) {
      from = endOfGroup(held.get(0), 0, block, 0);
      hold(block, 0, from);
      if (from == block.rows()) {
        return;
      }
      foldHeld();
    }
    List<Block> values = argumentsIn(block);
    for (int to = endOfGroup(block, from, block, from + 1);
        to < block.rows();
        to = endOfGroup(block, from, block, from + 1)) {
      start(block, from, to - from);
      add(values, from, to);
      end();
      from = to;
    }
    hold(block, from, block.rows());
    passOn();
  }

  @Override
  public void finish() throws IOException {
    if (!held.isEmpty()) {
      foldHeld();
    }
    passOn();
    next.finish();
  }

  /** The first row of the block, from {@code from} on, whose keys are not those of the member. */
  private int endOfGroup(Block members, int member, Block block, int from) {
    int row = from;
    while (row < block.rows() && haveSameKeys(members, member, block, row)) {
      row++;
    }
    return row;
  }

  private boolean haveSameKeys(Block left, int leftRow, Block right, int rightRow) {
    for (int key = 0; key < keys; key++) {
      Column a = left.column(key);
      Column b = right.column(key);
      if (a.isNull(leftRow) != b.isNull(rightRow)
          || (!a.isNull(leftRow) && ValueOrder.compare(a, leftRow, b, rightRow) != 0)) {
        return false;
      }
    }
    return true;
  }

  private void hold(Block block, int from, int to) throws IOException {
    if (from == to) {
      return;
    }
    if (heldBytes > budget) {
      SpillFile file = spilled == null ? context.newSpillFile() : spilled;
      spilled = file;
      BlockReader.of(held).drainTo(file);
      held.clear();
      heldBytes = 0;
    }
    Block rows = block.slice(from, to);
    held.add(rows);
    heldBytes += rows.bytes();
    openRows += rows.rows();
  }

  private void foldHeld() throws IOException {
    BlockSink fold =
        rows -> {
          add(argumentsIn(rows), 0, rows.rows());
          context.progress();
        };
    start(held.get(0), 0, openRows);
    if (spilled != null) {
      try (SpillFile file = spilled;
          BlockReader earlier = file.read()) {
        earlier.drainTo(fold);
      }
    }
    BlockReader.of(held).drainTo(fold);
    end();
    spilled = null;
    held.clear();
    heldBytes = 0;
    openRows = 0;
  }

  private List<Block> argumentsIn(Block rows) {
    return arguments.stream().map(project -> project.apply(rows)).toList();
  }

  private void start(Block members, int member, long size) {
    // The builder takes only as many columns as it has.
    resultKeys.addRow(members, member);
    for (SortedFold fold : folds) {
      fold.start(size);
    }
  }

  private void add(List<Block> values, int from, int to) {
    for (int i = 0; i < folds.size(); i++) {
      folds.get(i).add(values.get(i).columns(), from, to);
    }
  }

  private void end() {
    for (int i = 0; i < folds.size(); i++) {
      folds.get(i).end(results.get(i));
    }
  }

  private void passOn() throws IOException {
    if (resultKeys.rows() > 0) {
      Block groups = resultKeys.build();
      for (ColumnBuilder result : results) {
        groups = groups.with(result.build());
      }
      next.accept(groups);
    }
  }
}
