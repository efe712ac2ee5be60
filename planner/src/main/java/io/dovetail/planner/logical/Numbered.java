package io.dovetail.planner.logical;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.List;

/** The input with a BIGINT that tells its rows apart. */
public record Numbered(Relation input, ColumnRef number) implements Relation {
  public static Numbered of(Relation input, Columns columns) {
    return new Numbered(input, columns.create("row", Type.BIGINT));
  }

  @Override
  public List<ColumnRef> columns() {
    return Lists.append(input.columns(), number);
  }

  @Override
  public List<Relation> inputs() {
    return List.of(input);
  }

  @Override
  public List<Expr> expressions() {
    return List.of();
  }

  @Override
  public Relation with(List<Relation> inputs, Change change) {
    return new Numbered(inputs.get(0), change.column(number));
  }
}
