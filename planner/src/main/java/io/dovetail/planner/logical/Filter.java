package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.List;

/** The rows for which all conditions are true. Each guards those after it, and none is an AND. */
public record Filter(Relation input, List<Expr> conditions) implements Relation {
  public static Relation of(Relation input, List<Expr> conditions) {
    return conditions.isEmpty() ? input : new Filter(input, conditions);
  }

  @Override
  public List<ColumnRef> columns() {
    return input.columns();
  }

  @Override
  public List<Relation> inputs() {
    return List.of(input);
  }

  @Override
  public List<Expr> expressions() {
    return conditions;
  }

  @Override
  public Relation with(List<Relation> inputs, Change change) {
    return new Filter(inputs.get(0), change.all(conditions));
  }
}
