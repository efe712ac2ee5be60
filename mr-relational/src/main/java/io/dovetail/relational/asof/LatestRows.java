package io.dovetail.relational.asof;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockBuilder;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.flow.RowScatter;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.relational.aggregate.GroupIds;
import io.dovetail.relational.sort.RowOrder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a map task's latest right row of each key in each range, and copies it to the ranges after
 * that one. It may start afresh at any time: a needless copy is only a candidate that loses.
 */
final class LatestRows {
  private static final long MAX_BYTES = 16 << 20;
  private static final int BYTES_PER_GROUP = 32;

  private final AsOf join;
  private final RowOrder preference;
  private final int lastRange;
  private final TaskContext context;

  /** Of each block, the rows that were then the latest of their groups. */
  private final List<Block> kept = new ArrayList<>();

  private long keptBytes;
  private boolean packsKeys = true;

  /** A group is a key and a range. The arrays tell of its latest row. */
  private @Nullable GroupIds groups;

  private long[] ranks = {};
  private int[] blocks = {};
  private int[] rows = {};
  private int[] ranges = {};

  LatestRows(AsOf join, int lastRange, TaskContext context) {
    this.join = join;
    this.preference = join.byPreference();
    this.lastRange = lastRange;
    this.context = context;
  }

  /**
   * Takes the first {@code count} of the selected rows; {@code rangeOfRow} is for all the block's.
   */
  void add(Block block, int[] selected, int count, int[] rangeOfRow) throws IOException {
    Block candidates = count == block.rows() ? block : block.gather(selected, 0, count);
    long[] rangeOfCandidate = new long[count];
    for (int i = 0; i < count; i++) {
      rangeOfCandidate[i] = rangeOfRow[selected[i]];
    }
    List<Column> plain = join.keysOf(candidates);
    if (packsKeys && !ShortKeys.fit(plain)) {
      flush();
      packsKeys = false;
    }
    List<Column> keys = new ArrayList<>(packsKeys ? ShortKeys.packed(plain) : plain);
    keys.add(new LongColumn(Type.BIGINT, rangeOfCandidate, count, null));
    GroupIds known =
        groups != null ? groups : new GroupIds(keys.stream().map(Column::type).toList());
    groups = known;
    int[] groupOfCandidate = new int[count];
    known.assign(keys, count, groupOfCandidate);
    reserve(known.size());

    IntArrayList changed = compete(candidates, groupOfCandidate);
    int[] winners = new int[changed.size()];
    for (int i = 0; i < winners.length; i++) {
      int group = changed.getInt(i);
      winners[i] = rows[group];
      ranges[group] = (int) rangeOfCandidate[winners[i]];
      rows[group] = i;
    }
    if (winners.length > 0) {
      kept.add(candidates.gather(winners, 0, winners.length));
      keptBytes += kept.get(kept.size() - 1).bytes();
    }
    if (keptBytes + known.bytes() + (long) BYTES_PER_GROUP * known.size()
        > Math.min(MAX_BYTES, context.memoryBudget() / 4)) {
      flush();
    }
  }

  /** Sends each row as far as the range in which its key has a later one. */
  void flush() throws IOException {
    if (groups == null) {
      return;
    }
    BlockBuilder builder = new BlockBuilder(kept.get(0).types(), groups.size());
    for (int group = 0; group < groups.size(); group++) {
      builder.addRow(kept.get(blocks[group]), rows[group]);
    }
    Block latest = builder.build();
    int[] order = preference.sort(latest);
    RowOrder byKeys = join.byKeys();
    RowScatter scatter = new RowScatter(context, AsOf.RIGHT_STREAM, lastRange + 1);
    scatter.start(latest);
    for (int i = 0; i < order.length; i++) {
      boolean hasLater =
          i + 1 < order.length && byKeys.compare(latest, order[i], latest, order[i + 1]) == 0;
      int farthest = hasLater ? ranges[order[i + 1]] : lastRange;
      for (int range = ranges[order[i]] + 1; range <= farthest; range++) {
        scatter.send(order[i], range);
      }
    }
    scatter.finish();
    groups = null;
    blocks = new int[0];
    kept.clear();
    keptBytes = 0;
  }

  /** Returns the groups whose latest row is now one of the block that will be kept next. */
  private IntArrayList compete(Block block, int[] groupOfRow) {
    long[] rankOfRow = join.ranksOf(block);
    boolean ranksDecide = join.ranksDecide(join.timeOf(block).type());
    int current = kept.size();
    IntArrayList changed = new IntArrayList();
    for (int row = 0; row < groupOfRow.length; row++) {
      int group = groupOfRow[row];
      int holder = blocks[group];
      if (holder < 0
          || rankOfRow[row] > ranks[group]
          || (!ranksDecide
              && preference.compare(
                      block, row, holder == current ? block : kept.get(holder), rows[group])
                  > 0)) {
        if (holder != current) {
          changed.add(group);
          blocks[group] = current;
        }
        ranks[group] = rankOfRow[row];
        rows[group] = row;
      }
    }
    return changed;
  }

  private void reserve(int size) {
    int before = blocks.length;
    if (size > before) {
      ranks = Arrays.copyOf(ranks, 2 * size);
      rows = Arrays.copyOf(rows, 2 * size);
      ranges = Arrays.copyOf(ranges, 2 * size);
      blocks = Arrays.copyOf(blocks, 2 * size);
      Arrays.fill(blocks, before, blocks.length, -1);
    }
  }
}
