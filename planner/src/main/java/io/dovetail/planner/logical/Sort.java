package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.relational.SortTerm;
import java.util.List;
import java.util.OptionalLong;

/** ORDER BY, OFFSET and LIMIT; there may be no terms. */
public record Sort(Relation input, List<SortTerm> order, long offset, OptionalLong limit)
    implements Relation {
  /** Whether it gives every row of its input. */
  public boolean keepsAll() {
    return offset == 0 && limit.isEmpty();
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
    return SortTerm.values(order);
  }

  @Override
  public Sort with(List<Relation> inputs, Change change) {
    return new Sort(inputs.get(0), SortTerm.map(order, change), offset, limit);
  }
}
