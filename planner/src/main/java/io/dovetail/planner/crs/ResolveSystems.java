package io.dovetail.planner.crs;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Field;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.DependentJoin;
import io.dovetail.planner.logical.GroupingSets;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Name;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Query;
import io.dovetail.planner.logical.Recursion;
import io.dovetail.planner.logical.Reference;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Scan;
import io.dovetail.planner.logical.SetOperation;
import io.dovetail.planner.logical.Union;
import io.dovetail.planner.logical.Values;
import io.dovetail.planner.logical.Window;
import io.dovetail.planner.logical.With;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Gives each geometry column of a bound query its reference system, inputs first. What comes out
 * has no {@link io.dovetail.core.function.SystemFunction} left, and its fields have their systems.
 */
public final class ResolveSystems {
  private final BiFunction<String, Integer, ReferenceSystem> tables;
  private final ExpressionSystems systems;
  private final Set<ColumnRef> read = new HashSet<>();
  private final Map<Name, Branch> definitions = new HashMap<>();

  private ResolveSystems(
      Query query, BiFunction<String, Integer, ReferenceSystem> tables, Consumer<String> warnings) {
    this.tables = tables;
    this.systems = new ExpressionSystems(query.columns(), warnings);
    read.addAll(Columns.readBy(query.result().values()));
    query.result().rows().nodes().forEach(node -> read.addAll(Columns.readBy(node.expressions())));
  }

  /** {@code tables} is asked by table and position, for the geometry columns that are read. */
  public static Query apply(
      Query query, BiFunction<String, Integer, ReferenceSystem> tables, Consumer<String> warnings) {
    ResolveSystems pass = new ResolveSystems(query, tables, warnings);
    Branch result = query.result().with(pass.visit(query.result().rows()), pass.systems::resolve);
    List<Field> fields =
        IntStream.range(0, query.fields().size())
            .mapToObj(
                i ->
                    query.fields().get(i).in(pass.systems.ofResult(query.result().values().get(i))))
            .toList();
    return new Query(result, fields, query.untyped(), query.columns());
  }

  private Relation visit(Relation node) {
    if (node instanceof With with) {
      definitions.put(with.name(), with.definition());
    } else if (node instanceof Recursion recursion) {
      definitions.put(recursion.latest(), recursion.seed());
      definitions.put(recursion.all(), recursion.seed());
    }
    List<Relation> inputs = new ArrayList<>();
    for (Relation input : node.inputs()) {
      inputs.add(visit(input));
    }
    define(node);
    Relation resolved = node.with(inputs, systems::resolve);
    return resolved instanceof Union union && !union.expressions().equals(node.expressions())
        ? asValues(union)
        : resolved;
  }

  private void define(Relation node) {
    if (node instanceof Scan scan) {
      for (int i = 0; i < scan.columns().size(); i++) {
        ColumnRef column = scan.columns().get(i);
        if (column.type().isSpatial() && read.contains(column)) {
          systems.put(column, tables.apply(scan.table(), i));
        }
      }
    } else if (node instanceof Project project) {
      project.outputs().forEach(output -> systems.define(output.column(), List.of(output.value())));
    } else if (node instanceof Aggregate || node instanceof GroupingSets) {
      Aggregate aggregate = node instanceof GroupingSets sets ? sets.aggregate() : (Aggregate) node;
      aggregate.keys().forEach(key -> systems.define(key.column(), List.of(key.value())));
      aggregate.calls().forEach(call -> systems.define(call.column(), call.value().arguments()));
    } else if (node instanceof Window window) {
      window.calls().forEach(call -> systems.define(call.column(), call.value().expressions()));
    } else if (node instanceof DependentJoin join) {
      join.result().ifPresent(result -> systems.define(result, join.expressions()));
    } else if (node instanceof Reference reference) {
      unite(node, List.of(requireNonNull(definitions.get(reference.name()))));
    } else if (node instanceof Union union) {
      unite(node, union.branches());
    } else if (node instanceof SetOperation operation) {
      unite(node, List.of(operation.left(), operation.right()));
    } else if (node instanceof Recursion recursion) {
      unite(node, List.of(recursion.seed(), recursion.step()));
    }
  }

  private void unite(Relation node, List<Branch> branches) {
    List<ColumnRef> columns = node.columns();
    IntStream.range(0, columns.size())
        .forEach(
            i ->
                systems.define(
                    columns.get(i), Lists.map(branches, branch -> branch.values().get(i))));
  }

  /** The binder makes a union of VALUES that name systems, as it cannot evaluate them. */
  private static Relation asValues(Union union) {
    boolean constant =
        union.inputs().stream().allMatch(Values.ONE_ROW::equals)
            && union.expressions().stream().allMatch(Literal.class::isInstance);
    return constant
        ? new Values(
            union.columns(),
            Lists.map(
                union.branches(),
                branch -> Lists.<Expr, Literal>map(branch.values(), Literal.class::cast)))
        : union;
  }
}
