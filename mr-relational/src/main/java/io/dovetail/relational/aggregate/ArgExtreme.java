package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import java.util.List;

/** The first argument of the first row whose second is least or greatest. Neither may be NULL. */
final class ArgExtreme implements Accumulator {
  private final Slots results;
  private final Slots best;
  private final boolean greatest;

  ArgExtreme(Type result, Type compared, boolean greatest) {
    this.results = new Slots(result);
    this.best = new Slots(compared);
    this.greatest = greatest;
  }

  @Override
  public List<Type> stateTypes() {
    return List.of(results.type(), best.type());
  }

  @Override
  public void grow(int capacity) {
    results.grow(capacity);
    best.grow(capacity);
  }

  @Override
  public long bytes(int groups) {
    return results.bytes(groups) + best.bytes(groups);
  }

  @Override
  public void add(int[] groups, List<Column> arguments, int rows) {
    Column result = arguments.get(0);
    Column compared = arguments.get(1);
    for (int row = 0; row < rows; row++) {
      if (!result.isNull(row)
          && !compared.isNull(row)
          && best.isBeaten(groups[row], compared, row, greatest)) {
        results.set(groups[row], result, row);
        best.set(groups[row], compared, row);
      }
    }
  }

  @Override
  public void merge(int[] groups, List<Column> states, int rows) {
    add(groups, states, rows);
  }

  @Override
  public List<Column> states(int from, int to) {
    return List.of(results.column(from, to), best.column(from, to));
  }

  @Override
  public Column results(int from, int to) {
    return results.column(from, to);
  }
}
