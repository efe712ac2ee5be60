package io.dovetail.joins.engine;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.flow.SpillFile;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.joins.bulk.Side;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One side of a partition, split into spill files by a hash of its buckets. */
final class BucketSplits implements BlockSink, Closeable {
  private final PlannedJoin<?, ?, ?> join;
  private final Side side;
  private final Scope scope;
  private final int depth;
  private final List<SpillFile> files = new ArrayList<>();
  private long rowsTaken;
  private final boolean keepsAll;

  /** Each depth hashes differently, so that a split can be split again. */
  BucketSplits(
      PlannedJoin<?, ?, ?> join,
      Side side,
      boolean keepsAll,
      Scope scope,
      int depth,
      int ways,
      TaskContext context)
      throws IOException {
    this.join = join;
    this.side = side;
    this.keepsAll = keepsAll;
    this.scope = scope;
    this.depth = depth;
    for (int way = 0; way < ways; way++) {
      files.add(context.newSpillFile());
    }
  }

  SpillFile file(int way) {
    return files.get(way);
  }

  /** The groups whose rows went to that file. */
  Scope scope(int way) {
    return (anySide, bucket, hash) ->
        wayOf(bucket, hash) == way && scope.holds(anySide, bucket, hash);
  }

  long rowsTaken() {
    return rowsTaken;
  }

  @Override
  public void accept(Block block) throws IOException {
    rowsTaken += block.rows();
    Assignment<?> assignment = join.assign(side, block);
    int[] waysOfRow = new int[block.rows()];
    for (int row = 0; row < waysOfRow.length; row++) {
      long hash = assignment.equalHash(row);
      for (int entry = assignment.start(row); entry < assignment.start(row + 1); entry++) {
        if (scope.holds(side, assignment.bucket(entry), hash)) {
          waysOfRow[row] |= 1 << wayOf(assignment.bucket(entry), hash);
        }
      }
      if (keepsAll && waysOfRow[row] == 0) {
        waysOfRow[row] = 1 << (row % files.size());
      }
    }
    int[] rows = new int[waysOfRow.length];
    for (int way = 0; way < files.size(); way++) {
      int count = 0;
      for (int row = 0; row < waysOfRow.length; row++) {
        rows[count] = row;
        count += (waysOfRow[row] >> way) & 1;
      }
      if (count > 0) {
        files.get(way).accept(block.gather(rows, 0, count));
      }
    }
  }

  @Override
  public void finish() throws IOException {
    for (SpillFile file : files) {
      file.finish();
    }
  }

  @Override
  public void close() throws IOException {
    for (SpillFile file : files) {
      file.close();
    }
  }

  private int wayOf(long bucket, long hash) {
    return Math.floorMod(ValueOrder.mix(ValueOrder.mix(bucket + depth + 1) ^ hash), files.size());
  }
}
