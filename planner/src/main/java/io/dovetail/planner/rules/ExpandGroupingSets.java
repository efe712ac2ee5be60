package io.dovetail.planner.rules;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Logic;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.GroupingSets;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sql;
import io.dovetail.planner.logical.Union;
import io.dovetail.planner.logical.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Gives each row once for each set, with the keys that are not in the set NULL, and aggregates
 * those. An empty set also gets a row that no call counts, so that it has a group if there is no
 * input.
 */
final class ExpandGroupingSets {
  private ExpandGroupingSets() {}

  static Relation apply(Relation plan, Columns columns) {
    return plan.rewrite(node -> node instanceof GroupingSets sets ? expand(sets, columns) : node);
  }

  private static Relation expand(GroupingSets node, Columns columns) {
    Aggregate aggregate = node.aggregate();
    ColumnRef set = columns.create("set", Type.BIGINT);
    Relation rows =
        Sql.series(
            aggregate.input(), Sql.number(0), Sql.number(node.sets().size() - 1L), set, columns);
    List<Defined<Expr>> keys = new ArrayList<>();
    for (Defined<Expr> key : aggregate.keys()) {
      int position = keys.size();
      List<Literal> sets = setsThat(node, members -> members.contains(position));
      keys.add(
          sets.size() == node.sets().size()
              ? key
              : new Defined<>(
                  key.column(),
                  Sql.onlyIf(
                      Logic.OR.of(Lists.map(sets, number -> Comparison.EQUAL.of(set, number))),
                      key.value())));
    }
    keys.add(new Defined<>(node.set(), set));
    List<Literal> empty = setsThat(node, Set::isEmpty);
    if (empty.isEmpty()) {
      return new Aggregate(rows, keys, aggregate.calls());
    }
    ColumnRef real = columns.create("real", Type.BOOLEAN);
    ColumnRef emptySet = columns.like(set);
    List<ColumnRef> carried = aggregate.input().columns();
    Union padded =
        new Union(
            List.of(
                new Branch(rows, Lists.concat(carried, List.of(set, Literal.TRUE))),
                new Branch(
                    new Values(List.of(emptySet), Lists.map(empty, List::of)),
                    Lists.concat(
                        Lists.map(carried, Sql::nullLike),
                        List.of(emptySet, new Literal(Type.BOOLEAN, false))))),
            Lists.concat(carried, List.of(set, real)));
    return new Aggregate(
        padded,
        keys,
        Lists.map(
            aggregate.calls(), call -> new Defined<>(call.column(), call.value().where(real))));
  }

  private static List<Literal> setsThat(GroupingSets node, Predicate<Set<Integer>> wanted) {
    return IntStream.range(0, node.sets().size())
        .filter(i -> wanted.test(node.sets().get(i)))
        .mapToObj(Sql::number)
        .toList();
  }
}
