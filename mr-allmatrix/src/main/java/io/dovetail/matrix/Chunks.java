package io.dovetail.matrix;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.SpillFile;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.interval.multiway.IntervalQuery;
import io.dovetail.relational.sort.Ordering;
import io.dovetail.relational.sort.SortKey;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One relation's rows in a cell, in chunks that fit its share of the memory. If there are several,
 * they are sorted by a value and kept on disk, so that most combinations of chunks can be ruled out
 * by their ranges.
 */
final class Chunks implements BlockSink, Closeable {
  /** A row takes this many times its bytes once it has been copied and indexed. */
  static final int OVERHEAD = 4;

  private static final long MAX_BYTES = 1 << 28;

  /** Rows, with the least and the greatest of each value. */
  static final class Chunk {
    final long[] least;
    final long[] most;
    private final @Nullable SpillFile file;
    private final @Nullable Block block;

    private Chunk(long[][] values, Block rows, @Nullable SpillFile file) {
      this.least = new long[values.length];
      this.most = new long[values.length];
      for (int column = 0; column < values.length; column++) {
        measure(column, values[column], rows.rows());
      }
      this.file = file;
      this.block = file == null ? rows : null;
    }

    private void measure(int column, long[] values, int rows) {
      long low = Long.MAX_VALUE;
      long high = Long.MIN_VALUE;
      for (int row = 0; row < rows; row++) {
        low = Math.min(low, values[row]);
        high = Math.max(high, values[row]);
      }
      least[column] = low;
      most[column] = high;
    }

    Block load() throws IOException {
      if (file == null) {
        return requireNonNull(block);
      }
      try (BlockReader reader = file.read()) {
        return requireNonNull(reader.next());
      }
    }
  }

  private final IntervalQuery query;
  private final int relation;
  private final int sortColumn;
  private final TaskContext context;
  private final long maxBytes;
  private final List<Block> pending = new ArrayList<>();
  private final List<Chunk> chunks = new ArrayList<>();
  private long bytes;
  private boolean onDisk;

  Chunks(IntervalQuery query, int relation, int sortColumn, TaskContext context) {
    this.query = query;
    this.relation = relation;
    this.sortColumn = sortColumn;
    this.context = context;
    this.maxBytes = Math.min(MAX_BYTES, context.memoryBudget() / OVERHEAD / query.relations());
  }

  List<Chunk> read(BlockReader rows) throws IOException {
    for (Block block = rows.next(); block != null && !onDisk; block = onDisk ? null : rows.next()) {
      pending.add(block);
      bytes += block.bytes();
      onDisk = bytes > maxBytes;
    }
    if (onDisk) {
      BlockSink sorter =
          Ordering.withinTask(List.of(new SortKey(sortColumn, false, false))).open(context, this);
      BlockReader held = BlockReader.of(List.copyOf(pending));
      pending.clear();
      bytes = 0;
      held.drainTo(sorter);
      rows.drainTo(sorter);
      sorter.finish();
    }
    finish();
    return chunks;
  }

  @Override
  public void accept(Block sorted) throws IOException {
    if (sorted.bytes() > maxBytes && sorted.rows() > 1) {
      accept(sorted.slice(0, sorted.rows() / 2));
      accept(sorted.slice(sorted.rows() / 2, sorted.rows()));
      return;
    }
    if (bytes + sorted.bytes() > maxBytes) {
      finish();
    }
    pending.add(sorted);
    bytes += sorted.bytes();
  }

  @Override
  public void finish() throws IOException {
    if (pending.isEmpty()) {
      return;
    }
    Block rows = Block.concat(List.copyOf(pending));
    pending.clear();
    bytes = 0;
    SpillFile file = onDisk ? context.newSpillFile() : null;
    if (file != null) {
      file.accept(rows);
      file.finish();
    }
    chunks.add(new Chunk(query.values(relation, rows), rows, file));
  }

  @Override
  public void close() throws IOException {
    for (Chunk chunk : chunks) {
      if (chunk.file != null) {
        chunk.file.close();
      }
    }
  }
}
