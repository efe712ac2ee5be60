package io.dovetail.joins.engine;

import io.dovetail.relational.aggregate.AggregateCall;
import java.util.List;

/** The columns that some calls read, and the calls over just those. */
record ReadColumns(List<Integer> columns, List<AggregateCall> calls) {
  static ReadColumns of(List<AggregateCall> calls) {
    List<Integer> columns =
        calls.stream()
            .flatMap(call -> call.expressions().stream())
            .flatMap(value -> value.columns().stream().boxed())
            .distinct()
            .toList();
    return new ReadColumns(
        columns,
        calls.stream().map(call -> call.map(value -> value.remap(columns::indexOf))).toList());
  }
}
