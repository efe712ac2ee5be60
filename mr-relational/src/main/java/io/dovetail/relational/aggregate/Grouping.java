package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.RadixOrder;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.Project;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Keys and the aggregates kept for each. A row of states has the keys, then each call's state. */
record Grouping(List<Expr> keys, List<AggregateCall> calls) implements Serializable {
  List<Type> keyTypes() {
    return keys.stream().map(Expr::type).toList();
  }

  /** The types of the calls' states, without the keys. */
  List<Type> stateTypes() {
    return calls.stream().flatMap(call -> Accumulator.of(call).stateTypes().stream()).toList();
  }

  /** A row of states for each input row, as if each were a group of its own. */
  Block statesOf(Block input) {
    List<Column> columns = new ArrayList<>(new Project(keys).apply(input).columns());
    int[] groups = RadixOrder.identity(input.rows());
    for (AggregateCall call : calls) {
      Accumulator accumulator = Accumulator.of(call);
      accumulator.grow(groups.length);
      accumulator.addRows(call, groups, input);
      columns.addAll(accumulator.states(0, groups.length));
    }
    return new Block(input.rows(), columns);
  }
}
