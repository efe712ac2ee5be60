package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.List;

/** Just the given columns. A value is computed only where something above reads it. */
public record Project(Relation input, List<Defined<Expr>> outputs) implements Relation {
  /** The input's columns and more. */
  public static Relation extending(Relation input, List<Defined<Expr>> more) {
    return more.isEmpty()
        ? input
        : new Project(input, Lists.concat(Lists.map(input.columns(), Defined::kept), more));
  }

  @Override
  public List<ColumnRef> columns() {
    return Defined.columns(outputs);
  }

  @Override
  public List<Relation> inputs() {
    return List.of(input);
  }

  @Override
  public List<Expr> expressions() {
    return Defined.values(outputs);
  }

  @Override
  public Relation with(List<Relation> inputs, Change change) {
    return new Project(inputs.get(0), Defined.changed(outputs, change, change));
  }
}
