package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import java.io.IOException;
import java.util.Arrays;

/** FIRST_VALUE, LAST_VALUE and NTH_VALUE. */
final class FrameValue implements Evaluator {
  private final WindowCall.Positional call;
  private final Frames frames;
  private final Values values;

  FrameValue(WindowCall.Positional call, Frames frames, PageCache cache) {
    this.call = call;
    this.frames = frames;
    this.values = new Values(call.arguments().get(0), call.ignoreNulls(), cache);
  }

  @Override
  public void see(Block block, Ranks ranks) throws IOException {
    frames.see(block, ranks);
    values.see(block);
  }

  @Override
  public Results evaluate(Block block, Places places) throws IOException {
    long[] toSkip = valuesToSkip(block);
    long[] wanted = new long[block.rows()];
    Arrays.fill(wanted, Tape.NONE);
    boolean last = call.function() == WindowFunction.LAST_VALUE;
    for (Spans piece : frames.of(block, places)) {
      long[] from = values.numbersAt(piece.from());
      long[] to = values.numbersAt(piece.to());
      for (int row = 0; row < wanted.length; row++) {
        long length = to[row] - from[row];
        if (last) {
          wanted[row] = length > 0 ? to[row] - 1 : wanted[row];
        } else {
          wanted[row] =
              toSkip[row] >= 0 && toSkip[row] < length ? from[row] + toSkip[row] : wanted[row];
          toSkip[row] -= length;
        }
      }
    }
    return Results.of(values.fetch(wanted));
  }

  /** Negative where no value is wanted. */
  private long[] valuesToSkip(Block block) {
    long[] toSkip = new long[block.rows()];
    if (call.function() == WindowFunction.NTH_VALUE) {
      Column n = call.arguments().get(1).evaluate(block);
      for (int row = 0; row < toSkip.length; row++) {
        toSkip[row] = n.isNull(row) ? -1 : call.function().positive(Ranks.longs(n)[row]) - 1;
      }
    }
    return toSkip;
  }

  @Override
  public void releaseBefore(long position) throws IOException {
    frames.releaseBefore(position);
    values.releaseBefore(position);
  }
}
