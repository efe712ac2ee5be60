package io.dovetail.sql.syntax;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Whatever gives rows, and may stand in parentheses. */
public sealed interface QueryTree {
  /** A query after WITH. */
  record Declaring(boolean recursive, List<Declaration> tables, QueryTree body)
      implements QueryTree {}

  /** One table of a WITH; {@code inlined} is NOT MATERIALIZED. */
  record Declaration(Alias name, boolean inlined, QueryTree query) {}

  /** A query before ORDER BY, OFFSET, LIMIT or FETCH. */
  record Ordered(
      QueryTree body,
      List<OrderTerm> order,
      @Nullable Expression offset,
      @Nullable Expression limit,
      boolean withTies)
      implements QueryTree {}

  /**
   * Set operations from left to right. It is a list, so that a long one needs no deep recursion.
   */
  record Combined(QueryTree first, List<Link> links) implements QueryTree {}

  /** A set operator and its right operand. */
  record Link(SetOperator operator, boolean all, QueryTree operand) {}

  /** How the rows of two queries are combined. */
  enum SetOperator {
    UNION,
    INTERSECT,
    EXCEPT
  }

  record ValueRows(List<List<Expression>> rows) implements QueryTree {}

  /** One SELECT. Its windows are under their lower-case names, in written order. */
  record Select(
      boolean distinct,
      List<Expression> distinctOn,
      List<Item> items,
      @Nullable TableTree from,
      @Nullable Expression where,
      @Nullable GroupBy groupBy,
      @Nullable Expression having,
      Map<String, WindowSpec> windows,
      @Nullable Expression qualify)
      implements QueryTree {}

  /** An item of the select list. */
  record Item(Expression value, @Nullable String alias) {}

  /** GROUP BY, with ROLLUP and CUBE spelt out. A plain one has one set. */
  record GroupBy(List<List<Expression>> sets, boolean distinct) {}
}
