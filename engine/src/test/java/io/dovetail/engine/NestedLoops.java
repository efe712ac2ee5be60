package io.dovetail.engine;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Constants;
import io.dovetail.planner.logical.Aggregate;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.DependentJoin;
import io.dovetail.planner.logical.Filter;
import io.dovetail.planner.logical.GroupingSets;
import io.dovetail.planner.logical.Join;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Name;
import io.dovetail.planner.logical.OuterJoin;
import io.dovetail.planner.logical.Project;
import io.dovetail.planner.logical.Query;
import io.dovetail.planner.logical.Recursion;
import io.dovetail.planner.logical.Reference;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Scan;
import io.dovetail.planner.logical.SetOperation;
import io.dovetail.planner.logical.Sort;
import io.dovetail.planner.logical.Sql;
import io.dovetail.planner.logical.Union;
import io.dovetail.planner.logical.Window;
import io.dovetail.planner.logical.With;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import io.dovetail.relational.window.WindowCall;
import io.dovetail.relational.window.WindowFunction;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Answers a bound query by its definition, before any rule: a subquery is run again for each outer
 * row.
 */
final class NestedLoops {
  private final Function<String, List<List<Object>>> tables;
  private final Map<Name, List<List<Object>>> named = new HashMap<>();

  /** The values of some columns, among them those of the queries around. */
  private record Row(Map<ColumnRef, Object> values) {
    Row with(List<ColumnRef> columns, List<?> more) {
      Map<ColumnRef, Object> all = new HashMap<>(values);
      all.putAll(Lists.zip(columns, more));
      return new Row(all);
    }

    Row with(ColumnRef column, Object value) {
      return with(List.of(column), Collections.singletonList(value));
    }

    Object get(Expr expr) {
      return expr instanceof ColumnRef column
          ? values.get(column)
          : Constants.evaluate(
                  expr.substitute(column -> new Literal(column.type(), values.get(column))))
              .value();
    }

    List<Object> get(List<? extends Expr> expressions) {
      return Lists.map(expressions, this::get);
    }

    boolean passes(List<Expr> conditions) {
      return conditions.stream().allMatch(condition -> Objects.equals(get(condition), true));
    }
  }

  NestedLoops(Function<String, List<List<Object>>> tables) {
    this.tables = tables;
  }

  List<List<Object>> answer(Query query) {
    return values(query.result(), new Row(Map.of()));
  }

  private List<List<Object>> values(Branch branch, Row outer) {
    return Lists.map(rows(branch.rows(), outer), row -> row.get(branch.values()));
  }

  private List<Row> rows(Relation node, Row outer) {
    if (node instanceof Filter || node instanceof Join) {
      List<Row> rows = List.of(outer);
      for (Relation input : node.inputs()) {
        List<Row> more = rows(input, outer);
        rows =
            rows.stream()
                .flatMap(row -> more.stream().map(other -> beside(row, input, other)))
                .toList();
      }
      return Lists.filter(rows, row -> row.passes(node.expressions()));
    } else if (node instanceof Project project) {
      return Lists.map(
          rows(project.input(), outer),
          row -> outer.with(project.columns(), row.get(project.expressions())));
    } else if (node instanceof OuterJoin join) {
      return outer(join, rows(join.left(), outer), rows(join.right(), outer));
    } else if (node instanceof DependentJoin join) {
      return rows(join.left(), outer).stream()
          .flatMap(row -> dependent(join, row, rows(join.right(), row)).stream())
          .toList();
    } else if (node instanceof Sort sort) {
      return rows(sort.input(), outer).stream()
          .sorted(order(sort.order()))
          .skip(sort.offset())
          .limit(sort.limit().orElse(Long.MAX_VALUE))
          .toList();
    } else if (node instanceof Window window) {
      List<Row> all = rows(window.input(), outer);
      return Lists.map(all, row -> windowed(window, row, all));
    } else if (node instanceof With with) {
      named.put(with.name(), values(with.definition(), outer));
      return rows(with.body(), outer);
    }
    return Lists.map(values(node, outer), values -> outer.with(node.columns(), values));
  }

  private List<List<Object>> values(Relation node, Row outer) {
    if (node instanceof Scan scan) {
      return tables.apply(scan.table());
    } else if (node instanceof Reference reference) {
      return named.get(reference.name());
    } else if (node instanceof Union union) {
      return union.branches().stream().flatMap(branch -> values(branch, outer).stream()).toList();
    } else if (node instanceof SetOperation operation) {
      List<List<Object>> left = values(operation.left(), outer);
      List<List<Object>> right = new ArrayList<>(values(operation.right(), outer));
      return Lists.filter(
          operation.all() ? left : new LinkedHashSet<>(left),
          row -> right.remove(row) == (operation.kind() == SetOperation.Kind.INTERSECT));
    } else if (node instanceof Recursion recursion) {
      return recur(recursion, outer);
    } else if (node instanceof GroupingSets sets) {
      return IntStream.range(0, sets.sets().size())
          .boxed()
          .flatMap(
              set ->
                  groups(sets.aggregate(), sets.sets().get(set), outer).stream()
                      .map(group -> Lists.<Object>append(group, (long) set)))
          .toList();
    }
    Aggregate aggregate = (Aggregate) node;
    return groups(
        aggregate,
        IntStream.range(0, aggregate.keys().size()).boxed().collect(Collectors.toSet()),
        outer);
  }

