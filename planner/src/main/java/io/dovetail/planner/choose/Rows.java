package io.dovetail.planner.choose;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.Filter;
import io.dovetail.core.flow.Operator;
import io.dovetail.core.flow.Project;
import io.dovetail.planner.estimate.Statistics;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.physical.Node;
import java.util.List;

/**
 * A node of the physical plan, with what the planner knows of its rows.
 *
 * @param makers the ids of the stages whose output the rows are
 */
record Rows(
    Node node, Layout layout, Statistics statistics, Operand.State state, List<Integer> makers) {
  /** The output of a stage. */
  static Rows madeBy(
      int stage, Node node, Layout layout, Statistics statistics, Operand.State state) {
    return new Rows(new Node.Staged(node, stage, true), layout, statistics, state, List.of(stage));
  }

  /** The rows of all, which have the same types and are not made by reducers. */
  static Rows concat(List<Rows> parts, Layout layout) {
    return new Rows(
        new Node.Concat(Lists.map(parts, Rows::node)),
        layout,
        Statistics.guessed(parts.stream().mapToDouble(Rows::count).sum(), layout.types()),
        Operand.State.MAPPED,
        makersOf(parts));
  }

  static List<Integer> makersOf(List<Rows> all) {
    return all.stream().flatMap(rows -> rows.makers.stream()).distinct().toList();
  }

  double count() {
    return statistics.rows();
  }

  /** The number of the result that they are. */
  int result() {
    return ((Node.Stored) node).result();
  }

  /** With more work fused into the same tasks. */
  Rows then(Node next, Layout changed) {
    return new Rows(
        next,
        changed,
        statistics,
        state == Operand.State.REDUCED ? state : Operand.State.MAPPED,
        makers);
  }

  Rows then(Operator operator, Layout changed) {
    return then(new Node.Apply(node, operator, changed.types()), changed);
  }

  /** As the output of a stage that is fused into the same tasks. */
  Rows endingIn(int stage) {
    return new Rows(new Node.Staged(node, stage, true), layout, statistics, state, List.of(stage));
  }

  Rows with(Statistics better) {
    return new Rows(node, layout, better, state, makers);
  }

  Rows where(List<Expr> conditions) {
    return conditions.isEmpty() ? this : then(new Filter(layout.bind(conditions)), layout);
  }

  /** Just the given values. */
  Rows select(List<? extends Expr> values) {
    Layout wanted = new Layout(List.copyOf(values));
    if (wanted.equals(layout)) {
      return this;
    }
    List<Expr> bound = layout.bind(wanted.columns());
    // Picking among computed columns spares computing the others.
    if (node instanceof Node.Apply last
        && last.operator() instanceof Project computed
        && bound.stream().allMatch(ColumnRef.class::isInstance)) {
      List<Expr> picked =
          Lists.map(bound, column -> computed.expressions().get(((ColumnRef) column).index()));
      return then(new Node.Apply(last.input(), new Project(picked), wanted.types()), wanted);
    }
    return then(new Project(bound), wanted);
  }

  /** The same, with the columns known as other expressions from now on. */
  Rows as(List<? extends Expr> names) {
    Layout renamed = new Layout(List.copyOf(names));
    return new Rows(
        node, renamed, statistics.renamed(layout.columns(), renamed.columns()), state, makers);
  }
}
