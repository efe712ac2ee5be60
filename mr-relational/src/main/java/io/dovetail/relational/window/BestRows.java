package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.relational.sort.RowOrder;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Rows that may be among the top. They are counted by partition, and sorted and thinned only when
 * many are too many. The last row of a full partition then keeps worse ones from coming in.
 */
final class BestRows {
  private static final int BYTES_PER_PARTITION = 48;
  private static final int SORT_BYTES_PER_ROW = 24;

  private final Keys keys;
  private final Top top;
  private final RowOrder byPartition;
  private final RowOrder byOrder;

  // Both by the partition's hash: a collision only costs a sort, or lets a row in.
  private final Long2IntOpenHashMap counts = new Long2IntOpenHashMap();
  private final Long2IntOpenHashMap cutoffs = new Long2IntOpenHashMap();

  /** The rows that {@link #cutoffs} points to. */
  private Block thinned = new Block(0, List.of());

  private final List<Block> held = new ArrayList<>();
  private int rows;
  private long bytes;
  private int surplus;

  BestRows(Keys keys, Top top) {
    this.keys = keys;
    this.top = top;
    this.byPartition = new RowOrder(keys.partition());
    this.byOrder = new RowOrder(keys.order());
    cutoffs.defaultReturnValue(-1);
  }

  int rows() {
    return rows;
  }

  long bytes() {
    return bytes + (long) SORT_BYTES_PER_ROW * rows + (long) BYTES_PER_PARTITION * counts.size();
  }

  void add(Block block) {
    long[] hashes = hashes(block);
    int[] kept = new int[block.rows()];
    int size = 0;
    for (int row = 0; row < kept.length; row++) {
      int cutoff = cutoffs.get(hashes[row]);
      if (cutoff < 0 || !isCutOff(block, row, cutoff)) {
        kept[size++] = row;
        surplus += cutoff >= 0 || counts.addTo(hashes[row], 1) >= top.count() ? 1 : 0;
      }
    }
    if (size > 0) {
      Block entering = size == block.rows() ? block : block.gather(kept, 0, size);
      held.add(entering);
      rows += size;
      bytes += entering.bytes();
    }
    if (surplus > rows / 2 && surplus >= Block.TARGET_ROWS) {
      thin();
    }
  }

  void thinIfWorthwhile() {
    if (surplus > rows / 6) {
      thin();
    }
  }

  void writeTo(BlockSink sink) throws IOException {
    for (Block block : held) {
      int step =
          (int)
              Math.max(
                  1,
                  Math.min(
                      Block.TARGET_ROWS,
                      (long) Block.TARGET_BYTES * block.rows() / (block.bytes() + 1)));
      for (int from = 0; from < block.rows(); from += step) {
        sink.accept(block.slice(from, Math.min(block.rows(), from + step)));
      }
    }
  }

  private boolean isCutOff(Block block, int row, int cutoff) {
    int order = byOrder.compare(block, row, thinned, cutoff);
    return (order > 0 || (order == 0 && top.ranking() == WindowFunction.ROW_NUMBER))
        && byPartition.compare(block, row, thinned, cutoff) == 0;
  }

  private void thin() {
    Block all = Block.concat(held);
    held.clear();
    all = all.gather(keys.both().sort(all), 0, rows);
    Ranks ranks = new Ranker(keys).next(all);
    int[] kept = ranks.rowsAmong(top);
    thinned = all.gather(kept, 0, kept.length);
    long[] hashes = hashes(thinned);
    cutoffs.clear();
    for (int i = 0; i < kept.length; i++) {
      // Ties make RANK skip, so it is the number of rows that says whether a later one can come in.
      long taken =
          ranks.rank(
              top.ranking() == WindowFunction.RANK ? WindowFunction.ROW_NUMBER : top.ranking(),
              kept[i]);
      if (taken >= top.count()) {
        cutoffs.put(hashes[i], i);
      }
    }
    held.add(thinned);
    rows = thinned.rows();
    bytes = thinned.bytes();
    surplus = 0;
  }

  private long[] hashes(Block block) {
    return ValueOrder.hashRows(
        keys.partition().stream().map(key -> block.column(key.column())).toList(), block.rows());
  }
}
