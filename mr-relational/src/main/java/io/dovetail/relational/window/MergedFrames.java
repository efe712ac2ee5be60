package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.relational.aggregate.Accumulator;
import io.dovetail.relational.aggregate.AggregateCall;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Aggregates frames by merging states, at a cost that does not grow with a frame's length. Nothing
 * is ever subtracted, so a huge value or a NaN leaves no trace once it has left the frame.
 *
 * <p>The ends of a block's frames cut the rows into segments, and each segment becomes one state.
 * Frames that overlap share a pivot, and each is a run of segments that ends at the pivot merged
 * with a run that starts there: the two-stacks algorithm, as two scans.
 */
final class MergedFrames implements FrameAggregate.Method {
  private final States states;
  private final SegmentStates segments;

  MergedFrames(AggregateCall call, Tape rows, PageCache cache) {
    this.states = new States(call);
    this.segments = new SegmentStates(states, rows, cache);
  }

  @Override
  public Column aggregate(List<Spans> pieces) throws IOException {
    int frames = pieces.get(0).size();
    Accumulator results = states.empty(frames);
    for (Spans piece : pieces) {
      int[] from = new int[frames];
      int[] to = new int[frames];
      long[] cuts = cut(piece, from, to);
      if (cuts.length > 1) {
        mergeRuns(segments.between(cuts), from, to, results);
      }
    }
    return results.results(0, frames);
  }

  /** The distinct ends of the spans, in order; writes down which are each span's. */
  private static long[] cut(Spans spans, int[] from, int[] to) {
    long[] cuts = new long[2 * spans.size()];
    int count = 0;
    for (int starts = 0, ends = 0; ends < to.length; ) {
      boolean isStart = starts < from.length && spans.from()[starts] <= spans.to()[ends];
      long position = isStart ? spans.from()[starts] : spans.to()[ends];
      if (count == 0 || cuts[count - 1] != position) {
        cuts[count++] = position;
      }
      if (isStart) {
        from[starts++] = count - 1;
      } else {
        to[ends++] = count - 1;
      }
    }
    return Arrays.copyOf(cuts, count);
  }

  private void mergeRuns(Block parts, int[] from, int[] to, Accumulator results) {
    int last = parts.rows() - 1;
    // The runs that end at a pivot are scanned in reverse, so these two count from the last part.
    boolean[] joinsBackwards = new boolean[parts.rows()];
    int[] beforePivot = new int[from.length];
    boolean[] joinsForwards = new boolean[parts.rows()];
    int[] afterPivot = new int[from.length];
    int pivot = -1;
    int reached = 0;
    boolean anyBefore = false;
    for (int frame = 0; frame < from.length; frame++) {
      if (from[frame] > pivot) {
        pivot = from[frame] >= reached ? from[frame] : to[frame];
        for (int part = from[frame]; part < pivot - 1; part++) {
          joinsBackwards[last - part] = true;
        }
      }
      for (int part = Math.max(reached, pivot + 1); part < to[frame]; part++) {
        joinsForwards[part] = true;
      }
      reached = to[frame];
      anyBefore |= from[frame] < pivot;
      beforePivot[frame] = from[frame] < pivot ? last - from[frame] : -1;
      afterPivot[frame] = to[frame] > pivot ? to[frame] - 1 : -1;
    }
    if (anyBefore) {
      int[] reverse = new int[parts.rows()];
      Arrays.setAll(reverse, part -> last - part);
      Block reversed = parts.gather(reverse, 0, reverse.length);
      States.merge(
          new States.Picks(states.scan(reversed, joinsBackwards, true), beforePivot), results);
    }
    States.merge(new States.Picks(states.scan(parts, joinsForwards, false), afterPivot), results);
  }

  @Override
  public void releaseBefore(long position) throws IOException {
    segments.releaseBefore(position);
  }
}
