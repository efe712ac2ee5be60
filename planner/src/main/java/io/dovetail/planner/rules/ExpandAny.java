package io.dovetail.planner.rules;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Logic;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.DependentJoin;
import io.dovetail.planner.logical.Filter;
import io.dovetail.planner.logical.Join;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Recursion;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sql;
import io.dovetail.planner.logical.With;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Spells ANY with EXISTS. Where the query can tell NULL from FALSE, a second subquery finds whether
 * a comparison was unknown.
 *
 * <pre>
 * x = ANY (r)  --&gt;  CASE WHEN EXISTS (r WHERE x = y) THEN TRUE WHEN unknown THEN NULL ELSE FALSE END
 * </pre>
 */
final class ExpandAny {
  private final Columns columns;
  private final DependentJoin any;
  private final Expr test;

  /** Null if the subquery reads the rows around it, and so is copied for each use. */
  private final @Nullable Shared shared;

  private Relation rows;

  private ExpandAny(DependentJoin any, Columns columns) {
    this.columns = columns;
    this.any = any;
    this.test = any.expressions().get(0);
    this.shared = any.right().outerColumns().isEmpty() ? Shared.of(any.right(), columns) : null;
    this.rows = any.left();
  }

  static Relation apply(Relation plan, List<Expr> results, Columns columns) {
    Set<ColumnRef> threeValued = new HashSet<>(Columns.readBy(results));
    plan.nodes()
        .forEach(
            node -> {
              if (node instanceof Filter || node instanceof Join || node instanceof OuterJoin) {
                node.expressions().forEach(condition -> addValuesIn(condition, threeValued));
              } else {
                threeValued.addAll(Columns.readBy(node.expressions()));
              }
            });
    return plan.rewrite(
        node -> {
          if (!(node instanceof DependentJoin any) || any.kind() != DependentJoin.Kind.ANY) {
            return node;
          }
          ColumnRef result = any.result().orElseThrow();
          return threeValued.contains(result)
              ? new ExpandAny(any, columns).expand()
              : exists(any.left(), any.right(), any.expressions().get(0), result);
        });
  }

  /** Under AND and OR alone, a condition drops a row whether it is false or unknown. */
  private static void addValuesIn(Expr condition, Set<ColumnRef> values) {
    if (condition instanceof Call call
        && (call.function() == Logic.AND || call.function() == Logic.OR)) {
      call.arguments().forEach(argument -> addValuesIn(argument, values));
    } else if (condition instanceof Call) {
      values.addAll(Columns.readBy(List.of(condition)));
    }
  }

  private static Relation exists(Relation left, Relation right, Expr condition, ColumnRef result) {
    return new DependentJoin(
        DependentJoin.Kind.EXISTS,
        left,
        Filter.of(right, Logic.conjuncts(condition)),
        List.of(),
        Optional.of(result));
  }

  private Relation expand() {
    Expr found = exists(test);
    Expr unknown = unknown();
    Relation marked =
        Project.extending(
            rows,
            List.of(
                new Defined<>(
                    any.result().orElseThrow(),
                    Sql.call(
                        "case",
                        found,
                        Literal.TRUE,
                        unknown,
                        new Literal(Type.BOOLEAN, null),
                        new Literal(Type.BOOLEAN, false)))));
    return shared == null ? marked : shared.around(marked);
  }

  private Expr unknown() {
    BitSet inner = any.right().ids();
    List<Expr> parts =
        test instanceof Call call && (call.function() == Logic.AND || call.function() == Logic.OR)
            ? call.arguments()
            : List.of(test);
    List<Expr> candidates = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    for (Expr part : parts) {
      Expr positive =
          part instanceof Call not && not.function() == Logic.NOT ? not.argument(0) : part;
      if (!(positive instanceof Call call && call.function() instanceof Comparison)) {
        return exists(Sql.isNull(test));
      }
      call.arguments()
          .forEach(side -> (side.columns().intersects(inner) ? candidates : values).add(side));
    }
    if (candidates.size() == 1 && values.size() == 1) {
      return unknownByCounts(values.get(0), candidates.get(0));
    }
    // Only rows with a NULL can be undecided, and each test thins one side to those before it
    // pairs.
    return Logic.OR.of(
        Stream.of(candidates, values)
            .map(
                side ->
                    exists(
                        Logic.AND.of(
                            List.of(Logic.OR.of(Lists.map(side, Sql::isNull)), Sql.isNull(test)))))
            .toList());
  }

  private Expr unknownByCounts(Expr value, Expr candidate) {
    ColumnRef unknown = columns.create("unknown", Type.BOOLEAN);
    rows =
        withSubquery(
            (right, change) -> {
              Defined<AggregateCall> all = columns.define(Sql.COUNT_ROWS);
              Defined<AggregateCall> known =
                  columns.define(
                      new AggregateCall(AggregateFunction.COUNT, change.apply(candidate), false));
              return new DependentJoin(
                  DependentJoin.Kind.SCALAR,
                  rows,
                  new Aggregate(right, List.of(), List.of(all, known)),
                  List.of(
                      Comparison.GREATER.of(
                          all.column(),
                          Sql.call("case", Sql.isNull(value), Sql.number(0), known.column()))),
                  Optional.of(unknown));
            });
    return unknown;
  }

  private Expr exists(Expr condition) {
    ColumnRef found = columns.create("exists", Type.BOOLEAN);
    rows = withSubquery((right, change) -> exists(rows, right, change.apply(condition), found));
    return found;
  }

  private Relation withSubquery(BiFunction<Relation, Change, Relation> use) {
    if (shared != null) {
      Shared.Use again = shared.again();
      return use.apply(again.rows(), again.change());
    }
    Map<ColumnRef, ColumnRef> copies = new HashMap<>();
    any.right()
        .nodes()
        .forEach(
            node ->
                node.columns().forEach(column -> copies.computeIfAbsent(column, columns::like)));
    any.right()
        .nodes()
        .flatMap(
            node ->
                node instanceof With with
                    ? Stream.of(with.name())
                    : node instanceof Recursion loop
                        ? Stream.of(loop.latest(), loop.all())
                        : Stream.empty())
        .forEach(name -> copies.put(name.id(), columns.like(name.id())));
    Change change = Change.of(copies);
    return use.apply(any.right().rewrite(node -> node.with(node.inputs(), change)), change);
  }
}
