package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockBuilder;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.Aggregation;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Aggregates each frame from its rows, for the calls whose states cannot be merged. Each frame is a
 * group of a GROUP BY, so that short frames share its set-up.
 */
final class RecomputedFrames implements FrameAggregate.Method {
  private static final long ROWS_PER_BATCH = 1 << 15;

  private final AggregateCall call;
  private final Tape rows;
  private final TaskContext context;
  private final LocalAggregation byFrame;

  /** The latest frame and its result, which the next block's first rows may share. */
  private long[] latestEnds = {};

  private @Nullable Column latest;

  RecomputedFrames(AggregateCall call, Tape rows, List<Type> types, TaskContext context) {
    this.call = call;
    this.rows = rows;
    this.context = context;
    this.byFrame =
        new LocalAggregation(
            new Aggregation(List.of(new ColumnRef(types.size(), Type.BIGINT)), List.of(call)),
            Stream.concat(types.stream(), Stream.of(Type.BIGINT)).toList());
  }

  @Override
  public Column aggregate(List<Spans> pieces) throws IOException {
    int frames = pieces.get(0).size();
    // The values in the order they are made, after that of an empty frame.
    ColumnBuilder values = new ColumnBuilder(call.type(), frames + 1);
    values.add(call.whenEmpty().value());
    int[] valueOf = new int[frames];
    int from = 0;
    if (latest != null && Arrays.equals(ends(pieces, 0), latestEnds)) {
      valueOf[from++] = values.size();
      values.addAll(latest);
    }
    while (from < frames) {
      int to = Spans.endOfBatch(pieces, from, frames, ROWS_PER_BATCH);
      byFrame.run(
          new FrameRows(pieces, from, to),
          context,
          groups -> {
            long[] numbers = Ranks.longs(groups.column(0));
            for (int row = 0; row < groups.rows(); row++) {
              valueOf[(int) numbers[row]] = values.size() + row;
            }
            values.addAll(groups.column(1));
          });
      from = to;
    }
    Column made = values.build();
    latestEnds = ends(pieces, frames - 1);
    latest = made.gather(valueOf, frames - 1, frames);
    return made.gather(valueOf, 0, frames);
  }

  private static long[] ends(List<Spans> pieces, int frame) {
    return pieces.stream()
        .flatMapToLong(piece -> LongStream.of(piece.from()[frame], piece.to()[frame]))
        .toArray();
  }

  /** The rows of some frames, each with its frame's number as a last column. */
  private final class FrameRows implements BlockReader {
    private final List<Spans> pieces;
    private final int end;
    private final Tape.Cursor cursor = rows.new Cursor();
    private int frame;
    private int piece;
    private long taken;

    FrameRows(List<Spans> pieces, int from, int to) {
      this.pieces = pieces;
      this.frame = from;
      this.end = to;
    }

    @Override
    public @Nullable Block next() throws IOException {
      BlockBuilder block = null;
      ColumnBuilder numbers = new ColumnBuilder(Type.BIGINT, 0);
      while (frame < end && (block == null || !block.isFull())) {
        long position = pieces.get(piece).from()[frame] + taken;
        if (position < pieces.get(piece).to()[frame]) {
          int row = cursor.seek(position);
          block = block != null ? block : new BlockBuilder(cursor.block().types(), 0);
          block.addRow(cursor.block(), row);
          numbers.addLong(frame);
          taken++;
        } else {
          taken = 0;
          piece = (piece + 1) % pieces.size();
          frame += piece == 0 ? 1 : 0;
        }
      }
      context.progress();
      return block == null ? null : block.build().with(numbers.build());
    }

    @Override
    public void close() {}
  }
}
