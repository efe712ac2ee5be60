package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.List;

/**
 * The rows of the inputs' cross product for which all conditions are true, as in a {@link Filter}.
 */
public record Join(List<Relation> inputs, List<Expr> conditions) implements Relation {
  @Override
  public List<ColumnRef> columns() {
    return inputs.stream().flatMap(input -> input.columns().stream()).toList();
  }

  @Override
  public List<Expr> expressions() {
    return conditions;
  }

  @Override
  public Relation with(List<Relation> others, Change change) {
    return new Join(others, change.all(conditions));
  }
}
