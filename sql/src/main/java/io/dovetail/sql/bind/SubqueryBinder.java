package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.DependentJoin;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sort;
import io.dovetail.planner.logical.With;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateLibrary;
import io.dovetail.sql.syntax.QueryTree;
import java.util.List;

/** Gives each subquery of an expression a column, which a dependent join will fill. */
record SubqueryBinder(Clause clause) {
  private static final String NAME = "subquery";

  Expr exists(QueryTree query) {
    return test(DependentJoin.Kind.EXISTS, clause.subquery(query).rows(), List.of());
  }

  Expr scalar(QueryTree query) {
    Bound bound = subquery(query, 1, "a subquery that is used as a value");
    Output result = clause.context().copy(bound.outputs().get(0), NAME);
    clause
        .deferred()
        .add(
            result.column(),
            new Computation.Dependent(
                DependentJoin.Kind.SCALAR, bound.rows(), bound.branch().values()));
    return result.value();
  }

  /** The values in the subquery's order. No rows give an empty array. */
  Expr array(QueryTree query) {
    Context context = clause.context();
    Bound bound = subquery(query, 1, "the subquery of ARRAY");
    ColumnRef item = bound.outputs().get(0).column();
    Defined<AggregateCall> items =
        context
            .columns()
            .define(
                AggregateLibrary.resolve(
                    new AggregateLibrary.Written(
                        "array_agg", List.of(item), false, null, orderOf(bound.rows()), false)));
    ColumnRef result =
        clause
            .deferred()
            .add(
                context.columns().create(NAME, Type.VARCHAR),
                new Computation.Dependent(
                    DependentJoin.Kind.SCALAR,
                    new Aggregate(bound.rows(), List.of(), List.of(items)),
                    List.of(context.call("coalesce", items.column(), Literals.text("[]")))));
    return context.itemTypes().mark(result, item.type());
  }

  private static List<SortTerm> orderOf(Relation rows) {
    return rows instanceof With with
        ? orderOf(with.body())
        : rows instanceof Sort sort ? sort.order() : List.of();
  }

  Expr any(List<Expr> row, String operator, QueryTree query) {
    Bound bound = subquery(query, row.size(), "the subquery of IN, ANY or ALL");
    return test(DependentJoin.Kind.ANY, bound.rows(), List.of(comparison(row, operator, bound)));
  }

  /** The comparison of a row with the only one of the subquery. */
  Expr compare(List<Expr> row, String operator, QueryTree query) {
    Bound bound = subquery(query, row.size(), "a subquery that is compared with a row");
    Defined<Expr> result = clause.context().columns().define(comparison(row, operator, bound));
    return test(
        DependentJoin.Kind.SCALAR,
        new Project(bound.rows(), List.of(result)),
        List.of(result.column()));
  }

  private Expr comparison(List<Expr> row, String operator, Bound bound) {
    return new RowComparison(clause.context()).compare(row, operator, bound.operands());
  }

  private Bound subquery(QueryTree query, int width, String role) {
    Bound bound = clause.subquery(query);
    if (bound.outputs().size() != width) {
      throw new UserException(
          role
              + " must have "
              + (width == 1 ? "one column" : width + " columns")
              + ", but has "
              + bound.outputs().size());
    }
    return bound;
  }

  private Expr test(DependentJoin.Kind kind, Relation rows, List<Expr> expressions) {
    return clause
        .deferred()
        .add(
            clause.context().columns().create(NAME, Type.BOOLEAN),
            new Computation.Dependent(kind, rows, expressions));
  }
}
