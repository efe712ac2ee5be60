package io.dovetail.relational.aggregate;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The most frequent value; of several, the first in order. */
final class Mode implements SortedFold {
  private @Nullable Cell current;
  private long currentCount;
  private @Nullable Cell best;
  private long bestCount;

  @Override
  public void start(long size) {
    current = null;
    bestCount = 0;
  }

  @Override
  public void add(List<Column> arguments, int from, int to) {
    Column values = arguments.get(0);
    for (int row = from; row < to; row++) {
      if (current == null || !current.isEqualTo(values, row)) {
        current = new Cell(values, row);
        currentCount = 0;
      }
      if (++currentCount > bestCount) {
        best = current;
        bestCount = currentCount;
      }
    }
  }

  @Override
  public void end(ColumnBuilder results) {
    requireNonNull(best).addTo(results);
  }
}
