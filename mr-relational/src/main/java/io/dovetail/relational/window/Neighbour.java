package io.dovetail.relational.window;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.expr.Selection;
import java.io.IOException;

/** LAG and LEAD. */
final class Neighbour implements Evaluator {
  private static final Expr ONE = new Literal(Type.BIGINT, 1L);

  private final WindowCall.Positional call;
  private final Values values;

  Neighbour(WindowCall.Positional call, PageCache cache) {
    this.call = call;
    this.values = new Values(call.arguments().get(0), call.ignoreNulls(), cache);
  }

  @Override
  public void see(Block block, Ranks ranks) throws IOException {
    values.see(block);
  }

  @Override
  public Results evaluate(Block block, Places places) throws IOException {
    Column offsets = (call.arguments().size() > 1 ? call.arguments().get(1) : ONE).evaluate(block);
    long[] distances = Ranks.longs(offsets);
    long[] starts = values.numbersAt(places.partitionStarts());
    long[] ends = values.numbersAt(places.partitionEnds());
    long[] own = values.numbersAt(places.moved(0));
    long[] following = values.numbersAt(places.moved(1));
    int direction = call.function() == WindowFunction.LAG ? -1 : 1;
    long[] wanted = new long[block.rows()];
    int[] outside = new int[block.rows()];
    int outsideCount = 0;
    for (int row = 0; row < wanted.length; row++) {
      long ahead = direction * Frames.clamp(distances[row]);
      long number = ahead > 0 ? following[row] + ahead - 1 : own[row] + ahead;
      if (offsets.isNull(row) || (ahead == 0 && own[row] == following[row])) {
        wanted[row] = Tape.NONE;
      } else if (number < starts[row] || number >= ends[row]) {
        wanted[row] = Tape.NONE;
        outside[outsideCount++] = row;
      } else {
        wanted[row] = number;
      }
    }
    Column found = values.fetch(wanted);
    return Results.of(
        call.arguments().size() < 3 || outsideCount == 0
            ? found
            : withDefaults(found, block, outside, outsideCount));
  }

  private Column withDefaults(Column found, Block block, int[] outside, int count) {
    Column defaults = Selection.evaluate(call.arguments().get(2), block, outside, count);
    ColumnBuilder results = new ColumnBuilder(found.type(), block.rows());
    int next = 0;
    for (int row = 0; row < block.rows(); row++) {
      if (next < count && outside[next] == row) {
        results.addRow(defaults, next++);
      } else {
        results.addRow(found, row);
      }
    }
    return results.build();
  }

  @Override
  public void releaseBefore(long position) throws IOException {
    values.releaseBefore(position);
  }
}
