package io.dovetail.planner.rules;

import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Filter;
import io.dovetail.planner.logical.Join;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Recursion;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sort;
import io.dovetail.planner.logical.Sql;
import io.dovetail.planner.logical.Union;
import io.dovetail.planner.logical.Window;
import io.dovetail.planner.logical.With;
import io.dovetail.planner.recognise.EqualKeys;
import io.dovetail.planner.recognise.Sides;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * Moves a subquery's conditions on the outer row to its top. Only equalities pass an aggregate, a
 * window or a limit, which then works on each value of their inner sides apart.
 *
 * <pre>
 * Aggregate(Filter(r; r.k = outer.k))  --&gt;  Aggregate(r BY r.k), where r.k = outer.k
 * </pre>
 *
 * @param outer the columns of the outer row
 */
record LiftConditions(BitSet outer, Columns columns) {
  /** Empty where something else reads the outer row. */
  Optional<Lifted> of(Relation node) {
    if (!reads(node.outerColumns())) {
      return Optional.of(new Lifted(node, List.of(), List.of()));
    }
    if (node instanceof Filter || node instanceof Join) {
      return joined(node);
    }
    if (node instanceof With with) {
      return reads(
              with.definition().as(Lists.map(with.expressions(), columns::like)).outerColumns())
          ? Optional.empty()
          : of(with.body())
              .map(
                  body ->
                      new Lifted(
                          with.with(List.of(with.definition().rows(), body.rows())),
                          body.conditions(),
                          body.values()));
    }
    if (node instanceof Union
        || node instanceof Recursion
        || node.inputs().stream().skip(1).anyMatch(input -> reads(input.outerColumns()))) {
      return Optional.empty();
    }
    return of(node.inputs().get(0)).flatMap(input -> over(node, input));
  }

  private Optional<Lifted> joined(Relation node) {
    List<Relation> inputs = new ArrayList<>();
    List<Expr> lifted = new ArrayList<>();
    List<Defined<Expr>> values = new ArrayList<>();
    for (Relation input : node.inputs()) {
      Optional<Lifted> part = of(input);
      if (part.isEmpty()) {
        return part;
      }
      inputs.add(part.get().rows());
      lifted.addAll(part.get().conditions());
      values.addAll(part.get().values());
    }
    List<Expr> own = new ArrayList<>();
    Conditions.split(Defined.inlining(values).all(node.expressions()))
        .forEach(condition -> (reads(List.of(condition)) ? lifted : own).add(condition));
    return Optional.of(new Lifted(new Join(inputs, own), lifted, values));
  }

  private Optional<Lifted> over(Relation node, Lifted input) {
    if (node instanceof Project project) {
      return Optional.of(input.projected(project));
    }
    if (node instanceof Sort sort && sort.keepsAll()) {
      return Optional.of(input);
    }
    if (reads(input.inlining().all(node.expressions()))) {
      return Optional.empty();
    }
    if (node instanceof Aggregate aggregate) {
      return aggregate.keys().isEmpty()
          ? Optional.empty()
          : keys(input).map(keys -> grouped(aggregate, input, keys));
    }
    Relation moved =
        node.with(
            Lists.concat(List.of(input.rows()), node.inputs().subList(1, node.inputs().size())),
            input.inlining());
    Optional<Relation> rows;
    if (moved instanceof Sort sort) {
      rows = keys(input).map(keys -> Sql.limitEach(sort, keys.right(), columns));
    } else if (moved instanceof Window window) {
      rows =
          keys(input)
              .map(
                  keys ->
                      new Window(
                          window.input(),
                          Lists.concat(keys.right(), window.partition()),
                          window.order(),
                          window.calls(),
                          window.top()));
    } else {
      rows =
          Optional.of(moved)
              .filter(
                  join ->
                      join instanceof OuterJoin outerJoin
                          && outerJoin.kind() != OuterJoin.Kind.FULL);
    }
    return rows.map(lifted -> new Lifted(lifted, input.conditions(), input.values()));
  }

  private Lifted grouped(Aggregate aggregate, Lifted input, EqualKeys equal) {
    Change inlining = input.inlining();
    List<Defined<Expr>> keys =
        new ArrayList<>(
            Lists.map(
                aggregate.keys(), key -> new Defined<>(key.column(), inlining.apply(key.value()))));
    List<Expr> conditions = new ArrayList<>(Lists.without(input.conditions(), equal.conditions()));
    for (int i = 0; i < equal.right().size(); i++) {
      Defined<Expr> key = columns.define(equal.right().get(i));
      keys.add(key);
      conditions.add(Comparison.EQUAL.of(equal.left().get(i), key.column()));
    }
    return new Lifted(
        new Aggregate(
            input.rows(),
            keys,
            Lists.map(
                aggregate.calls(),
                call -> new Defined<>(call.column(), call.value().map(inlining)))),
        conditions,
        List.of());
  }

  /** The equalities among the conditions, if all others read the outer row alone. */
  private Optional<EqualKeys> keys(Lifted input) {
    EqualKeys keys = EqualKeys.among(input.conditions(), new Sides(outer, input.rows().ids()));
    return Optional.of(keys)
        .filter(
            unused ->
                Lists.without(input.conditions(), keys.conditions()).stream()
                    .allMatch(condition -> Sides.within(condition, outer)));
  }

  private boolean reads(Collection<? extends Expr> expressions) {
    return expressions.stream().anyMatch(expr -> expr.columns().intersects(outer));
  }
}
