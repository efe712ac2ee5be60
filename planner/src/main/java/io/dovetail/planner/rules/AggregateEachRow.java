package io.dovetail.planner.rules;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Numbered;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.recognise.EqualKeys;
import io.dovetail.planner.recognise.Sides;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import io.dovetail.relational.aggregate.CallStates;
import java.util.List;
import java.util.Optional;

/**
 * An aggregate over the partners of the outer row, where equal keys alone do not say which they
 * are. The join then computes it, and needs no second join to bring it back to the row.
 *
 * <pre>
 * l, (SELECT f(r) FROM r WHERE c(l, r))  --&gt;  Aggregate(Left(Numbered(l), r; c) BY the number)
 * </pre>
 */
final class AggregateEachRow {
  private AggregateEachRow() {}

  static Optional<Relation> of(Relation left, Aggregate aggregate, Columns columns) {
    if (!aggregate.calls().stream().allMatch(call -> CallStates.canFold(call.value()))) {
      return Optional.empty();
    }
    return new LiftConditions(left.ids(), columns)
        .of(aggregate.input())
        .filter(lifted -> needsEachRow(left, lifted) && !FindNearest.isAmong(lifted.conditions()))
        .map(lifted -> grouped(left, aggregate, lifted, columns));
  }

  private static boolean needsEachRow(Relation left, Lifted lifted) {
    Sides sides = new Sides(left.ids(), lifted.rows().ids());
    return Lists.without(
            lifted.conditions(), EqualKeys.among(lifted.conditions(), sides).conditions())
        .stream()
        .anyMatch(sides::connects);
  }

  private static Relation grouped(
      Relation left, Aggregate aggregate, Lifted lifted, Columns columns) {
    Numbered numbered = Numbered.of(left, columns);
    Defined<Expr> present = columns.define(Literal.TRUE);
    Relation pairs =
        new OuterJoin(
            OuterJoin.Kind.LEFT,
            numbered,
            Project.extending(lifted.rows(), List.of(present)),
            lifted.conditions());
    List<Defined<AggregateCall>> own =
        Lists.map(
            left.columns(),
            column ->
                new Defined<>(
                    column, new AggregateCall(AggregateFunction.ANY_VALUE, column, false)));
    List<Defined<AggregateCall>> calls =
        Lists.map(
            aggregate.calls(),
            call ->
                new Defined<>(
                    call.column(),
                    ofPartners(
                        call.value().map(lifted.inlining()), lifted.rows(), present.column())));
    return new Aggregate(
        pairs, List.of(columns.define(numbered.number())), Lists.concat(own, calls));
  }

  /** A partner's own column is NULL where there is none, which the call skips. */
  private static AggregateCall ofPartners(
      AggregateCall call, Relation partners, ColumnRef present) {
    return call.filter() == null
            && call.arguments().size() == 1
            && call.argument() instanceof ColumnRef column
            && partners.columns().contains(column)
        ? call
        : call.where(present);
  }
}
