package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.List;

/**
 * The rows that a {@link With} or a {@link Recursion} around it has named, with a column for each
 * of their values.
 */
public record Reference(Name name, String label, List<ColumnRef> columns) implements Relation {
  @Override
  public List<Relation> inputs() {
    return List.of();
  }

  @Override
  public List<Expr> expressions() {
    return List.of();
  }

  @Override
  public Relation with(List<Relation> inputs, Change change) {
    return new Reference(name.with(change), label, change.columns(columns));
  }
}
