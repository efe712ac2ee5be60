package io.dovetail.sql.bind;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.Suggestion;
import io.dovetail.core.UserException;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.TypeMismatch;
import io.dovetail.core.function.Untyped;
import io.dovetail.planner.logical.Lists;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.aggregate.AggregateLibrary;
import io.dovetail.relational.window.Frame;
import io.dovetail.relational.window.WindowCall;
import io.dovetail.relational.window.WindowFunction;
import io.dovetail.sql.syntax.Expression.Invocation;
import io.dovetail.sql.syntax.WindowSpec;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Binds a call with OVER. */
record WindowBinder(Clause clause) {
  Expr bind(Invocation written, WindowSpec over) {
    if (!clause.reaches(Clause.Stage.WINDOWS)) {
      throw new UserException(
          "a window function cannot be used in "
              + clause.name()
              + (clause.name().equals("WHERE") || clause.name().equals("HAVING")
                  ? "; use QUALIFY"
                  : "; put it in a subquery"));
    }
    Clause inside = clause.at("another window function", Clause.Stage.GROUPS);
    ExpressionBinder expressions = inside.expressions();
    WindowSpec window = complete(over, List.copyOf(clause.select().windows().keySet()));
    List<Expr> partition = expressions.bindAll(window.partition()).stream().distinct().toList();
    FrameBinder.Framed framed =
        new FrameBinder(expressions)
            .bind(
                window.frame(),
                new ArrayBinder(clause.context())
                    .sortKeys(OrderBy.bind(window.order(), expressions::bind, clause::describe)));
    WindowCall call = call(written, inside, framed.frame());
    Computation.Windowed windowed = new Computation.Windowed(partition, framed.order(), call);
    Deferred deferred = clause.deferred();
    if (deferred.all(deferred.reach(windowed.reads()), Computation.class).stream()
        .anyMatch(read -> !(read instanceof Computation.Dependent))) {
      throw new UserException(
          "a window function cannot read another, or an UNNEST; put that in a subquery");
    }
    ColumnRef column =
        deferred.share(
            windowed, () -> clause.context().columns().create(describe(windowed), call.type()));
    if (call instanceof WindowCall.Aggregated aggregated) {
      return new AggregateBinder(clause).result(written.name(), aggregated.call(), column);
    }
    List<Expr> values =
        call instanceof WindowCall.Positional positional
                && positional.function() != WindowFunction.NTILE
            ? positional.arguments()
            : List.of();
    boolean isUntyped = !values.isEmpty() && values.size() < 3 && Untyped.is(values.get(0));
    return isUntyped ? Untyped.of(column) : clause.context().itemTypes().oneOf(values, column);
  }

  private WindowCall call(Invocation written, Clause inside, Frame frame) {
    String name = written.name();
    Optional<WindowFunction> function = WindowFunction.named(name);
    if (function.isPresent()) {
      if (written.hasAggregateClause()) {
        throw new UserException(
            name + " is not an aggregate, and so takes no DISTINCT, ORDER BY or FILTER");
      }
      List<Expr> arguments = inside.expressions().bindAll(written.arguments());
      return TypeMismatch.naming(
          clause::nameOf, () -> function.get().call(arguments, frame, written.ignoreNulls()));
    }
    if (!AggregateLibrary.has(name)) {
      throw new UserException(
          name
              + " is neither a window function nor an aggregate; see docs/windows.md"
              + clause.context().similarFunction(name));
    }
    if (written.ignoreNulls()) {
      throw new UserException(
          name + " takes no IGNORE NULLS; write FILTER (WHERE ... IS NOT NULL)");
    }
    return new WindowCall.Aggregated(new AggregateBinder(clause).bind(written, inside), frame);
  }

  /** The window with what it inherits from those that are defined before it. */
  private WindowSpec complete(WindowSpec window, List<String> known) {
    if (window.base() == null) {
      return window;
    }
    String name = window.base().toLowerCase(Locale.ROOT);
    if (!known.contains(name)) {
      throw new UserException(
          "there is no window "
              + window.base()
              + "; define it with WINDOW "
              + window.base()
              + " AS (...)"
              + Suggestion.of(name, known));
    }
    WindowSpec base =
        complete(
            requireNonNull(clause.select().windows().get(name)),
            known.subList(0, known.indexOf(name)));
    boolean adds = !window.order().isEmpty() || window.frame() != null;
    if (!window.partition().isEmpty()
        || (!window.order().isEmpty() && !base.order().isEmpty())
        || (adds && base.frame() != null)) {
      throw new UserException(
          "a window that builds on "
              + window.base()
              + " can only add an ORDER BY and a frame that it lacks");
    }
    return new WindowSpec(
        null,
        base.partition(),
        Lists.concat(base.order(), window.order()),
        adds ? window.frame() : base.frame());
  }

  private String describe(Computation.Windowed window) {
    String partition =
        window.partition().isEmpty()
            ? ""
            : "PARTITION BY " + String.join(", ", Lists.map(window.partition(), clause::describe));
    String order =
        window.order().isEmpty()
            ? ""
            : " ORDER BY " + SortTerm.describe(window.order(), clause::nameOf);
    return window.call().describe(clause::nameOf) + " OVER (" + (partition + order).strip() + ")";
  }
}
