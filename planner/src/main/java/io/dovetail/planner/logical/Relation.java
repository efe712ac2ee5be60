package io.dovetail.planner.logical;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Rows. A column is a {@link ColumnRef} whose index is an id from {@link Columns}, never a
 * position, so a node can move without renumbering. One node defines each column, and those above
 * pass it on.
 */
public sealed interface Relation
    permits Scan,
        Values,
        Filter,
        Project,
        Join,
        OuterJoin,
        DependentJoin,
        AsOfJoin,
        NearestJoin,
        Aggregate,
        GroupingSets,
        Window,
        Sort,
        Union,
        SetOperation,
        Unnest,
        Numbered,
        With,
        Reference,
        Recursion {
  /** In no order that matters. */
  List<ColumnRef> columns();

  List<Relation> inputs();

  /** What the node itself evaluates. */
  List<Expr> expressions();

  /** The node over other inputs, with its expressions and the columns that it defines changed. */
  Relation with(List<Relation> inputs, Change change);

  default Relation with(List<Relation> inputs) {
    return with(inputs, Change.NONE);
  }

  /** What plans call it: the aliases of its tables. */
  default String label() {
    List<String> labels = inputs().stream().map(Relation::label).distinct().toList();
    String all = labels.size() == 1 ? labels.get(0) : "(" + String.join(", ", labels) + ")";
    // Rules use rows several times, so labels could double with every subquery.
    return labels.isEmpty()
        ? "values"
        : labels.size() == 1 || all.length() <= 60
            ? all
            : "(" + all.replace("(", "").split("[,)]", 2)[0] + ", ...)";
  }

  default BitSet ids() {
    BitSet ids = new BitSet();
    columns().forEach(column -> ids.set(column.index()));
    return ids;
  }

  /** The columns that it reads of a query around it. */
  default Set<ColumnRef> outerColumns() {
    Set<ColumnRef> read = new LinkedHashSet<>(Columns.readBy(expressions()));
    inputs().forEach(input -> read.addAll(input.outerColumns()));
    if (!read.isEmpty()) {
      inputs().forEach(input -> input.columns().forEach(read::remove));
    }
    return read;
  }

  /** This node and all below it. */
  default Stream<Relation> nodes() {
    return Stream.concat(Stream.of(this), inputs().stream().flatMap(Relation::nodes));
  }

  /** The tree with each node rewritten, its inputs first. */
  default Relation rewrite(UnaryOperator<Relation> step) {
    return step.apply(with(inputs().stream().map(input -> input.rewrite(step)).toList()));
  }
}
