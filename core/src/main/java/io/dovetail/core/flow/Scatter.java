package io.dovetail.core.flow;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockBuilder;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sorts rows into a buffer per partition, and shuffles each buffer as one record when it is full.
 */
public final class Scatter {
  private static final long MIN_RECORD_BYTES = 4 << 10;
  private static final long MAX_RECORD_BYTES = 64 << 10;

  /** All buffers together should stay in the CPU's cache. */
  private static final long CACHED_BYTES = 4 << 20;

  private final TaskContext context;
  private final int stream;
  private final long recordBytes;
  private final @Nullable BlockBuilder[] buffers;
  private final int[] starts;
  private int[] sorted = {};

  public Scatter(TaskContext context, int stream, int partitions) {
    this.context = context;
    this.stream = stream;
    long share = Math.min(CACHED_BYTES, context.memoryBudget() / 4) / partitions;
    this.recordBytes = Math.max(MIN_RECORD_BYTES, Math.min(MAX_RECORD_BYTES, share));
    this.buffers = new BlockBuilder[partitions];
    this.starts = new int[partitions + 1];
  }

  /** Sends row {@code rows[i]} to {@code partitions[i]}, for each i below {@code count}. */
  public void send(Block block, int[] rows, int[] partitions, int count) throws IOException {
    if (sorted.length < count) {
      sorted = new int[count];
    }
    if (count > 0 && isOneRun(rows, partitions, count)) {
      BlockBuilder buffer = bufferOf(partitions[0], block, count);
      buffer.addRange(block, rows[0], rows[0] + count);
      sendIfFull(partitions[0], buffer);
      return;
    }
    sort(rows, partitions, count);
    for (int partition = 0; partition < buffers.length; partition++) {
      if (starts[partition] < starts[partition + 1]) {
        BlockBuilder buffer = bufferOf(partition, block, starts[partition + 1] - starts[partition]);
        buffer.addRows(block, sorted, starts[partition], starts[partition + 1]);
        sendIfFull(partition, buffer);
      }
    }
  }

  /** Shuffles what is still buffered. */
  public void flush() throws IOException {
    for (int partition = 0; partition < buffers.length; partition++) {
      BlockBuilder buffer = buffers[partition];
      if (buffer != null && buffer.rows() > 0) {
        context.shuffle(partition, stream, buffer.build());
      }
    }
  }

  private void sort(int[] rows, int[] partitions, int count) {
    Arrays.fill(starts, 0);
    for (int i = 0; i < count; i++) {
      starts[partitions[i]]++;
    }
    for (int partition = 1; partition < starts.length; partition++) {
      starts[partition] += starts[partition - 1];
    }
    for (int i = count - 1; i >= 0; i--) {
      sorted[--starts[partitions[i]]] = rows[i];
    }
  }

  /** Consecutive rows of one partition, as clustered input has. */
  private static boolean isOneRun(int[] rows, int[] partitions, int count) {
    for (int i = 1; i < count; i++) {
      if (partitions[i] != partitions[0] || rows[i] != rows[0] + i) {
        return false;
      }
    }
    return true;
  }

  private BlockBuilder bufferOf(int partition, Block block, int rows) {
    BlockBuilder buffer = buffers[partition];
    if (buffer == null) {
      buffer = new BlockBuilder(block.types(), rows);
      buffers[partition] = buffer;
    }
    return buffer;
  }

  private void sendIfFull(int partition, BlockBuilder buffer) throws IOException {
    if (buffer.bytes() > 2 * recordBytes) {
      // Memory that a few large values took must not stay with every partition.
      context.shuffle(partition, stream, buffer.build());
    } else if (buffer.bytes() >= recordBytes || buffer.rows() >= Block.TARGET_ROWS) {
      buffer.lend(full -> context.shuffle(partition, stream, full));
    }
  }
}
