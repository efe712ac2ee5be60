package io.dovetail.sql.bind;

import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.Lists;
import io.dovetail.sql.syntax.QueryTree;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The place of an expression: the names that it sees, and what it may call.
 *
 * @param name what messages call it
 * @param select the SELECT whose aliases, aggregates and windows it can use, as far as the stage
 *     allows
 */
record Clause(
    String name,
    Stage stage,
    QueryBinder queries,
    Scope scope,
    Deferred deferred,
    SelectParts select) {
  /** When the expression is evaluated. It can use what the stages before have computed. */
  enum Stage {
    /** For each row of FROM. */
    ROWS,
    /** For each group. */
    GROUPS,
    /** After the windows. */
    WINDOWS,
    /** Last, where UNNEST can multiply the rows. */
    RESULT
  }

  static Clause ofRows(String name, QueryBinder queries, Scope scope, Deferred deferred) {
    return new Clause(
        name,
        Stage.ROWS,
        queries,
        scope,
        deferred,
        new SelectParts(Map.of(), new Grouping(queries.context())));
  }

  /** Another place in the same SELECT. */
  Clause at(String place, Stage earlier) {
    return new Clause(place, earlier, queries, scope, deferred, select);
  }

  Context context() {
    return queries.context();
  }

  ExpressionBinder expressions() {
    return new ExpressionBinder(this);
  }

  Bound subquery(QueryTree query) {
    return queries.within(this).bind(query);
  }

  boolean reaches(Stage needed) {
    return stage.compareTo(needed) >= 0;
  }

  /** This clause, and those of the queries around it from the inside out. */
  Stream<Clause> outwards() {
    return Stream.iterate(this, Objects::nonNull, clause -> clause.queries.outer());
  }

  /** A column of FROM comes first. In the select list, so does an outer query's before an alias. */
  Expr resolve(List<String> column) {
    Optional<Expr> own = scope.find(column).map(Scope.Entry::value);
    if (own.isPresent()) {
      return own.get();
    }
    Optional<Scope> knowing =
        outwards().map(Clause::scope).filter(around -> around.knows(column)).findFirst();
    boolean takesAlias =
        stage != Stage.ROWS && !(knowing.isPresent() && name.equals(SelectParts.LIST));
    return (takesAlias ? select.item(column) : Optional.<Expr>empty())
        .or(() -> knowing.isEmpty() ? context().clock(String.join(".", column)) : Optional.empty())
        .orElseGet(
            () ->
                knowing
                    .orElseGet(this::nearestWithColumns)
                    .get(
                        column,
                        takesAlias
                            ? Lists.map(select.items(), SelectParts.Selected::name)
                            : List.of())
                    .value());
  }

  private Scope nearestWithColumns() {
    return outwards()
        .map(Clause::scope)
        .filter(around -> !around.entries().isEmpty())
        .findFirst()
        .orElse(scope);
  }

  String nameOf(int column) {
    return outwards()
        .flatMap(clause -> clause.scope.nameOf(column).stream())
        .findFirst()
        .orElseGet(() -> context().columns().name(column));
  }

  String describe(Expr expr) {
    return expr.describe(this::nameOf);
  }
}
