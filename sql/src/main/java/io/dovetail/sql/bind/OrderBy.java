package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Filter;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sort;
import io.dovetail.planner.logical.Window;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.window.Frame;
import io.dovetail.relational.window.WindowFunction;
import io.dovetail.sql.syntax.Expression;
import io.dovetail.sql.syntax.Expression.Constant;
import io.dovetail.sql.syntax.OrderTerm;
import io.dovetail.sql.syntax.QueryTree.Ordered;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** ORDER BY as written, with the numbers of OFFSET and LIMIT. */
record OrderBy(List<OrderTerm> terms, long offset, OptionalLong limit, boolean withTies) {
  static final OrderBy NONE = new OrderBy(List.of(), 0, OptionalLong.empty(), false);

  static OrderBy of(Ordered clause, QueryBinder queries) {
    if (clause.withTies() && clause.order().isEmpty()) {
      throw new UserException("WITH TIES needs an ORDER BY");
    }
    return new OrderBy(
        clause.order(),
        count(clause.offset(), "OFFSET", queries).orElse(0),
        count(clause.limit(), "LIMIT", queries),
        clause.withTies());
  }

  private static OptionalLong count(
      @Nullable Expression written, String clause, QueryBinder queries) {
    return written == null || written.equals(Constant.NULL)
        ? OptionalLong.empty()
        : OptionalLong.of(
            Literals.count(
                Clause.ofRows(clause, queries, Scope.EMPTY, new Deferred())
                    .expressions()
                    .bind(written),
                clause));
  }

  static List<SortTerm> bind(
      List<OrderTerm> terms, Function<Expression, Expr> valueOf, Function<Expr, String> describe) {
    return Lists.map(
        terms,
        term -> {
          Expr value = valueOf.apply(term.value());
          if (value.type().isSpatial() || value.type() == Type.TOKENS) {
            throw term.value()
                .place()
                .error(
                    "cannot order by "
                        + describe.apply(value)
                        + ", as a "
                        + value.type()
                        + " has no order");
          }
          return new SortTerm(value, term.descending(), term.nullsFirst());
        });
  }

  /** The place in the select list, from 0, if the term is a number. */
  static OptionalInt position(Expression term, int count, String clause) {
    if (!(term instanceof Constant number && number.kind() == Constant.Kind.NUMBER)) {
      return OptionalInt.empty();
    }
    long position = Literals.count(Literals.of(number), clause);
    if (position < 1 || position > count) {
      throw term.place()
          .error(
              clause
                  + " "
                  + position
                  + " is not in the select list, which has "
                  + count
                  + (count == 1 ? " item" : " items"));
    }
    return OptionalInt.of((int) position - 1);
  }

  /** After a set operation or parentheses, where only the query's own columns are known. */
  Bound applyToOutputs(Bound query, QueryBinder queries) {
    Deferred deferred = new Deferred();
    Clause clause =
        Clause.ofRows(
            "ORDER BY after UNION or parentheses",
            queries,
            Scope.of("", query.outputs(), Set.of()),
            deferred);
    List<SortTerm> order =
        bind(
            terms,
            term -> {
              OptionalInt position = position(term, query.outputs().size(), "ORDER BY");
              return position.isPresent()
                  ? query.outputs().get(position.getAsInt()).column()
                  : clause.expressions().bind(term);
            },
            clause::describe);
    return query.over(
        apply(deferred.provide(query.rows(), SortTerm.values(order)), order, queries.context()));
  }

  Relation apply(Relation input, List<SortTerm> written, Context context) {
    List<SortTerm> order = new ArrayBinder(context).sortKeys(written);
    long count = limit.orElse(0);
    if (!withTies || count == 0) {
      return order.isEmpty() && offset == 0 && limit.isEmpty()
          ? input
          : new Sort(input, order, offset, limit);
    }
    ColumnRef rank = context.columns().create("rank()", Type.BIGINT);
    Relation ranked =
        new Window(
            input,
            List.of(),
            order,
            List.of(
                new Defined<>(rank, WindowFunction.RANK.call(List.of(), Frame.DEFAULT, false))));
    Expr within =
        Comparison.LESS_OR_EQUAL.of(
            rank, Literals.number(count + Math.min(offset, Long.MAX_VALUE - count)));
    return new Sort(new Filter(ranked, List.of(within)), order, offset, OptionalLong.empty());
  }
}
