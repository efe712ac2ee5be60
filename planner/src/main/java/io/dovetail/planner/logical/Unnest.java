package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.List;

/**
 * Each row once for each item that the arguments give in it.
 *
 * @param ordinal a BIGINT that numbers a row's items from 1
 */
public record Unnest(
    Relation input, Kind kind, List<Expr> arguments, ColumnRef item, ColumnRef ordinal)
    implements Relation {
  /** What the items are. */
  public enum Kind {
    /** The VARCHAR items of one JSON array. */
    ARRAY,
    /** The BIGINTs from a first to a last, by a step. */
    SERIES
  }

  @Override
  public List<ColumnRef> columns() {
    return Lists.concat(input.columns(), List.of(item, ordinal));
  }

  @Override
  public List<Relation> inputs() {
    return List.of(input);
  }

  @Override
  public List<Expr> expressions() {
    return arguments;
  }

  @Override
  public Relation with(List<Relation> inputs, Change change) {
    return new Unnest(
        inputs.get(0), kind, change.all(arguments), change.column(item), change.column(ordinal));
  }
}
