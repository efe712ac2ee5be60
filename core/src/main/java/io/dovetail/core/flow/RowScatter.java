package io.dovetail.core.flow;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.RadixOrder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** A {@link Scatter} that is told one row and partition at a time. */
public final class RowScatter {
  /** The counter of rows that went to more than one partition. */
  public static final String REPLICATED_ROWS = "replicatedRows";

  private final TaskContext context;
  private final Scatter scatter;
  private final int[] rows = new int[4 * Block.TARGET_ROWS];
  private final int[] partitions = new int[rows.length];
  private Block block = new Block(0, List.of());
  private int count;
  private int lastSent;
  private int lastReplicated;
  private long replicated;

  public RowScatter(TaskContext context, int stream, int partitions) {
    this.context = context;
    this.scatter = new Scatter(context, stream, partitions);
  }

  /** Says whose rows the coming ones are. */
  public void start(Block next) {
    drain();
    block = next;
    lastSent = -1;
    lastReplicated = -1;
  }

  /** A row's partitions must be given together. */
  public void send(int row, int partition) {
    if (row == lastSent && row != lastReplicated) {
      lastReplicated = row;
      replicated++;
    }
    lastSent = row;
    rows[count] = row;
    partitions[count] = partition;
    if (++count == rows.length) {
      drain();
    }
  }

  /** Sends each row of a block to one partition. */
  public void sendEach(Block whole, int[] partitionOfRow) {
    start(whole);
    try {
      scatter.send(whole, RadixOrder.identity(whole.rows()), partitionOfRow, whole.rows());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void finish() throws IOException {
    drain();
    scatter.flush();
    context.count(REPLICATED_ROWS, replicated);
  }

  private void drain() {
    try {
      scatter.send(block, rows, partitions, count);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    count = 0;
  }
}
