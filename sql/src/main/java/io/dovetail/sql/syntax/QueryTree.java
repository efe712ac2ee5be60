package io.dovetail.sql.syntax;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Whatever gives rows, and may stand in parentheses. */
public sealed interface QueryTree {
  /** Where an error points that belongs to no smaller part. */
  Place place();

  /** A query after WITH. */
  record Declaring(boolean recursive, List<Declaration> tables, QueryTree body)
      implements QueryTree {
    @Override
    public Place place() {
      return body.place();
    }
  }

  /** One table of a WITH; {@code inlined} is NOT MATERIALIZED. */
  record Declaration(Alias name, boolean inlined, QueryTree query) {}

  /** A query before ORDER BY, OFFSET, LIMIT or FETCH. */
  record Ordered(
      QueryTree body,
      List<OrderTerm> order,
      @Nullable Expression offset,
      @Nullable Expression limit,
      boolean withTies,
      Place place)
      implements QueryTree {}

  /**
   * Set operations from left to right. It is a list, so that a long one needs no deep recursion.
   */
  record Combined(QueryTree first, List<Link> links) implements QueryTree {
    @Override
    public Place place() {
      return links.isEmpty() ? first.place() : links.get(0).place();
    }
  }

  /** A set operator and its right operand. */
  record Link(SetOperator operator, boolean all, QueryTree operand, Place place) {}

  /** How the rows of two queries are combined. */
  enum SetOperator {
    UNION,
    INTERSECT,
    EXCEPT
  }

  record ValueRows(List<List<Expression>> rows, Place place) implements QueryTree {}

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
      @Nullable Expression qualify,
      Place place)
      implements QueryTree {}

  /** An item of the select list. */
  record Item(Expression value, @Nullable String alias) {}

  /** GROUP BY, with ROLLUP and CUBE spelt out. A plain one has one set. */
  record GroupBy(List<List<Expression>> sets, boolean distinct) {
    /** GROUP BY ALL has no set of its own: the select list gives the keys. */
    public static final GroupBy ALL = new GroupBy(List.of(), false);
  }
}
