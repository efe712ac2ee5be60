package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.Aggregation;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Aggregates each frame from its rows, for the calls whose states cannot be merged. */
final class RecomputedFrames implements FrameAggregate.Method {
  private final AggregateCall call;
  private final Tape rows;
  private final TaskContext context;

  /** The latest frame and its result, which the next block's first rows may share. */
  private long[] latestEnds = {};

  private @Nullable Column latest;

  RecomputedFrames(AggregateCall call, Tape rows, TaskContext context) {
    this.call = call;
    this.rows = rows;
    this.context = context;
  }

  @Override
  public Column aggregate(List<Spans> pieces) throws IOException {
    int frames = pieces.get(0).size();
    ColumnBuilder results = new ColumnBuilder(call.type(), frames);
    for (int frame = 0; frame < frames; frame++) {
      long[] ends = new long[2 * pieces.size()];
      for (int piece = 0; piece < pieces.size(); piece++) {
        ends[2 * piece] = pieces.get(piece).from()[frame];
        ends[2 * piece + 1] = pieces.get(piece).to()[frame];
      }
      if (latest == null || !Arrays.equals(ends, latestEnds)) {
        context.progress();
        latest = Aggregation.over(call, read(ends.clone()), context);
        latestEnds = ends;
      }
      results.addRow(latest, 0);
    }
    return results.build();
  }

  /** The rows between each pair of positions; the first of each pair moves as they are read. */
  private BlockReader read(long[] ends) {
    return new BlockReader() {
      @Override
      public @Nullable Block next() throws IOException {
        for (int i = 0; i < ends.length; i += 2) {
          if (ends[i] < ends[i + 1]) {
            PageCache.Page page = rows.page(rows.pageNumber(ends[i]));
            int from = (int) (ends[i] - page.first);
            ends[i] = Math.min(page.end, ends[i + 1]);
            return page.block().slice(from, (int) (ends[i] - page.first));
          }
        }
        return null;
      }

      @Override
      public void close() {}
    };
  }
}
