package io.dovetail.sql.bind;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.sql.syntax.Expression;
import io.dovetail.sql.syntax.Expression.Invocation;
import java.util.Set;

/**
 * Binds {@code ST_Union}, {@code ST_Collect} and {@code ST_MakeLine} of one argument: a function of
 * an array, and else an aggregate.
 */
record CombinationBinder(ExpressionBinder expressions) {
  private static final Set<String> NAMES = Set.of("st_union", "st_collect", "st_makeline");

  static boolean binds(Invocation call) {
    return NAMES.contains(call.name()) && call.arguments().size() == 1;
  }

  Expr bind(Invocation call) {
    Expression argument = call.arguments().get(0);
    if (call.hasAggregateClause() || call.over() != null) {
      return aggregate(call.name(), call);
    }
    // The array is never made, as it would hold the geometries as text.
    if (argument instanceof Invocation gathered && gathered.name().equals("array_agg")) {
      return aggregate(call.name(), gathered);
    }
    Context context = expressions.context();
    Deferred deferred = expressions.clause().deferred();
    Set<ColumnRef> before = deferred.columns();
    Expr value = expressions.bind(argument);
    if (context.takes(call.name(), value)) {
      // No built-in function of these names takes one argument, so this is the user's own.
      return context.call(call.name(), value);
    }
    if (context.itemTypes().of(value).isPresent() || argument instanceof Expression.ArrayValue) {
      return context.call(call.name() + " of array", value);
    }
    deferred.keepOnly(before);
    return aggregate(call.name(), call);
  }

  private Expr aggregate(String name, Invocation call) {
    return new CallBinder(expressions)
        .bind(
            new Invocation(
                name + "_agg",
                call.arguments(),
                call.distinct(),
                call.order(),
                call.withinGroup(),
                call.filter(),
                call.ignoreNulls(),
                call.over(),
                call.place()));
  }
}
