package io.dovetail.planner.rules;

import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.joins.sql.spatial.NearestFunction;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.AsOfJoin;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Join;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Name;
import io.dovetail.planner.logical.NearestJoin;
import io.dovetail.planner.logical.Numbered;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Recursion;
import io.dovetail.planner.logical.Reference;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Sort;
import io.dovetail.planner.logical.Sql;
import io.dovetail.planner.logical.Union;
import io.dovetail.planner.logical.Values;
import io.dovetail.planner.logical.Window;
import io.dovetail.planner.logical.With;
import io.dovetail.planner.rules.Domain.Carrier;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Computes any subquery for all rows of a {@link Domain} at once. The domain is joined to the parts
 * that read nothing of the outer row, and each node above works on each of its rows apart.
 */
final class PushDomain {
  private final Domain domain;
  private final Columns columns;

  /** The shared rows that have got a copy of the domain's columns after their own. */
  private final Set<Name> carrying = new HashSet<>();

  private PushDomain(Domain domain, Columns columns) {
    this.domain = domain;
    this.columns = columns;
  }

  static Relation join(
      Relation left,
      Relation subquery,
      Columns columns,
      BiFunction<Relation, Lifted, Relation> joiner) {
    Domain domain = Domain.of(left, subquery, columns);
    return domain.join(new PushDomain(domain, columns).into(subquery), List.of(), joiner);
  }

  private boolean depends(Relation node) {
    return !Collections.disjoint(node.outerColumns(), domain.outer())
        || node.nodes()
            .anyMatch(
                inner ->
                    inner instanceof Reference reference && carrying.contains(reference.name()));
  }

  private Carrier into(Relation node) {
    if (!depends(node)) {
      Carrier values = domain.read();
      return new Carrier(new Join(List.of(values.rows(), node), List.of()), values.copies());
    }
    if (node instanceof Reference reference) {
      return fresh(
          copies ->
              new Reference(
                  reference.name(), reference.label(), Lists.concat(reference.columns(), copies)));
    }
    if (node instanceof With with) {
      return shared(with);
    }
    if (node instanceof Union union) {
      return fresh(
          copies ->
              new Union(
                  Lists.map(union.branches(), this::into), Lists.concat(union.columns(), copies)));
    }
    if (node instanceof Recursion loop) {
      carrying.addAll(List.of(loop.latest(), loop.all()));
      return fresh(
          copies ->
              new Recursion(
                  loop.latest(),
                  loop.all(),
                  into(loop.seed()),
                  into(loop.step()),
                  loop.distinct(),
                  Lists.concat(loop.columns(), copies)));
    }
    if (node instanceof Aggregate aggregate) {
      return aggregate.keys().isEmpty() ? totals(aggregate) : grouped(aggregate);
    }
    if (node instanceof Join join) {
      return inner(join);
    }
    if (node instanceof NearestJoin nearest && depends(nearest.right())) {
      return into(byRank(nearest));
    }
    return node.inputs().size() == 2 ? pair(node) : single(node);
  }

  private Branch into(Branch branch) {
    Carrier rows = into(branch.rows());
    return new Branch(
        rows.rows(), Lists.concat(domain.into(rows).all(branch.values()), rows.copies()));
  }

  private Carrier fresh(Function<List<ColumnRef>, Relation> defining) {
    List<ColumnRef> copies = Lists.map(domain.outer(), columns::like);
    return new Carrier(defining.apply(copies), copies);
  }

  private Carrier shared(With with) {
    Branch definition = with.definition();
    if (depends(new With(with.name(), definition, Values.ONE_ROW))) {
      definition = into(definition);
      carrying.add(with.name());
    }
    Carrier body = into(with.body());
    return new Carrier(new With(with.name(), definition, body.rows()), body.copies());
  }

  private Carrier single(Relation node) {
    Carrier input = into(node.inputs().get(0));
    Relation moved = node.with(List.of(input.rows()), domain.into(input));
    if (moved instanceof Project project) {
      moved =
          new Project(
              project.input(),
              Lists.concat(project.outputs(), Lists.map(input.copies(), Defined::kept)));
    } else if (moved instanceof Sort sort) {
      moved = Sql.limitEach(sort, domain.keysOf(input), columns);
    } else if (moved instanceof Window window) {
      moved =
          new Window(
              window.input(),
              Lists.concat(domain.keysOf(input), window.partition()),
              window.order(),
              window.calls(),
              window.top());
    }
    return new Carrier(moved, input.copies());
  }

