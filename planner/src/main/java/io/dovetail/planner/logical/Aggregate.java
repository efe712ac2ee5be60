package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.relational.aggregate.AggregateCall;
import java.util.List;

/** A row for each group. Without keys there is exactly one; DISTINCT has no calls. */
public record Aggregate(
    Relation input, List<Defined<Expr>> keys, List<Defined<AggregateCall>> calls)
    implements Relation {
  @Override
  public List<ColumnRef> columns() {
    return Lists.concat(Defined.columns(keys), Defined.columns(calls));
  }

  @Override
  public List<Relation> inputs() {
    return List.of(input);
  }

  @Override
  public List<Expr> expressions() {
    return Lists.concat(
        Defined.values(keys),
        calls.stream().flatMap(call -> call.value().expressions().stream()).toList());
  }

  @Override
  public Aggregate with(List<Relation> inputs, Change change) {
    return new Aggregate(
        inputs.get(0),
        Defined.changed(keys, change, change),
        Defined.changed(calls, change, call -> call.map(change)));
  }
}
