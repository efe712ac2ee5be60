package io.dovetail.planner.rules;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.DependentJoin;
import io.dovetail.planner.logical.Filter;
import io.dovetail.planner.logical.Join;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sort;
import io.dovetail.planner.logical.Sql;
import io.dovetail.planner.logical.Unnest;
import io.dovetail.planner.logical.Values;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Turns each dependent join into ordinary ones, the innermost first (Neumann and Kemper, "Unnesting
 * Arbitrary Queries", 2015). Where {@link LiftConditions} can take out all that a subquery reads of
 * the outer row, that is the join's condition. Else the subquery is computed for all the outer
 * values at once, by {@link PushDomain}.
 */
record Decorrelate(Columns columns) {
  static Relation apply(Relation plan, Columns columns) {
    return plan.rewrite(
        node -> node instanceof DependentJoin join ? new Decorrelate(columns).unnest(join) : node);
  }

  private Relation unnest(DependentJoin join) {
    return switch (join.kind()) {
      case INNER -> inner(join.left(), join.right(), join.expressions());
      case LEFT -> left(join.left(), join.right(), join.expressions());
      case EXISTS -> exists(join.left(), join.right(), join.result().orElseThrow());
      case SCALAR ->
          scalar(
              join.left(),
              join.right(),
              new Defined<>(join.result().orElseThrow(), join.expressions().get(0)));
      case ANY -> throw new IllegalStateException("ANY is expanded before");
    };
  }

  private Relation inner(Relation left, Relation right, List<Expr> conditions) {
    if (Collections.disjoint(right.outerColumns(), left.columns())) {
      return new Join(List.of(left, right), conditions);
    }
    if (right instanceof Project project) {
      return Filter.of(
          new Project(
              inner(left, project.input(), List.of()),
              Lists.concat(Lists.map(left.columns(), Defined::kept), project.outputs())),
          conditions);
    }
    if (right instanceof Unnest || (right instanceof Filter filter && isOneRow(filter.input()))) {
      return Filter.of(
          right.with(List.of(inner(left, right.inputs().get(0), List.of()))), conditions);
    }
    if (right instanceof Aggregate aggregate && aggregate.keys().isEmpty()) {
      return Filter.of(
          AggregateEachRow.of(left, aggregate, columns)
              .orElseGet(
                  () -> Totals.of(aggregate, columns, grouped -> left(left, grouped, List.of()))),
          conditions);
    }
    return LateralToAsOf.of(left, right, false, columns)
        .map(joined -> Filter.of(joined, conditions))
        .orElseGet(() -> join(left, right, (rows, lifted) -> lifted.inner(rows, conditions)));
  }

  private Relation left(Relation left, Relation right, List<Expr> conditions) {
    if (conditions.isEmpty() && isOneRow(right)) {
      return inner(left, right, conditions);
    }
    return (conditions.isEmpty()
            ? LateralToAsOf.of(left, right, true, columns)
            : Optional.<Relation>empty())
        .orElseGet(
            () ->
                join(
                    left,
                    right,
                    (rows, lifted) ->
                        lifted.outer(
                            columns,
                            partners ->
                                new OuterJoin(
                                    OuterJoin.Kind.LEFT,
                                    rows,
                                    partners,
                                    lifted.conditionsWith(conditions)))));
  }

  private Relation exists(Relation left, Relation right, ColumnRef result) {
    if (right instanceof Project
        || (right instanceof Aggregate aggregate && !aggregate.keys().isEmpty())
        || (right instanceof Sort sort && sort.offset() == 0 && sort.limit().orElse(1) > 0)) {
      return exists(left, right.inputs().get(0), result);
    }
    if (Collections.disjoint(right.outerColumns(), left.columns())) {
      Defined<AggregateCall> rows = columns.define(Sql.COUNT_ROWS);
      return scalar(
          left,
          new Aggregate(right, List.of(), List.of(rows)),
          new Defined<>(result, Comparison.GREATER.of(rows.column(), Sql.number(0))));
    }
    return join(
        left,
        right,
        (rows, lifted) ->
            new OuterJoin(
                OuterJoin.Kind.MARK,
                rows,
                lifted.rows(),
                lifted.conditions(),
                Optional.of(result)));
  }

  private Relation scalar(Relation left, Relation right, Defined<Expr> result) {
    if (isOneRow(right) || isAtMostOneRow(right)) {
      return left(left, new Project(right, List.of(result)), List.of());
    }
    if (right instanceof Project project) {
      return scalar(
          left,
          project.input(),
          new Defined<>(
              result.column(), Defined.inlining(project.outputs()).apply(result.value())));
    }
    // The value is computed after the join, so it cannot fail in a row that no outer row asks for.
    Defined<AggregateCall> rows = columns.define(Sql.COUNT_ROWS);
    List<ColumnRef> read =
        Lists.filter(Columns.readBy(List.of(result.value())), right.columns()::contains);
    List<Defined<AggregateCall>> kept =
        Lists.map(
            read,
            column ->
                columns.define(new AggregateCall(AggregateFunction.ANY_VALUE, column, false)));
    Expr value = Change.of(Lists.zip(read, Defined.columns(kept))).apply(result.value());
    return scalar(
        left,
        new Aggregate(right, List.of(), Lists.concat(List.of(rows), kept)),
        new Defined<>(
            result.column(),
            OnlyRow.of(
                rows.column(),
                Sql.onlyIf(Comparison.GREATER.of(rows.column(), Sql.number(0)), value))));
  }

  /** Gives the joiner the left rows, and a form of the subquery that no longer reads them. */
  private Relation join(
      Relation left, Relation right, BiFunction<Relation, Lifted, Relation> joiner) {
    return LateralToNearest.of(left, right, columns, joiner)
        .or(
            () ->
                new LiftConditions(left.ids(), columns)
                    .of(right)
                    .map(lifted -> joiner.apply(left, lifted)))
        .orElseGet(() -> PushDomain.join(left, right, columns, joiner));
  }

  private static boolean isOneRow(Relation rows) {
    return (rows instanceof Project project && isOneRow(project.input()))
        || (rows instanceof Aggregate aggregate && aggregate.keys().isEmpty())
        || (rows instanceof Values values && values.rows().size() == 1);
  }

  private static boolean isAtMostOneRow(Relation rows) {
    return (rows instanceof Sort sort && sort.limit().orElse(2) <= 1)
        || ((rows instanceof Project || rows instanceof Filter)
            && (isOneRow(rows.inputs().get(0)) || isAtMostOneRow(rows.inputs().get(0))));
  }
}
