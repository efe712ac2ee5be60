package io.dovetail.planner.rules;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Filter;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.SetOperation;
import io.dovetail.planner.logical.Sql;
import io.dovetail.planner.logical.Union;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import java.util.List;

/**
 * Counts how often each distinct row is in either branch, and gives it as often as the operation
 * says.
 */
final class ExpandSetOperations {
  private ExpandSetOperations() {}

  static Relation apply(Relation plan, Columns columns) {
    return plan.rewrite(
        node -> node instanceof SetOperation operation ? expand(operation, columns) : node);
  }

  private static Relation expand(SetOperation node, Columns columns) {
    ColumnRef isLeft = columns.create("left", Type.BOOLEAN);
    Union both =
        new Union(
            List.of(
                new Branch(node.left().rows(), Lists.append(node.left().values(), Literal.TRUE)),
                new Branch(
                    node.right().rows(),
                    Lists.append(node.right().values(), Sql.nullLike(isLeft)))),
            Lists.append(node.columns(), isLeft));
    Defined<AggregateCall> inBoth = columns.define(Sql.COUNT_ROWS);
    Defined<AggregateCall> inLeft =
        columns.define(new AggregateCall(AggregateFunction.COUNT, isLeft, false));
    Relation counted =
        new Aggregate(both, Lists.map(node.columns(), Defined::kept), List.of(inBoth, inLeft));
    Expr left = inLeft.column();
    Expr right = Sql.call("-", inBoth.column(), left);
    boolean intersects = node.kind() == SetOperation.Kind.INTERSECT;
    Expr times = intersects ? Sql.call("least", left, right) : Sql.call("-", left, right);
    if (node.all()) {
      return Sql.series(
          counted, Sql.number(1), times, columns.create("copy", Type.BIGINT), columns);
    }
    return new Filter(
        counted,
        List.of(
            intersects
                ? Comparison.GREATER.of(times, Sql.number(0))
                : Comparison.EQUAL.of(right, Sql.number(0))));
  }
}
