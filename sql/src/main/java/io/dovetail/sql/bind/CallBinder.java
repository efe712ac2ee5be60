package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.expr.Expr;
import io.dovetail.interval.sql.IntervalFunctions;
import io.dovetail.planner.logical.Lists;
import io.dovetail.relational.aggregate.AggregateLibrary;
import io.dovetail.relational.window.WindowFunction;
import io.dovetail.sql.syntax.Expression;
import io.dovetail.sql.syntax.Expression.Identifier;
import io.dovetail.sql.syntax.Expression.Invocation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Tells what kind of function a call is of, and binds the scalar ones. */
record CallBinder(ExpressionBinder expressions) {
  private static final Set<String> TAKE_A_UNIT =
      Set.of(
          "timestampadd",
          "timestampdiff",
          "datediff",
          "date_diff",
          "date_part",
          "date_trunc",
          "extract");
  private static final Set<String> CHOICES = Set.of("coalesce", "ifnull", "nvl", "nullif");
  private static final Set<String> STANDARD_AGGREGATES =
      Set.of("count", "sum", "min", "max", "avg");

  Expr bind(Invocation call) {
    String name = call.name();
    Clause clause = expressions.clause();
    if (name.startsWith("percentile_")
        && call.withinGroup()
        && call.arguments().size() == 1
        && call.arguments().get(0) instanceof Expression.ArrayValue fractions) {
      return new ArrayBinder(clause.context())
          .of(Lists.map(fractions.items(), fraction -> bind(call.with(List.of(fraction)))));
    }
    if (CombinationBinder.binds(call)) {
      return new CombinationBinder(expressions).bind(call);
    }
    if (call.over() != null) {
      return new WindowBinder(clause).bind(call, call.over());
    }
    if (call.ignoreNulls()) {
      throw new UserException("IGNORE NULLS can only be used with OVER");
    }
    if (AggregateLibrary.has(name)
        && (STANDARD_AGGREGATES.contains(name) || call.hasAggregateClause() || !isShadowed(name))) {
      return new AggregateBinder(clause).grouped(call);
    }
    if (call.hasAggregateClause()) {
      throw new UserException(
          call.filter() != null
              ? "FILTER can only follow an aggregate" + clause.context().similarFunction(name)
              : name
                  + " is not an aggregate; docs/aggregates.md lists those that are"
                  + clause.context().similarFunction(name));
    }
    if (WindowFunction.named(name).isPresent() && !isShadowed(name)) {
      throw new UserException("the window function " + name + " needs OVER");
    }
    if (name.equals("grouping") && !isShadowed(name)) {
      return new AggregateBinder(clause).grouping(call.arguments());
    }
    if (Generator.has(name) && !isShadowed(name)) {
      return Generator.selected(call, clause);
    }
    Optional<Expr> time = clause.context().clock(name.equals("now") ? "current_timestamp" : name);
    return time.filter(unused -> call.arguments().isEmpty() && !isShadowed(name))
        .orElseGet(() -> scalar(name, call.arguments()));
  }

  /** Whether the user has given a function of their own this name. */
  private boolean isShadowed(String name) {
    return expressions.context().hasFunction(name);
  }

  private Expr scalar(String name, List<Expression> operands) {
    Context context = expressions.context();
    Guards guards = new Guards(expressions.clause());
    List<Expr> arguments = new ArrayList<>();
    for (Expression operand : operands) {
      if (arguments.isEmpty()
          && TAKE_A_UNIT.contains(name)
          && operand instanceof Identifier unit
          && unit.parts().size() == 1) {
        arguments.add(Literals.text(unit.parts().get(0)));
      } else {
        arguments.add(
            IntervalFunctions.takesSpans(name)
                ? expressions.bindOrSpan(operand)
                : expressions.bind(operand));
      }
    }
    Expr result = context.call(name, arguments);
    if (CHOICES.contains(name) && !name.equals("nullif")) {
      guards.ofFallbacks(arguments);
    }
    return CHOICES.contains(name)
        ? context.itemTypes().oneOf(arguments, result)
        : new ArrayBinder(context).typed(name, arguments, result);
  }
}