  private Carrier grouped(Aggregate node) {
    Carrier input = into(node.input());
    Aggregate moved = node.with(List.of(input.rows()), domain.into(input));
    List<Defined<Expr>> keys = Lists.map(domain.keysOf(input), columns::define);
    List<Defined<AggregateCall>> others =
        Lists.map(
            input.copies().subList(keys.size(), input.copies().size()),
            copy ->
                new Defined<>(
                    columns.like(copy),
                    new AggregateCall(AggregateFunction.ANY_VALUE, copy, false)));
    return new Carrier(
        new Aggregate(
            input.rows(), Lists.concat(moved.keys(), keys), Lists.concat(moved.calls(), others)),
        Lists.concat(Defined.columns(keys), Defined.columns(others)));
  }

  private Carrier totals(Aggregate node) {
    Carrier all = domain.read();
    return new Carrier(
        Totals.of(
            node,
            columns,
            aggregate -> {
              Carrier groups = grouped(aggregate);
              return new OuterJoin(
                  OuterJoin.Kind.LEFT,
                  all.rows(),
                  groups.rows(),
                  domain.same(all.copies(), groups.copies()));
            }),
        all.copies());
  }

  private Carrier inner(Join join) {
    List<Carrier> carriers = Lists.map(Lists.filter(join.inputs(), this::depends), this::into);
    Carrier first = carriers.isEmpty() ? domain.read() : carriers.get(0);
    List<Relation> inputs = new ArrayList<>(List.of(first.rows()));
    List<Expr> conditions = new ArrayList<>();
    carriers.stream()
        .skip(1)
        .forEach(
            other -> {
              inputs.add(other.rows());
              conditions.addAll(domain.same(first.copies(), other.copies()));
            });
    inputs.addAll(Lists.filter(join.inputs(), input -> !depends(input)));
    return new Carrier(
        new Join(inputs, Lists.concat(conditions, domain.into(first).all(join.conditions()))),
        first.copies());
  }

  /** An outer, ASOF or nearest join. */
  private Carrier pair(Relation node) {
    Carrier left = into(node.inputs().get(0));
    Change change = domain.into(left);
    boolean full = node instanceof OuterJoin outer && outer.kind() == OuterJoin.Kind.FULL;
    if (!full && !(node instanceof AsOfJoin) && !depends(node.inputs().get(1))) {
      return new Carrier(
          node.with(List.of(left.rows(), node.inputs().get(1)), change), left.copies());
    }
    Carrier right = into(node.inputs().get(1));
    List<Expr> same = domain.same(left.copies(), right.copies());
    if (node instanceof AsOfJoin join) {
      Call match =
          ((Comparison) join.match().function())
              .of(
                  change.apply(join.match().argument(0)),
                  domain.into(right).apply(join.match().argument(1)));
      return new Carrier(
          new AsOfJoin(
              left.rows(),
              right.rows(),
              Lists.concat(same, change.all(join.conditions())),
              match,
              join.keepsUnmatched()),
          left.copies());
    }
    OuterJoin join = (OuterJoin) node;
    if (FindNearest.isAmong(join.conditions())) {
      throw NearestFunction.misplaced();
    }
    Relation joined =
        new OuterJoin(
            join.kind(),
            left.rows(),
            right.rows(),
            Lists.concat(same, change.all(join.conditions())),
            join.mark());
    if (!full) {
      return new Carrier(joined, left.copies());
    }
    List<Defined<Expr>> either =
        IntStream.range(0, left.copies().size())
            .mapToObj(
                i ->
                    new Defined<>(
                        columns.like(left.copies().get(i)),
                        Sql.call("coalesce", left.copies().get(i), right.copies().get(i))))
            .toList();
    return new Carrier(Project.extending(joined, either), Defined.columns(either));
  }

  /** The nearest join cannot keep the candidates of different outer rows apart. */
  private Relation byRank(NearestJoin nearest) {

    Numbered left = Numbered.of(nearest.left(), columns);
    Expr distance = nearest.distance();
    return new Window(
        new Join(List.of(left, nearest.right()), List.of(Sql.call("is not null", distance))),
        List.of(left.number()),
        List.of(new SortTerm(distance, false, false)),
        List.of(),
        Optional.of(nearest.top()));
  }
}
