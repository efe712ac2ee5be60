package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.window.Top;
import io.dovetail.relational.window.WindowCall;
import io.dovetail.relational.window.WindowFunction;
import java.util.List;
import java.util.Optional;

/**
 * The input with a column for each call over one window.
 *
 * @param top if present, the only rows that it gives; all calls are then ranks
 */
public record Window(
    Relation input,
    List<Expr> partition,
    List<SortTerm> order,
    List<Defined<WindowCall>> calls,
    Optional<Top> top)
    implements Relation {
  public Window(
      Relation input, List<Expr> partition, List<SortTerm> order, List<Defined<WindowCall>> calls) {
    this(input, partition, order, calls, Optional.empty());
  }

  /** The first rows of each partition. */
  public static Window first(
      Relation input, List<Expr> partition, List<SortTerm> order, long count) {
    return new Window(
        input, partition, order, List.of(), Optional.of(new Top(WindowFunction.ROW_NUMBER, count)));
  }

  @Override
  public List<ColumnRef> columns() {
    return Lists.concat(input.columns(), Defined.columns(calls));
  }

  @Override
  public List<Relation> inputs() {
    return List.of(input);
  }

  @Override
  public List<Expr> expressions() {
    return Lists.concat(
        Lists.concat(partition, SortTerm.values(order)),
        calls.stream().flatMap(call -> call.value().expressions().stream()).toList());
  }

  @Override
  public Window with(List<Relation> inputs, Change change) {
    return new Window(
        inputs.get(0),
        change.all(partition),
        SortTerm.map(order, change),
        Defined.changed(calls, change, call -> call.map(change)),
        top);
  }
}
