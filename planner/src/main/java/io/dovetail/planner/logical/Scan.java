package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.List;

/**
 * Every column of a table, in the table's order.
 *
 * @param table the name it was declared under, in lower case
 * @param label what the query calls it
 */
public record Scan(String table, String label, List<ColumnRef> columns) implements Relation {
  /** Starts the name of a table that a front end has made up. */
  public static final String DERIVED = "\0";

  public boolean isDerived() {
    return table.startsWith(DERIVED);
  }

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
    return new Scan(table, label, change.columns(columns));
  }
}
