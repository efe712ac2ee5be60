package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import java.util.List;

/** An accumulator whose state is its result: one value, which merges as a row is added. */
abstract class OneValue implements Accumulator {
  final Slots kept;

  OneValue(Type type) {
    kept = new Slots(type);
  }

  @Override
  public final List<Type> stateTypes() {
    return List.of(kept.type());
  }

  @Override
  public final void grow(int capacity) {
    kept.grow(capacity);
  }

  @Override
  public final long bytes(int groups) {
    return kept.bytes(groups);
  }

  @Override
  public final void merge(int[] groups, List<Column> states, int rows) {
    add(groups, states, rows);
  }

  @Override
  public final List<Column> states(int from, int to) {
    return List.of(results(from, to));
  }

  @Override
  public final Column results(int from, int to) {
    return kept.column(from, to);
  }
}
