package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.List;
import java.util.stream.IntStream;

/** Values of each of some rows, in an order: for those that take columns by position. */
public record Branch(Relation rows, List<Expr> values) {
  public Branch with(Relation other, Change change) {
    return new Branch(other, change.all(values));
  }

  /** The rows with the values as the given columns. */
  public Relation as(List<ColumnRef> columns) {
    return new Project(
        rows,
        IntStream.range(0, columns.size())
            .mapToObj(i -> new Defined<>(columns.get(i), values.get(i)))
            .toList());
  }
}
