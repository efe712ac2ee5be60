package io.dovetail.planner.rules;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sql;
import io.dovetail.relational.aggregate.AggregateCall;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * An aggregate without keys has a row even for outer values that meet no input, where a grouped one
 * has none.
 */
final class Totals {
  private Totals() {}

  /**
   * The outer rows with the aggregate's columns.
   *
   * @param leftJoin gives them with the columns of a like aggregate that has no row for no input
   */
  static Relation of(Aggregate aggregate, Columns columns, Function<Aggregate, Relation> leftJoin) {
    List<Defined<AggregateCall>> calls = new ArrayList<>();
    List<Defined<Expr>> totals = new ArrayList<>();
    for (Defined<AggregateCall> call : aggregate.calls()) {
      ColumnRef found = columns.like(call.column());
      Literal none = call.value().whenEmpty();
      calls.add(new Defined<>(found, call.value()));
      totals.add(
          new Defined<>(
              call.column(), none.value() == null ? found : Sql.call("coalesce", found, none)));
    }
    return Project.extending(
        leftJoin.apply(
            new Aggregate(aggregate.input(), List.of(columns.define(Literal.TRUE)), calls)),
        totals);
  }
}
