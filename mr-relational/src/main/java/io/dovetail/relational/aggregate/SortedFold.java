package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import java.util.List;

/** Reads a holistic aggregate off the sorted values of one group after another. None is NULL. */
interface SortedFold {
  static SortedFold of(AggregateCall call) {
    return call.function() == AggregateFunction.MODE
        ? new Mode()
        : new Percentile(call.function() == AggregateFunction.PERCENTILE_CONT);
  }

  /** Begins a group of so many rows, at least one. */
  void start(long size);

  /** Takes the group's next rows. */
  void add(List<Column> arguments, int from, int to);

  /** Appends the group's result. */
  void end(ColumnBuilder results);
}
