package io.dovetail.planner.choose;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.flow.Project;
import io.dovetail.joins.bulk.Side;
import io.dovetail.joins.engine.Fold;
import io.dovetail.planner.graph.Layout;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Sql;
import io.dovetail.planner.order.JoinStep;
import io.dovetail.planner.order.Operand;
import io.dovetail.planner.order.Step;
import io.dovetail.planner.physical.Node;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.CallStates;
import io.dovetail.relational.aggregate.WeightedTotals;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A join whose rows have only been projected so far, so that it can still aggregate them itself.
 *
 * @param values each column of those rows, over the join's inputs laid end to end
 */
record OpenJoin(Rows rows, Node.Joined joined, List<Expr> values) {
  /** With fewer pairs for each row of a side, aggregating them by that row merges too few. */
  private static final double WORTHWHILE_PAIRS_PER_ROW = 1.5;

  /** The same for totals, by the rows of all sides. */
  private static final double WORTHWHILE_TUPLES_PER_ROW = 1;

  static Optional<OpenJoin> under(Rows rows) {
    List<Expr> values = List.copyOf(ColumnRef.all(rows.layout().types()));
    Node node = rows.node();
    while (node instanceof Node.Apply apply && apply.operator() instanceof Project project) {
      values =
          Lists.map(
              values,
              value -> value.substitute(column -> project.expressions().get(column.index())));
      node = apply.input();
    }
    return node instanceof Node.Staged staged
            && staged.input() instanceof Node.Joined joined
            && !joined.eliminates()
            && joined.output().fold() == null
        ? Optional.of(
            new OpenJoin(
                rows,
                joined,
                Lists.map(values, value -> value.remap(joined.output().columns()::get))))
        : Optional.empty();
  }

  /**
   * Rows of the keys and the calls' states, if the join can make those for less than its tuples.
   */
  Optional<Rows> states(List<Expr> keys, List<AggregateCall> calls) {
    List<Expr> by = Lists.map(keys, this::bind);
    Step step = joined.step();
    WeightedTotals totals = new WeightedTotals(bind(calls), joined.output().firstColumns());
    if (!calls.stream().allMatch(CallStates::canFold)) {
      return Optional.empty();
    }
    if (keys.isEmpty()
        && step.checks().isEmpty()
        && totals.isPossible()
        && step.result().rows()
            >= WORTHWHILE_TUPLES_PER_ROW
                * step.inputs().stream().mapToDouble(Operand::rows).sum()) {
      return Optional.of(withoutCount(folded(new Fold.Totals(totals))));
    }
    // Without keys, only ranges of partners could save work.
    boolean mayPay = step instanceof JoinStep && (!keys.isEmpty() || step.checks().isEmpty());
    List<Expr> read = totals.calls().stream().flatMap(call -> call.expressions().stream()).toList();
    return Stream.of(Side.values())
        .filter(
            side ->
                mayPay && readOnly(side, by) && (!keys.isEmpty() || readOnly(side.other(), read)))
        .filter(
            side ->
                step.result().rows()
                    >= WORTHWHILE_PAIRS_PER_ROW * step.inputs().get(side.of(0, 1)).rows())
        .findFirst()
        .map(side -> withoutCount(folded(new Fold.ByRow(side, by, totals.calls(), false))));
  }

  Side sideOf(BitSet columns) {
    return joined.step().inputs().get(0).columns().intersects(columns) ? Side.LEFT : Side.RIGHT;
  }

  /** Whether every task has all of that side. */
  boolean holds(Side side) {
    return joined.step() instanceof JoinStep step
        && !step.shuffles()
        && step.distribution().held() == side;
  }

  /** Every row of a side, as {@link Fold.ByRow} lays it out. */
  Rows keepingAll(Side side, List<Expr> carried, List<AggregateCall> calls) {
    return folded(new Fold.ByRow(side, Lists.map(carried, this::bind), bind(calls), true));
  }

  private Expr bind(Expr value) {
    return rows.layout().bind(value).substitute(column -> values.get(column.index()));
  }

  private List<AggregateCall> bind(List<AggregateCall> calls) {
    return Lists.append(Lists.map(calls, call -> call.map(this::bind)), Sql.COUNT_ROWS);
  }

  private boolean readOnly(Side side, List<Expr> expressions) {
    int border = joined.output().firstColumns().get(1);
    return expressions.stream()
        .flatMapToInt(value -> value.columns().stream())
        .allMatch(column -> (column < border) == (side == Side.LEFT));
  }

  /** Their columns are known by position. */
  private Rows folded(Fold fold) {
    Node folding =
        new Node.Joined(
            joined.stage(),
            joined.step(),
            joined.sides(),
            joined.output().with(fold),
            false,
            joined.warning());
    return rows.then(
        new Node.Staged(folding, joined.stage(), true),
        new Layout(List.copyOf(ColumnRef.all(fold.types()))));
  }

  private static Rows withoutCount(Rows folded) {
    List<Expr> columns = folded.layout().columns();
    return folded.select(columns.subList(0, columns.size() - 1));
  }
}
