package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Signature;
import io.dovetail.core.function.TypeMismatch;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Unnest;
import io.dovetail.sql.syntax.Expression.Invocation;
import io.dovetail.sql.syntax.TableTree.Generated;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A call of UNNEST or generate_series, in FROM or in the select list. */
final class Generator {
  private final Deferred deferred;
  private final Computation.Expanded expansion;
  private final ColumnRef item;
  private final List<Defined<Expr>> computed = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();
  private final String table;

  Generator(Generated call, Clause clause) {
    Context context = clause.context();
    Columns columns = context.columns();
    List<Expr> arguments = clause.expressions().bindAll(call.arguments());
    List<Source> sources =
        call.function().equals("unnest") && arguments.size() > 1
            ? Lists.map(arguments, array -> source("unnest", List.of(array), clause))
            : List.of(source(call.function(), arguments, clause));
    this.table = call.alias().table();
    this.deferred = clause.deferred();
    List<String> names =
        Output.names(
            Lists.concat(
                Collections.nCopies(sources.size(), table),
                call.withOrdinality() ? List.of("ordinality") : List.<String>of()),
            call.alias());
    this.expansion =
        sources.size() == 1
            ? sources.get(0).expansion()
            : zip(Lists.map(sources, Source::expansion), context);
    this.item = columns.create(table + "." + names.get(0), stored(expansion));
    for (int i = 0; i < sources.size(); i++) {
      Expr value =
          Coercion.cast(
              sources.size() == 1 ? item : part(item, i, context), sources.get(i).items());
      ColumnRef shown = item;
      if (!value.equals(item)) {
        shown = columns.create(table + "." + names.get(i), value.type());
        computed.add(new Defined<>(shown, value));
      }
      outputs.add(new Output(names.get(i), shown, Output.Typing.TYPED));
    }
    if (call.withOrdinality()) {
      outputs.add(new Output(names.get(sources.size()), expansion.ordinal(), Output.Typing.TYPED));
    }
  }

  /** What gives the items, and the type that they are read as. */
  private record Source(Computation.Expanded expansion, Type items) {}

  static boolean has(String function) {
    return function.equals("unnest") || function.equals("generate_series");
  }

  /** The value of a call in the select list. */
  static Expr selected(Invocation call, Clause clause) {
    if (!clause.reaches(Clause.Stage.RESULT)) {
      throw new UserException(
          call.name() + " cannot be used in " + clause.name() + "; put it in FROM");
    }
    Columns columns = clause.context().columns();
    List<Expr> arguments =
        clause
            .at("the arguments of " + call.name(), Clause.Stage.WINDOWS)
            .expressions()
            .bindAll(call.arguments());
    Source source = source(call.name(), arguments, clause);
    Computation.Expanded shared =
        clause.deferred().all(Computation.Expanded.class).stream()
            .filter(other -> other.reads().equals(source.expansion().reads()))
            .findFirst()
            .orElse(source.expansion());
    return Coercion.cast(
        clause.deferred().share(shared, () -> columns.create(call.name(), stored(shared))),
        source.items());
  }

  /**
   * Makes the calls that the expressions wait for advance together, and not multiply each other.
   */
  static void align(List<Expr> expressions, Deferred deferred, Context context) {
    Set<ColumnRef> reached = deferred.reach(expressions);
    deferred
        .all(reached, Computation.Expanded.class)
        .forEach(call -> reached.removeAll(deferred.reach(call.reads())));
    List<ColumnRef> calls =
        Lists.filter(
            reached,
            column -> !deferred.all(List.of(column), Computation.Expanded.class).isEmpty());
    if (calls.size() > 1) {
      ColumnRef items =
          deferred.add(
              context.columns().create("items", Type.VARCHAR),
              zip(deferred.all(calls, Computation.Expanded.class), context));
      for (int i = 0; i < calls.size(); i++) {
        deferred.add(
            calls.get(i),
            new Computation.Derived(Coercion.cast(part(items, i, context), calls.get(i).type())));
      }
    }
  }

  private static Computation.Expanded zip(List<Computation.Expanded> calls, Context context) {
    return ofArray(
        context.call(
            "array zip",
            Lists.map(
                calls,
                call ->
                    call.kind() == Unnest.Kind.ARRAY
                        ? call.reads().get(0)
                        : context.call("array of series", call.reads()))),
        context);
  }

  private static Expr part(ColumnRef zipped, int index, Context context) {
    return context.call("item at", zipped, Literals.number(index + 1L));
  }

  private static Computation.Expanded ofArray(Expr array, Context context) {
    return new Computation.Expanded(
        Unnest.Kind.ARRAY,
        List.of(Coercion.cast(array, Type.VARCHAR)),
        context.columns().create("ordinality", Type.BIGINT));
  }

  private static Source source(String function, List<Expr> arguments, Clause clause) {
    Context context = clause.context();
    if (!function.equals("unnest")) {
      return TypeMismatch.naming(
          clause::nameOf, () -> series(new Signature(function, arguments), context));
    }
    if (arguments.size() != 1) {
      throw new UserException(
          "UNNEST takes one array for each column, as in UNNEST(t.tags) AS u(tag)");
    }
    return new Source(
        ofArray(arguments.get(0), context),
        context.itemTypes().of(arguments.get(0)).orElse(Type.VARCHAR));
  }

  /** Whole numbers stream; any other series is an array first. */
  private static Source series(Signature call, Context context) {
    call.expect(2, 3);
    Set<Type> types = Set.copyOf(Lists.map(call.arguments(), Expr::type));
    Type type =
        types.contains(Type.TIMESTAMP_NS)
            ? Type.TIMESTAMP_NS
            : Stream.of(Type.DATE, Type.TIMESTAMP, Type.INTERVAL).anyMatch(types::contains)
                ? Type.TIMESTAMP
                : Stream.of(Type.DOUBLE, Type.DECIMAL)
                    .filter(types::contains)
                    .findFirst()
                    .orElse(Type.BIGINT);
    if (type.isTimestamp() && (call.size() < 3 || call.get(2).type().isNumeric())) {
      throw new UserException(
          "generate_series of dates or timestamps needs a step such as INTERVAL '1 day'");
    }
    Expr step =
        call.size() < 3
            ? Literals.number(1)
            : !type.isTimestamp()
                ? call.get(2, type)
                : call.get(2) instanceof Literal text && text.value() instanceof String
                    ? context.call("interval", text)
                    : call.get(2);
    List<Expr> bounds = List.of(call.get(0, type), call.get(1, type), step);
    return new Source(
        type == Type.BIGINT
            ? new Computation.Expanded(
                Unnest.Kind.SERIES, bounds, context.columns().create("ordinality", Type.BIGINT))
            : ofArray(context.call("array of series", bounds), context),
        type);
  }

  private static Type stored(Computation.Expanded expansion) {
    return expansion.kind() == Unnest.Kind.ARRAY ? Type.VARCHAR : Type.BIGINT;
  }

  Scope scope() {
    return Scope.of(table, outputs, Set.of());
  }

  boolean reads(Scope left) {
    return left.hasAny(deferred.reach(expansion.reads()));
  }

  Relation over(Relation input) {
    return Project.extending(
        expansion.over(deferred.provide(input, expansion.reads()), item), computed);
  }
}
