package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.List;

/**
 * The body, in which each {@link Reference} to the name reads the definition's rows. Those are made
 * once.
 */
public record With(Name name, Branch definition, Relation body) implements Relation {
  @Override
  public List<ColumnRef> columns() {
    return body.columns();
  }

  @Override
  public List<Relation> inputs() {
    return List.of(definition.rows(), body);
  }

  @Override
  public List<Expr> expressions() {
    return definition.values();
  }

  @Override
  public String label() {
    return body.label();
  }

  @Override
  public Relation with(List<Relation> inputs, Change change) {
    return new With(name.with(change), definition.with(inputs.get(0), change), inputs.get(1));
  }
}
