package io.dovetail.planner.rules;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Numbered;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sql;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The outer values that a subquery is computed for: the distinct ones, or those of each numbered
 * outer row where equal values can be told apart, as 1.0 and 1.00 can.
 *
 * @param outer the columns of the outer rows that it has
 * @param keys how many of those, from the first, tell its rows apart
 */
record Domain(Shared left, Shared values, List<ColumnRef> outer, int keys) {
  private static final Set<Type> AMBIGUOUS =
      EnumSet.of(Type.DOUBLE, Type.DECIMAL, Type.GEOMETRY, Type.GEOGRAPHY, Type.TOKENS);

  /** Some rows, with their own copy of each of the domain's columns. */
  record Carrier(Relation rows, List<ColumnRef> copies) {}

  static Domain of(Relation left, Relation subquery, Columns columns) {
    List<ColumnRef> read = Lists.filter(left.columns(), subquery.outerColumns()::contains);
    if (read.stream().anyMatch(column -> AMBIGUOUS.contains(column.type()))) {
      return numbered(left, subquery, columns);
    }
    Shared rows = Shared.of(left, columns);
    Shared.Use all = rows.again();
    return new Domain(
        rows,
        Shared.of(
            new Aggregate(
                all.rows(), Lists.map(all.change().all(read), columns::define), List.of()),
            columns),
        read,
        read.size());
  }

  static Domain numbered(Relation left, Relation subquery, Columns columns) {
    Numbered numbered = Numbered.of(left, columns);
    Shared rows = Shared.of(numbered, columns);
    return new Domain(
        rows,
        rows,
        Lists.concat(
            List.of(numbered.number()),
            Lists.filter(left.columns(), subquery.outerColumns()::contains)),
        1);
  }

  Carrier read() {
    Shared.Use use = values.again();
    return new Carrier(
        use.rows(), isNumbered() ? use.change().columns(outer) : use.rows().columns());
  }

  /** Turns an expression over the outer row into one over the carrier. */
  Change into(Carrier carrier) {
    return Change.of(Lists.zip(outer, carrier.copies()));
  }

  List<Expr> keysOf(Carrier carrier) {
    return List.copyOf(carrier.copies().subList(0, keys));
  }

  /** That two copies are of the same row of the domain, where NULL is a value like any other. */
  List<Expr> same(List<ColumnRef> one, List<ColumnRef> other) {
    return Conditions.split(
        IntStream.range(0, keys)
            .mapToObj(
                i ->
                    Sql.call(isNumbered() ? "=" : "is not distinct from", one.get(i), other.get(i)))
            .toList());
  }

  /** Joins the outer rows to those of the subquery that were made for their values. */
  Relation join(
      Carrier subquery, List<Project> above, BiFunction<Relation, Lifted, Relation> joiner) {
    Lifted lifted = new Lifted(subquery.rows(), same(outer, subquery.copies()), List.of());
    for (Project project : above) {
      lifted = lifted.projected(project);
    }
    Relation joined = joiner.apply(left.itself(), lifted);
    return left.around(isNumbered() ? joined : values.around(joined));
  }

  private boolean isNumbered() {
    return left.name().equals(values.name());
  }
}
