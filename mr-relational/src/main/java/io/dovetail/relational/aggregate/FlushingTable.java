package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import java.io.IOException;

/**
 * Reduces input rows to states as far as memory allows. A full table is passed on; if it had merged
 * few rows, the rows that follow are passed on unhashed for a while.
 */
final class FlushingTable implements BlockSink {
  private static final double WORTHWHILE_ROWS_PER_GROUP = 1.2;

  /**
   * A table is also judged once at this size. Hardly a repeat by then means that millions of groups
   * are to come.
   */
  private static final int TRIAL_GROUPS = 1 << 16;

  private static final double PROMISING_ROWS_PER_GROUP = 1.03;

  /** How many times as many rows skip the table before it is tried again, as data may change. */
  private static final int BYPASS_FACTOR = 16;

  private final Grouping grouping;
  private final boolean ofStates;
  private final long budget;
  private final BlockSink states;
  private GroupTable table;
  private long rowsInTable;
  private long rowsToBypass;

  FlushingTable(Grouping grouping, boolean ofStates, long budget, BlockSink states) {
    this.ofStates = ofStates;
    this.grouping = grouping;
    this.budget = budget;
    this.states = states;
    this.table = new GroupTable(grouping);
  }

  @Override
  public void accept(Block input) throws IOException {
    if (rowsToBypass > 0) {
      rowsToBypass -= input.rows();
      states.accept(ofStates ? input : grouping.statesOf(input));
      return;
    }
    int before = table.size();
    if (ofStates) {
      table.merge(input);
    } else {
      table.add(input);
    }
    rowsInTable += input.rows();
    boolean failsTrial =
        before < TRIAL_GROUPS
            && table.size() >= TRIAL_GROUPS
            && (double) rowsInTable < PROMISING_ROWS_PER_GROUP * table.size();
    if (failsTrial || table.isFull(budget)) {
      if ((double) rowsInTable < WORTHWHILE_ROWS_PER_GROUP * table.size()) {
        rowsToBypass = BYPASS_FACTOR * rowsInTable;
      }
      flush();
    }
  }

  /** Leaves the next sink open, which several tables share. */
  @Override
  public void finish() throws IOException {
    flush();
  }

  private void flush() throws IOException {
    table.writeStates(states);
    table = new GroupTable(grouping);
    rowsInTable = 0;
  }
}
