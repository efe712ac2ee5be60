package io.dovetail.planner.choose;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Logic;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.planner.logical.Sql;
import java.util.List;

/** A semi, anti or mark join, from the number of each row's partners. */
record SemiJoinRecipe(OuterJoin join, GroupJoin counting, List<ColumnRef> wanted)
    implements Recipe {
  @Override
  public List<Branch> inputs() {
    return List.of(counting.input(carried(), List.of()));
  }

  @Override
  public boolean keepsFirstLeaf() {
    return true;
  }

  @Override
  public Rows plan(List<Rows> inputs) {
    Rows counted = counting.rows(inputs.get(0), carried(), List.of());
    List<Expr> columns = counted.layout().columns();
    Expr exists = Comparison.GREATER.of(columns.get(columns.size() - 1), Sql.number(0));
    Rows rows =
        join.mark().isPresent()
            ? counted
                .select(Lists.<Expr>append(carried(), exists))
                .as(Lists.append(carried(), join.mark().get()))
            : counted
                .where(
                    List.of(
                        join.kind() == OuterJoin.Kind.SEMI
                            ? exists
                            : Logic.NOT.of(List.of(exists))))
                .with(counted.statistics().thinned(0.5));
    return counting.ended(rows, join);
  }

  private List<ColumnRef> carried() {
    return Lists.filter(wanted, join.left().columns()::contains);
  }
}
