package io.dovetail.planner.logical;

import static java.util.Objects.requireNonNullElse;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Puts expressions in the place of columns. A column that a node defines can only become another
 * column.
 */
@FunctionalInterface
public interface Change extends UnaryOperator<Expr> {
  Change NONE = expr -> expr;

  static Change of(Map<ColumnRef, ? extends Expr> replacements) {
    return expr -> expr.substitute(column -> requireNonNullElse(replacements.get(column), column));
  }

  default List<Expr> all(List<? extends Expr> expressions) {
    return expressions.stream().map(this).toList();
  }

  default ColumnRef column(ColumnRef defined) {
    return (ColumnRef) apply(defined);
  }

  default List<ColumnRef> columns(List<ColumnRef> defined) {
    return defined.stream().map(this::column).toList();
  }
}
