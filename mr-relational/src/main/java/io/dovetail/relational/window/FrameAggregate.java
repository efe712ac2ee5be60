package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.flow.TaskContext;
import io.dovetail.relational.aggregate.Accumulator;
import io.dovetail.relational.aggregate.AggregateCall;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An aggregate of each row's frame. Neighbours that have the same frame share one result. */
final class FrameAggregate implements Evaluator {
  /** Aggregates frames of the rows on a tape. */
  interface Method {
    /** A value for each frame, which has one span in each of the pieces. */
    Column aggregate(List<Spans> pieces) throws IOException;

    default void releaseBefore(long position) throws IOException {}
  }

  /** How many rows the frames of one block may have in all, if each row lengthens the result. */
  private static final long ROWS_JOINED_AT_ONCE = 1 << 16;

  private final boolean resultsGrow;
  private final Frames frames;
  private final List<Integer> columns;
  private final Tape rows;
  private final Method method;

  FrameAggregate(AggregateCall call, Frames frames, PageCache cache, TaskContext context) {
    this.frames = frames;
    this.resultsGrow = call.function().grows();
    List<ColumnRef> read = new ArrayList<>();
    AggregateCall onTape =
        call.map(
            expr ->
                expr.substitute(
                    column -> {
                      if (!read.contains(column)) {
                        read.add(column);
                      }
                      return new ColumnRef(read.indexOf(column), column.type());
                    }));
    this.columns = read.stream().map(ColumnRef::index).toList();
    this.rows = new Tape(cache);

    this.method =
        Accumulator.computes(call)
            ? new MergedFrames(onTape, rows, cache)
            : new RecomputedFrames(
                onTape, rows, read.stream().map(ColumnRef::type).toList(), context);
  }

  @Override
  public void see(Block block, Ranks ranks) throws IOException {
    frames.see(block, ranks);
    rows.append(block.select(columns));
  }

  @Override
  public Results evaluate(Block block, Places places) throws IOException {
    List<Spans> pieces = frames.of(block, places);
    return new Results() {
      @Override
      public Column take(int from, int to) throws IOException {
        return aggregate(pieces.stream().map(piece -> piece.slice(from, to)).toList());
      }

      @Override
      public int fitting(int from, int to) {
        return resultsGrow ? Spans.endOfBatch(pieces, from, to, ROWS_JOINED_AT_ONCE) : to;
      }
    };
  }

  private Column aggregate(List<Spans> pieces) throws IOException {
    boolean[] isNew = new boolean[pieces.get(0).size()];
    isNew[0] = true;
    for (Spans piece : pieces) {
      for (int row = 1; row < isNew.length; row++) {
        isNew[row] |=
            piece.from()[row] != piece.from()[row - 1] || piece.to()[row] != piece.to()[row - 1];
      }
    }
    int[] frameOf = new int[isNew.length];
    int[] firstRows = new int[isNew.length];
    int count = 0;
    for (int row = 0; row < isNew.length; row++) {
      if (isNew[row]) {
        firstRows[count++] = row;
      }
      frameOf[row] = count - 1;
    }
    if (count == isNew.length) {
      return method.aggregate(pieces);
    }
    int[] distinct = Arrays.copyOf(firstRows, count);
    return method
        .aggregate(pieces.stream().map(piece -> piece.gather(distinct)).toList())
        .gather(frameOf, 0, frameOf.length);
  }

  @Override
  public void releaseBefore(long position) throws IOException {
    frames.releaseBefore(position);
    method.releaseBefore(position);
    rows.releaseBefore(position);
  }
}
