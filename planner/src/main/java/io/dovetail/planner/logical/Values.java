package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import java.util.List;

/** Constant rows. */
public record Values(List<ColumnRef> columns, List<List<Literal>> rows) implements Relation {
  /** What a SELECT without FROM reads. */
  public static final Values ONE_ROW = new Values(List.of(), List.of(List.of()));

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
    return new Values(change.columns(columns), rows);
  }
}
