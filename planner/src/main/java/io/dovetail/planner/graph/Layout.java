package io.dovetail.planner.graph;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.planner.recognise.Sides;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What each column of some rows holds, as an expression in the join graph's numbering. A computed
 * column, such as a text's tokens, stands in for its expression from then on.
 */
public record Layout(List<Expr> columns) {
  public Layout {
    columns = List.copyOf(columns);
  }

  /**
   * The columns that one side has to carry for the given uses.
   *
   * @param computed expressions to carry in place of what they are made of
   */
  public static Layout carrying(BitSet side, List<Expr> uses, Collection<Expr> computed) {
    Set<Expr> carried = new LinkedHashSet<>();
    uses.forEach(use -> collect(use, side, computed, carried));
    return new Layout(List.copyOf(carried));
  }

  private static void collect(
      Expr expr, BitSet side, Collection<Expr> computed, Set<Expr> carried) {
    if (Sides.readsOnly(expr, side) && (expr instanceof ColumnRef || computed.contains(expr))) {
      carried.add(expr);
    } else if (expr instanceof Call call) {
      call.arguments().forEach(argument -> collect(argument, side, computed, carried));
    }
  }

  /** These columns, then those of {@code more} that are not among them. */
  public Layout with(List<Expr> more) {
    return new Layout(Stream.concat(columns.stream(), more.stream()).distinct().toList());
  }

  /** The columns of two sides, end to end. */
  public Layout beside(Layout right) {
    return new Layout(Stream.concat(columns.stream(), right.columns.stream()).toList());
  }

  public boolean canBind(Expr expr) {
    return columns.contains(expr)
        || expr instanceof Literal
        || (expr instanceof Call call && call.arguments().stream().allMatch(this::canBind));
  }

  /** The expression over the rows' own columns. */
  public Expr bind(Expr expr) {
    int position = expr instanceof Literal ? -1 : columns.indexOf(expr);
    if (position >= 0) {
      return new ColumnRef(position, expr.type());
    }
    if (expr instanceof Call call) {
      return new Call(call.function(), call.type(), bind(call.arguments()));
    }
    if (expr instanceof Literal) {
      return expr;
    }
    throw new IllegalStateException(expr + " is not carried by " + columns);
  }

  public List<Expr> bind(List<Expr> expressions) {
    return expressions.stream().map(this::bind).toList();
  }

  public List<Type> types() {
    return columns.stream().map(Expr::type).toList();
  }
}
