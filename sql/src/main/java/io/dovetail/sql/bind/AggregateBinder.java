package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.TypeMismatch;
import io.dovetail.core.function.Untyped;
import io.dovetail.planner.logical.Lists;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateLibrary;
import io.dovetail.sql.syntax.Expression;
import io.dovetail.sql.syntax.Expression.Invocation;
import io.dovetail.sql.syntax.Expression.Star;
import java.util.List;
import java.util.Set;

/** Binds the calls of aggregates, and of {@code grouping}. */
record AggregateBinder(Clause clause) {
  private static final Set<String> OF_THE_ARGUMENTS_TYPE =
      Set.of(
          "min",
          "max",
          "sum",
          "avg",
          "any_value",
          "arg_min",
          "arg_max",
          "min_by",
          "max_by",
          "mode",
          "median");

  /**
   * The column of a call without OVER. It belongs to the innermost query whose columns it reads.
   */
  Expr grouped(Invocation written) {
    AggregateCall call = bind(written, clause.at("another aggregate", Clause.Stage.ROWS));
    Clause owner = owner(call.expressions(), "the aggregate " + written.name());
    return result(
        written.name(), call, owner.select().grouping().add(call, call.describe(clause::nameOf)));
  }

  Expr grouping(List<Expression> written) {
    List<Expr> arguments =
        clause
            .at(
                "grouping",
                clause.reaches(Clause.Stage.GROUPS) ? Clause.Stage.GROUPS : Clause.Stage.ROWS)
            .expressions()
            .bindAll(written);
    return owner(arguments, "grouping")
        .select()
        .grouping()
        .addTest(
            arguments,
            "grouping(" + String.join(", ", Lists.map(arguments, clause::describe)) + ")");
  }

  /** The call, with its arguments bound at the given place. */
  AggregateCall bind(Invocation written, Clause place) {
    ExpressionBinder rows = place.expressions();
    boolean countsRows =
        written.name().equals("count")
            && !written.distinct()
            && written.arguments().equals(List.of(Star.PLAIN));
    if (written.name().equals("count") && written.arguments().isEmpty()) {
      throw new UserException(written.name() + " takes 1 argument, but was given 0");
    }
    ArrayBinder arrays = new ArrayBinder(clause.context());
    List<Expr> arguments = countsRows ? List.of() : rows.bindAll(written.arguments());
    boolean extremeArray =
        Set.of("min", "max").contains(written.name())
            && arguments.size() == 1
            && clause.context().itemTypes().of(arguments.get(0)).isPresent();
    List<SortTerm> order = OrderBy.bind(written.order(), rows::bind, clause::describe);
    AggregateLibrary.Written call =
        new AggregateLibrary.Written(
            extremeArray ? "arg_" + written.name() : written.name(),
            extremeArray ? List.of(arguments.get(0), arrays.sortKey(arguments.get(0))) : arguments,
            written.distinct(),
            written.filter() == null
                ? null
                : place.at("FILTER", place.stage()).expressions().condition(written.filter()),
            written.distinct() || written.withinGroup() ? order : arrays.sortKeys(order),
            written.withinGroup());
    return TypeMismatch.naming(clause::nameOf, () -> AggregateLibrary.resolve(call));
  }

  /** The call's column, with what is known of it beyond its type. */
  Expr result(String function, AggregateCall call, ColumnRef column) {
    if (call.arguments().isEmpty()) {
      return column;
    }
    Expr argument = call.arguments().get(0);
    ItemTypes items = clause.context().itemTypes();
    if (function.equals("array_agg")) {
      return items.mark(column, argument.type());
    }
    return Untyped.is(argument) && OF_THE_ARGUMENTS_TYPE.contains(function)
        ? Untyped.of(column)
        : function.equals("string_agg") ? column : items.oneOf(List.of(argument), column);
  }

  private Clause owner(List<Expr> expressions, String call) {
    Set<ColumnRef> read = clause.deferred().reach(expressions);
    Clause owner =
        clause.outwards().filter(around -> around.scope().hasAny(read)).findFirst().orElse(clause);
    if (!owner.reaches(Clause.Stage.GROUPS)) {
      throw new UserException(
          call
              + " cannot be used in "
              + owner.name()
              + (owner.name().equals("WHERE") ? "; use HAVING" : ""));
    }
    if (!clause.scope().hasAny(read)
        && clause.outwards().anyMatch(around -> around.scope().hasAny(read))
        && !clause.deferred().awaitedBy(expressions).isEmpty()) {
      throw new UserException(
          call + " reads only an outer query, and so cannot have a subquery in it");
    }
    if (read.stream().anyMatch(owner.select().grouping()::isCall)) {
      throw new UserException("an aggregate cannot be used in another aggregate");
    }
    return owner;
  }
}
