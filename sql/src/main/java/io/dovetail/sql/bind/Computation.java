package io.dovetail.sql.bind;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.DependentJoin;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Unnest;
import io.dovetail.planner.logical.Window;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.window.WindowCall;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What gives an expression a column, and needs a node of its own for that. */
sealed interface Computation {
  /** What it evaluates over the rows that it is put on. */
  List<Expr> reads();

  Computation map(Change change);

  Relation over(Relation input, ColumnRef result);

  /** A subquery. */
  record Dependent(DependentJoin.Kind kind, Relation rows, List<Expr> expressions)
      implements Computation {
    @Override
    public List<Expr> reads() {
      return Lists.concat(
          Lists.without(Columns.readBy(expressions), rows.columns()), rows.outerColumns());
    }

    @Override
    public Computation map(Change change) {
      return new Dependent(
          kind, rows.rewrite(node -> node.with(node.inputs(), change)), change.all(expressions));
    }

    @Override
    public Relation over(Relation input, ColumnRef result) {
      return new DependentJoin(kind, input, rows, expressions, Optional.of(result));
    }
  }

  /** A window function. */
  record Windowed(List<Expr> partition, List<SortTerm> order, WindowCall call)
      implements Computation {
    @Override
    public List<Expr> reads() {
      return Lists.concat(Lists.concat(partition, SortTerm.values(order)), call.expressions());
    }

    @Override
    public Computation map(Change change) {
      return new Windowed(change.all(partition), SortTerm.map(order, change), call.map(change));
    }

    @Override
    public Relation over(Relation input, ColumnRef result) {
      return new Window(input, partition, order, List.of(new Defined<>(result, call)));
    }

    boolean sharesWindow(Windowed other) {
      return Set.copyOf(partition).equals(Set.copyOf(other.partition)) && order.equals(other.order);
    }
  }

  /** A value of other columns that are waiting. */
  record Derived(Expr value) implements Computation {
    @Override
    public List<Expr> reads() {
      return List.of(value);
    }

    @Override
    public Computation map(Change change) {
      return new Derived(change.apply(value));
    }

    @Override
    public Relation over(Relation input, ColumnRef result) {
      return Project.extending(input, List.of(new Defined<>(result, value)));
    }
  }

  /** UNNEST or generate_series. */
  record Expanded(Unnest.Kind kind, List<Expr> reads, ColumnRef ordinal) implements Computation {
    @Override
    public Computation map(Change change) {
      return new Expanded(kind, change.all(reads), ordinal);
    }

    @Override
    public Relation over(Relation input, ColumnRef result) {
      return new Unnest(input, kind, reads, result, ordinal);
    }
  }
}
