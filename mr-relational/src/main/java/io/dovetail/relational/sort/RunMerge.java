package io.dovetail.relational.sort;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockBuilder;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.flow.SpillFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/** Merges sorted runs. */
final class RunMerge {
  private RunMerge() {}

  private static final class Cursor {
    final BlockReader reader;
    Block block;
    int row;

    Cursor(BlockReader reader, Block block) {
      this.reader = reader;
      this.block = block;
    }

    boolean advance() throws IOException {
      if (++row < block.rows()) {
        return true;
      }
      Block following = reader.next();
      if (following != null) {
        block = following;
        row = 0;
      }
      return following != null;
    }
  }

  /** Passes on the first {@code keep} rows, and deletes the runs. */
  static void merge(List<SpillFile> runs, RowOrder order, long keep, BlockSink sink)
      throws IOException {
    List<BlockReader> readers = new ArrayList<>();
    try {
      PriorityQueue<Cursor> cursors =
          new PriorityQueue<>((a, b) -> order.compare(a.block, a.row, b.block, b.row));
      for (SpillFile run : runs) {
        BlockReader reader = run.read();
        readers.add(reader);
        Block first = reader.next();
        if (first != null) {
          cursors.add(new Cursor(reader, first));
        }
      }
      drain(cursors, keep, sink);
    } finally {
      for (BlockReader reader : readers) {
        reader.close();
      }
      for (SpillFile run : runs) {
        run.close();
      }
    }
  }

  private static void drain(PriorityQueue<Cursor> cursors, long keep, BlockSink sink)
      throws IOException {
    if (cursors.isEmpty()) {
      return;
    }
    BlockBuilder merged = new BlockBuilder(cursors.element().block.types(), 0);
    for (long taken = 0; taken < keep && !cursors.isEmpty(); taken++) {
      Cursor least = cursors.remove();
      merged.addRow(least.block, least.row);
      if (merged.isFull()) {
        sink.accept(merged.build());
      }
      if (least.advance()) {
        cursors.add(least);
      }
    }
    if (merged.rows() > 0) {
      sink.accept(merged.build());
    }
  }
}
