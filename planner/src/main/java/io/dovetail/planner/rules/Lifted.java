package io.dovetail.planner.rules;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Join;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sql;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A subquery whose rows read nothing of the outer row.
 *
 * @param conditions which of them belong to an outer row
 * @param values the subquery's columns that the rows lack, from theirs and the outer row's
 */
record Lifted(Relation rows, List<Expr> conditions, List<Defined<Expr>> values) {
  /** Turns an expression over the subquery's columns into one over the rows'. */
  Change inlining() {
    return Defined.inlining(values);
  }

  /** With the columns of a projection above. */
  Lifted projected(Project project) {
    Change inlining = inlining();
    return new Lifted(
        rows,
        conditions,
        Lists.concat(
            values,
            project.outputs().stream()
                .filter(output -> !output.value().equals(output.column()))
                .map(output -> new Defined<>(output.column(), inlining.apply(output.value())))
                .toList()));
  }

  List<Expr> conditionsWith(List<Expr> more) {
    return Lists.concat(conditions, Conditions.split(inlining().all(more)));
  }

  Relation inner(Relation left, List<Expr> more) {
    return Project.extending(new Join(List.of(left, rows), conditionsWith(more)), values);
  }

  /**
   * The values beside a join of the rows that keeps outer rows without a partner. They are NULL
   * there.
   */
  Relation outer(Columns columns, UnaryOperator<Relation> join) {
    Defined<Expr> present = columns.define(Literal.TRUE);
    List<ColumnRef> own = rows.columns();
    return Project.extending(
        join.apply(Project.extending(rows, List.of(present))),
        Lists.map(
            values,
            value ->
                value.value() instanceof ColumnRef column && own.contains(column)
                    ? value
                    : new Defined<>(value.column(), Sql.onlyIf(present.column(), value.value()))));
  }
}