  private List<List<Object>> recur(Recursion recursion, Row outer) {
    Collection<List<Object>> all = recursion.distinct() ? new LinkedHashSet<>() : new ArrayList<>();
    for (List<List<Object>> latest = Lists.filter(values(recursion.seed(), outer), all::add);
        !latest.isEmpty(); ) {
      named.put(recursion.latest(), latest);
      latest = Lists.filter(values(recursion.step(), outer), all::add);
    }
    return List.copyOf(all);
  }

  private List<List<Object>> groups(Aggregate aggregate, Set<Integer> set, Row outer) {
    List<Expr> keys =
        IntStream.range(0, aggregate.keys().size())
            .mapToObj(
                i ->
                    set.contains(i)
                        ? aggregate.keys().get(i).value()
                        : Sql.nullLike(aggregate.keys().get(i).value()))
            .toList();
    Map<List<Object>, List<Row>> groups =
        new LinkedHashMap<>(set.isEmpty() ? Map.of(outer.get(keys), new ArrayList<>()) : Map.of());
    rows(aggregate.input(), outer)
        .forEach(
            row -> groups.computeIfAbsent(row.get(keys), unused -> new ArrayList<>()).add(row));
    return Lists.map(
        groups.entrySet(),
        group ->
            Lists.concat(
                group.getKey(),
                Lists.map(aggregate.calls(), call -> aggregate(call.value(), group.getValue()))));
  }

  private static Object aggregate(AggregateCall call, List<Row> rows) {
    List<Object> values =
        rows.stream()
            .filter(row -> call.filter() == null || Objects.equals(row.get(call.filter()), true))
            .map(row -> call.arguments().isEmpty() ? (Object) 0L : row.get(call.arguments().get(0)))
            .filter(Objects::nonNull)
            .sorted()
            .toList();
    if (call.function() == AggregateFunction.COUNT) {
      return (long) values.size();
    }
    if (values.isEmpty()
        || call.function() == AggregateFunction.MIN
        || call.function() == AggregateFunction.MAX) {
      return values.isEmpty()
          ? null
          : values.get(call.function() == AggregateFunction.MIN ? 0 : values.size() - 1);
    }
    BigDecimal sum =
        values.stream()
            .map(value -> new BigDecimal(value.toString()))
            .reduce(BigDecimal::add)
            .orElseThrow();
    return switch (call.type()) {
      case BIGINT -> sum.longValueExact();
      case DOUBLE -> sum.doubleValue() / values.size();
      default -> sum;
    };
  }

  private static Row windowed(Window window, Row row, List<Row> all) {
    List<Row> partition =
        Lists.filter(
            all, other -> other.get(window.partition()).equals(row.get(window.partition())));
    Comparator<Row> order = order(window.order());
    List<Row> before = Lists.filter(partition, other -> order.compare(other, row) < 0);
    return row.with(
        Defined.columns(window.calls()),
        Lists.map(
            Defined.values(window.calls()),
            call -> {
              if (call instanceof WindowCall.Aggregated aggregated) {
                return aggregate(
                    aggregated.call(),
                    Lists.filter(partition, other -> order.compare(other, row) <= 0));
              }
              return 1
                  + (((WindowCall.Positional) call).function() == WindowFunction.RANK
                      ? before.size()
                      : before.stream()
                          .map(other -> other.get(SortTerm.values(window.order())))
                          .distinct()
                          .count());
            }));
  }

  private static List<Row> outer(OuterJoin join, List<Row> lefts, List<Row> rights) {
    List<Row> rows = new ArrayList<>();
    for (Row left : lefts) {
      List<Row> pairs =
          Lists.filter(
              Lists.map(rights, right -> beside(left, join.right(), right)),
              pair -> pair.passes(join.conditions()));
      rows.addAll(pairs.isEmpty() ? List.of(left) : pairs);
    }
    if (join.kind() == OuterJoin.Kind.FULL) {
      rows.addAll(
          Lists.filter(
              rights,
              right ->
                  lefts.stream()
                      .noneMatch(
                          left -> beside(left, join.right(), right).passes(join.conditions()))));
    }
    return rows;
  }

  private static List<Row> dependent(DependentJoin join, Row left, List<Row> rights) {
    if (join.result().isEmpty()) {
      List<Row> pairs = Lists.filter(rights, pair -> pair.passes(join.expressions()));
      return pairs.isEmpty() && join.kind() == DependentJoin.Kind.LEFT ? List.of(left) : pairs;
    }
    List<Object> values =
        Lists.map(
            rights,
            row -> join.expressions().isEmpty() ? true : row.get(join.expressions().get(0)));
    Object result =
        join.kind() == DependentJoin.Kind.SCALAR
            ? (values.isEmpty() ? null : values.get(0))
            : values.contains(true) ? Boolean.TRUE : values.contains(null) ? null : Boolean.FALSE;
    return List.of(left.with(join.result().get(), result));
  }

  private static Row beside(Row row, Relation side, Row other) {
    return row.with(side.columns(), other.get(side.columns()));
  }

  private static Comparator<Row> order(List<SortTerm> terms) {
    Comparator<Row> order = Comparator.nullsFirst(null);
    for (SortTerm term : terms) {
      Comparator<Number> values = Comparator.comparingDouble(Number::doubleValue);
      order =
          order.thenComparing(
              row -> (Number) row.get(term.value()),
              Comparator.nullsLast(term.descending() ? values.reversed() : values));
    }
    return order;
  }
}
