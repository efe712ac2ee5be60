package io.dovetail.planner.rules;

import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Logic;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Join;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sort;
import io.dovetail.planner.recognise.EqualKeys;
import io.dovetail.planner.recognise.Sides;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * Where only the existence of a partner matters, leaves one right row for each key. A semi join
 * then cannot repeat a left row, so it becomes an inner one and is ordered with the others.
 *
 * <pre>
 * Semi(l, r; l.k = r.k)             --&gt;  Join(l, DISTINCT r.k)
 * Anti(l, r; l.k = r.k, l.x &lt; r.x)  --&gt;  Anti(l, max(r.x) BY r.k)
 * </pre>
 */
final class ThinSemiJoins {
  private ThinSemiJoins() {}

  static Relation apply(Relation plan, Columns columns) {
    return plan.rewrite(
        node ->
            node instanceof OuterJoin join && !join.kind().givesPairs()
                ? thin(join, columns)
                : node);
  }

  private static Relation thin(OuterJoin join, Columns columns) {
    Sides sides = new Sides(join.left().ids(), join.right().ids());
    EqualKeys equal = EqualKeys.among(join.conditions(), sides);
    List<Expr> conditions =
        new ArrayList<>(
            Lists.filter(join.conditions(), condition -> Sides.within(condition, sides.left())));
    List<Expr> others =
        Lists.without(join.conditions(), Lists.concat(conditions, equal.conditions()));
    List<Defined<Expr>> keys = Lists.map(equal.right(), columns::define);
    for (int i = 0; i < keys.size(); i++) {
      conditions.add(Comparison.EQUAL.of(equal.left().get(i), keys.get(i).column()));
    }
    List<Defined<AggregateCall>> extremes = new ArrayList<>();
    if (others.size() == 1
        && others.get(0) instanceof Call call
        && call.function() instanceof Comparison written
        && sides.areOpposite(call.argument(0), call.argument(1))
        && AggregateFunction.MIN.resultType(call.argument(0).type()).isPresent()) {
      int left = sides.isLeft(call.argument(0)) ? 0 : 1;
      Comparison comparison = left == 0 ? written : written.flipped();
      deciding(comparison)
          .forEach(
              function ->
                  extremes.add(
                      columns.define(new AggregateCall(function, call.argument(1 - left), false))));
      conditions.add(
          Logic.OR.of(
              Lists.map(
                  extremes, extreme -> comparison.of(call.argument(left), extreme.column()))));
    } else if (!others.isEmpty()) {
      return join;
    }
    Relation right =
        keys.isEmpty() && extremes.isEmpty()
            ? new Sort(join.right(), List.of(), 0, OptionalLong.of(1))
            : new Aggregate(join.right(), keys, extremes);
    return join.kind() == OuterJoin.Kind.SEMI
        ? new Join(List.of(join.left(), right), conditions)
        : new OuterJoin(join.kind(), join.left(), right, conditions, join.mark());
  }

  /** The right values of which one passes if any does. */
  private static List<AggregateFunction> deciding(Comparison comparison) {
    return switch (comparison) {
      case LESS, LESS_OR_EQUAL -> List.of(AggregateFunction.MAX);
      case GREATER, GREATER_OR_EQUAL -> List.of(AggregateFunction.MIN);
      case EQUAL, NOT_EQUAL -> List.of(AggregateFunction.MIN, AggregateFunction.MAX);
    };
  }
}
