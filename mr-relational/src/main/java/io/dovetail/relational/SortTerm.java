package io.dovetail.relational;

import io.dovetail.core.expr.Expr;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** One term of ORDER BY, over an expression. */
public record SortTerm(Expr value, boolean descending, boolean nullsFirst) implements Serializable {
  public SortTerm map(UnaryOperator<Expr> change) {
    return new SortTerm(change.apply(value), descending, nullsFirst);
  }

  public static List<SortTerm> map(List<SortTerm> terms, UnaryOperator<Expr> change) {
    return terms.stream().map(term -> term.map(change)).toList();
  }

  public static List<Expr> values(List<SortTerm> terms) {
    return terms.stream().map(SortTerm::value).toList();
  }

  public static String describe(List<SortTerm> terms, IntFunction<String> columnNames) {
    return terms.stream()
        .map(
            term ->
                term.value.describe(columnNames)
                    + (term.descending ? " DESC" : "")
                    + (term.nullsFirst ? " NULLS FIRST" : ""))
        .collect(Collectors.joining(", "));
  }
}
