package io.dovetail.sql.parse;

import io.dovetail.sql.syntax.Expression;
import io.dovetail.sql.syntax.Expression.RowValue;
import io.dovetail.sql.syntax.QueryTree.GroupBy;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Parses what follows GROUP BY, and multiplies ROLLUP, CUBE and GROUPING SETS out. */
final class GroupByParser extends Grammar {
  private static final int MAX_SETS = 4096;

  private final ExpressionParser expressions;

  GroupByParser(Tokens tokens, ExpressionParser expressions) {
    super(tokens);
    this.expressions = expressions;
  }

  GroupBy groupBy() {
    boolean all = skip("all");
    if (all && Keywords.followsGroupBy(tokens)) {
      return GroupBy.ALL;
    }
    boolean distinct = !all && skip("distinct");
    return new GroupBy(product(list(this::sets)), distinct);
  }

  private List<List<Expression>> sets() {
    if (skip("grouping", "sets")) {
      return parenthesised(() -> list(this::sets)).stream().flatMap(List::stream).toList();
    }
    if (!at("rollup", "cube") || !tokens.peek(1).is("(")) {
      return List.of(keys());
    }
    boolean isCube = tokens.take().is("cube");
    List<List<Expression>> parts = parenthesised(() -> list(this::keys));
    if (isCube) {
      return product(parts.stream().map(part -> List.of(part, List.<Expression>of())).toList());
    }
    return IntStream.rangeClosed(0, parts.size())
        .mapToObj(
            dropped ->
                parts.subList(0, parts.size() - dropped).stream().flatMap(List::stream).toList())
        .toList();
  }

  private List<Expression> keys() {
    return skip("(", ")") ? List.of() : RowValue.itemsOf(expressions.expression());
  }

  /** Each way to take one set of every factor, put together. */
  private List<List<Expression>> product(List<List<List<Expression>>> factors) {
    List<List<Expression>> sets = List.of(List.of());
    for (List<List<Expression>> factor : factors) {
      if ((long) sets.size() * factor.size() > MAX_SETS) {
        throw tokens.peek(-1).error("GROUP BY may have at most " + MAX_SETS + " grouping sets");
      }
      sets =
          sets.stream()
              .flatMap(
                  set ->
                      factor.stream()
                          .map(more -> Stream.concat(set.stream(), more.stream()).toList()))
              .toList();
    }
    return sets;
  }
}
