package io.dovetail.sql.bind;

import io.dovetail.planner.logical.Values;
import io.dovetail.sql.syntax.TableTree;
import io.dovetail.sql.syntax.TableTree.Derived;
import io.dovetail.sql.syntax.TableTree.Generated;
import io.dovetail.sql.syntax.TableTree.JoinKind;
import io.dovetail.sql.syntax.TableTree.Joined;
import io.dovetail.sql.syntax.TableTree.Named;
import io.dovetail.sql.syntax.TableTree.Renamed;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;

/** Binds the tables of a FROM clause. */
record FromBinder(QueryBinder queries, Deferred deferred) {
  From bind(TableTree tree) {
    Deque<Joined> joins = new ArrayDeque<>();
    TableTree first = tree;
    while (first instanceof Joined join) {
      joins.push(join);
      first = join.left();
    }
    From from = table(first, Scope.EMPTY);
    for (Joined join : joins) {
      From left = from;
      from = join.right().place().marking(() -> join(left, join));
    }
    return from;
  }

  private From join(From left, Joined join) {
    if (join.right() instanceof Generated call
        && (join.kind() == JoinKind.CROSS || join.kind() == JoinKind.INNER)) {
      Generator generator =
          new Generator(call, Clause.ofRows("FROM", queries, left.scope(), deferred));
      JoinCondition condition =
          JoinCondition.of(
              join, Clause.ofRows("ON", queries, left.scope(), deferred), generator.scope());
      return generator.reads(left.scope())
          ? From.of(generator.over(left.rows(deferred)), condition.scope())
              .where(condition.conditions())
          : new JoinBinder(
                  left,
                  From.of(generator.over(Values.ONE_ROW), generator.scope()),
                  condition,
                  deferred)
              .bind(join.kind(), false);
    }
    From right = table(join.right(), left.scope());
    boolean mayRead =
        join.right() instanceof Generated
            || (join.right() instanceof Derived query && query.lateral());
    JoinCondition condition =
        JoinCondition.of(join, Clause.ofRows("ON", queries, left.scope(), deferred), right.scope());
    return new JoinBinder(left, right, condition, deferred)
        .bind(join.kind(), mayRead && left.scope().hasAny(right.inputs().get(0).outerColumns()));
  }

  /** A lateral table can read what is on its left. */
  private From table(TableTree tree, Scope left) {
    Clause lateral = Clause.ofRows("FROM", queries, left, deferred);
    if (tree instanceof Named table) {
      return table.place().marking(() -> queries.table(table.name(), table.alias()));
    }
    if (tree instanceof Derived table) {
      return From.of(
          table.lateral() ? lateral.subquery(table.query()) : queries.bind(table.query()),
          table.alias(),
          Set.of());
    }
    if (tree instanceof Generated call) {
      Generator generator = new Generator(call, lateral);
      return From.of(generator.over(Values.ONE_ROW), generator.scope());
    }
    if (tree instanceof Renamed table) {
      From join = bind(table.join());
      return new From(join.inputs(), join.conditions(), join.scope().renamed(table.alias()));
    }
    return bind(tree);
  }
}
