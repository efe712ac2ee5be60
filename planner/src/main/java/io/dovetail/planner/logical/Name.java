package io.dovetail.planner.logical;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;

/**
 * What a {@link Reference} finds shared rows by.
 *
 * @param id one that no other name and no column has
 */
public record Name(String text, ColumnRef id) {
  public static Name create(String text, Columns columns) {
    return new Name(text, columns.create(text, Type.BOOLEAN));
  }

  Name with(Change change) {
    return new Name(text, change.column(id));
  }
}
