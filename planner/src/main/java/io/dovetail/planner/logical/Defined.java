package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.List;
import java.util.function.UnaryOperator;

/** A column, and what it holds. */
public record Defined<T>(ColumnRef column, T value) {
  /** A column of the input, passed on as it is. */
  public static Defined<Expr> kept(ColumnRef column) {
    return new Defined<>(column, column);
  }

  public static <T> List<ColumnRef> columns(List<Defined<T>> all) {
    return Lists.map(all, Defined::column);
  }

  public static <T> List<T> values(List<Defined<T>> all) {
    return Lists.map(all, Defined::value);
  }

  /** Replaces each column by its value. */
  public static Change inlining(List<Defined<Expr>> all) {
    return Change.of(Lists.zip(columns(all), values(all)));
  }

  static <T> List<Defined<T>> changed(
      List<Defined<T>> all, Change change, UnaryOperator<T> changeValue) {
    return Lists.map(
        all, one -> new Defined<>(change.column(one.column), changeValue.apply(one.value)));
  }
}
