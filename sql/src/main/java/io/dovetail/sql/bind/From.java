package io.dovetail.sql.bind;

import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Relation;
import io.dovetail.sql.syntax.Alias;
import java.util.List;
import java.util.Set;

/** A bound FROM clause, or a part of one: inputs, with the conditions of their inner joins. */
record From(List<Relation> inputs, List<Expr> conditions, Scope scope) {
  static From of(Relation relation, Scope scope) {
    return new From(List.of(relation), List.of(), scope);
  }

  static From of(Bound table, Alias alias, Set<Integer> hidden) {
    return of(
        table.rows(), Scope.of(alias.table(), Output.renamed(table.outputs(), alias), hidden));
  }

  From where(List<Expr> more) {
    return new From(inputs, Lists.concat(conditions, more), scope);
  }

  /** Its one relation. This places the conditions' subqueries, so it is asked for once. */
  Relation rows(Deferred deferred) {
    return deferred.filter(inputs, conditions);
  }
}
