package io.dovetail.planner.graph;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Logic;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Filter;
import io.dovetail.planner.logical.Join;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.With;
import io.dovetail.planner.recognise.Sides;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Nested inner joins, filters and projections, flattened so that a condition can be applied as soon
 * as its columns are together.
 *
 * @param definitions the shared rows that the leaves may read, each after those that it reads
 *     itself
 * @param conditions in written order, inner queries first, so that a guard stays before its use
 * @param outputs what is wanted of the joined rows
 */
public record JoinGraph(
    List<With> definitions,
    List<Leaf> leaves,
    List<Expr> conditions,
    List<Expr> outputs,
    Columns columns) {
  public static JoinGraph of(Branch wanted, Columns columns) {
    JoinGraph parts =
        new JoinGraph(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), List.of(), columns);
    List<Expr> outputs = parts.flatten(wanted.rows()).all(wanted.values());
    return new JoinGraph(
        parts.definitions,
        parts.leaves,
        new Equalities(parts.conditions).propagate(parts.conditions),
        outputs,
        columns);
  }

  /** The graphs of a query and of all its subqueries. */
  public static List<JoinGraph> allIn(Relation query, Columns columns) {
    JoinGraph graph = of(new Branch(query, List.of()), columns);
    Stream<Relation> inner =
        graph.leaves.stream()
            .map(Leaf::relation)
            .flatMap(
                leaf ->
                    leaf instanceof OuterJoin outer
                        ? Stream.of(new Join(outer.inputs(), outer.conditions()))
                        : leaf.inputs().stream());
    return Stream.concat(
            Stream.of(graph),
            Stream.concat(graph.definitions.stream().map(with -> with.definition().rows()), inner)
                .flatMap(input -> allIn(input, columns).stream()))
        .toList();
  }

  /** Returns what turns an expression over the relation into one over the leaves. */
  private Change flatten(Relation relation) {
    if (relation instanceof With with) {
      definitions.add(with);
      return flatten(with.body());
    }
    if (relation instanceof Project project) {
      return Change.of(
          Lists.zip(project.columns(), flatten(project.input()).all(project.expressions())));
    }
    if (relation instanceof Join || relation instanceof Filter) {
      Map<ColumnRef, Expr> values = new HashMap<>();
      relation
          .inputs()
          .forEach(
              input ->
                  values.putAll(Lists.zip(input.columns(), flatten(input).all(input.columns()))));
      Change change = Change.of(values);
      change
          .all(relation.expressions())
          .forEach(condition -> conditions.addAll(Logic.conjuncts(condition)));
      return change;
    }
    BitSet ids = relation.ids();
    if (ids.isEmpty()) {
      ids.set(columns.create(relation.label(), Type.BOOLEAN).index());
    }
    leaves.add(new Leaf(relation, ids));
    return Change.NONE;
  }

  /** The conditions on one leaf alone. Those on no column at all hold for every leaf. */
  public List<Expr> filtersOf(Leaf leaf) {
    return Lists.filter(conditions, condition -> Sides.within(condition, leaf.columns()));
  }

  /** The leaf's columns that anything reads, in its own order. */
  public List<ColumnRef> columnsReadOf(Leaf leaf) {
    BitSet read = new BitSet();
    Lists.concat(conditions, outputs).forEach(expr -> read.or(expr.columns()));
    return Lists.filter(leaf.relation().columns(), column -> read.get(column.index()));
  }

  /** The conditions that joining two sides settles. */
  public List<Expr> between(Sides sides) {
    return new Equalities(conditions).withoutRepeats(Lists.filter(conditions, sides::connects));
  }

  /** Whether the first leaf that the conditions read is among the given columns. */
  public boolean startsIn(List<Expr> some, BitSet side) {
    BitSet read = new BitSet();
    some.forEach(condition -> read.or(condition.columns()));
    return leaves.stream()
        .map(Leaf::columns)
        .filter(read::intersects)
        .findFirst()
        .filter(side::intersects)
        .isPresent();
  }

  /** What still has to be computed once the given columns have been joined. */
  public List<Expr> usesBeyond(BitSet joined) {
    return Lists.concat(
        Lists.filter(conditions, condition -> !Sides.within(condition, joined)), outputs);
  }

  public String describe(List<Expr> expressions, String separator) {
    return columns.describe(expressions, separator);
  }
}
