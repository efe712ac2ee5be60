package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Signature;
import io.dovetail.core.function.TypeMismatch;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Unnest;
import io.dovetail.sql.syntax.Alias;
import io.dovetail.sql.syntax.Expression.Invocation;
import io.dovetail.sql.syntax.TableTree.Generated;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A call of UNNEST or generate_series, in FROM or in the select list. */
final class Generator {
  private final Deferred deferred;
  private final Computation.Expanded expansion;
  private final ColumnRef item;
  private final Expr typedItem;
  private final List<Output> outputs;
  private final String table;

  Generator(Generated call, Clause clause) {
    Columns columns = clause.context().columns();
    List<Expr> arguments = clause.expressions().bindAll(call.arguments());
    Alias alias = call.alias();
    List<String> names =
        Output.names(
            call.withOrdinality() ? List.of(alias.table(), "ordinality") : List.of(alias.table()),
            alias);
    this.table = alias.table();
    this.deferred = clause.deferred();
    this.expansion =
        expansion(
            call.function(), arguments, columns.create(table + ".ordinality", Type.BIGINT), clause);
    this.item = columns.create(table + "." + names.get(0), stored(expansion));
    this.typedItem = typed(item, arguments, clause.context());
    ColumnRef shown =
        typedItem.equals(item) ? item : columns.create(columns.describe(item), typedItem.type());
    this.outputs =
        IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    new Output(
                        names.get(i), i == 0 ? shown : expansion.ordinal(), Output.Typing.TYPED))
            .toList();
  }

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
    Computation.Expanded fresh =
        expansion(call.name(), arguments, columns.create("ordinality", Type.BIGINT), clause);
    Computation.Expanded shared =
        clause.deferred().all(Computation.Expanded.class).stream().findFirst().orElse(fresh);
    if (!shared.reads().equals(fresh.reads())) {
      throw new UserException(
          "a select list can have only one UNNEST or generate_series; put them in FROM");
    }
    return typed(
        clause.deferred().share(shared, () -> columns.create(call.name(), stored(shared))),
        arguments,
        clause.context());
  }

  private static Computation.Expanded expansion(
      String function, List<Expr> arguments, ColumnRef ordinal, Clause clause) {
    if (function.equals("unnest")) {
      if (arguments.size() != 1) {
        throw new UserException(
            "UNNEST takes one array and gives one column, as in UNNEST(t.tags) AS u(tag)");
      }
      return new Computation.Expanded(
          Unnest.Kind.ARRAY, List.of(Coercion.cast(arguments.get(0), Type.VARCHAR)), ordinal);
    }
    Signature call = new Signature(function, arguments);
    call.expect(2, 3);
    return new Computation.Expanded(
        Unnest.Kind.SERIES,
        TypeMismatch.naming(
            clause::nameOf,
            () ->
                List.of(
                    call.get(0, Type.BIGINT),
                    call.get(1, Type.BIGINT),
                    call.size() == 3 ? call.get(2, Type.BIGINT) : Literals.number(1))),
        ordinal);
  }

  private static Type stored(Computation.Expanded expansion) {
    return expansion.kind() == Unnest.Kind.ARRAY ? Type.VARCHAR : Type.BIGINT;
  }

  private static Expr typed(ColumnRef item, List<Expr> arguments, Context context) {
    return Coercion.cast(item, context.itemTypes().of(arguments.get(0)).orElse(item.type()));
  }

  Scope scope() {
    return Scope.of(table, outputs, Set.of());
  }

  boolean reads(Scope left) {
    return left.hasAny(deferred.reach(expansion.reads()));
  }

  Relation over(Relation input) {
    Relation items = expansion.over(deferred.provide(input, expansion.reads()), item);
    return typedItem.equals(item)
        ? items
        : Project.extending(items, List.of(new Defined<>(outputs.get(0).column(), typedItem)));
  }
}
