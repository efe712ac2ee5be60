package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Logic;
import io.dovetail.planner.logical.Branch;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Values;
import io.dovetail.planner.logical.Window;
import io.dovetail.relational.SortTerm;
import io.dovetail.sql.syntax.Expression;
import io.dovetail.sql.syntax.Expression.Identifier;
import io.dovetail.sql.syntax.Expression.Star;
import io.dovetail.sql.syntax.QueryTree.GroupBy;
import io.dovetail.sql.syntax.QueryTree.Item;
import io.dovetail.sql.syntax.QueryTree.Select;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds one SELECT, with the ORDER BY that follows it: first all expressions, then the nodes. */
final class SelectBinder {
  private final Select select;
  private final Context context;
  private final Deferred deferred = new Deferred();
  private final SelectParts parts;

  /** The rows of FROM that pass WHERE. */
  private final Relation source;

  private final Clause list;

  /** The items and the keys, by how they are written. */
  private final Map<Expression, Expr> written = new HashMap<>();

  SelectBinder(Select select, QueryBinder queries) {
    this.select = select;
    this.context = queries.context();
    this.parts = new SelectParts(select.windows(), new Grouping(context));
    Deferred early = new Deferred();
    From from =
        select.from() == null
            ? From.of(Values.ONE_ROW, Scope.EMPTY)
            : new FromBinder(queries, early).bind(select.from());
    Expr where =
        select.where() == null
            ? Literal.TRUE
            : Clause.ofRows("WHERE", queries, from.scope(), early)
                .expressions()
                .condition(select.where());
    this.source = from.where(Logic.conjuncts(where)).rows(early);
    this.list =
        new Clause(SelectParts.LIST, Clause.Stage.RESULT, queries, from.scope(), deferred, parts);
  }

  Bound bind(OrderBy orderBy) {
    return select.place().marking(() -> bindClauses(orderBy));
  }

  private Bound bindClauses(OrderBy orderBy) {
    select.items().forEach(this::addItem);
    if (parts.items().isEmpty()) {
      throw new UserException("EXCLUDE leaves no column to select");
    }
    List<List<Expr>> sets = groupingSets();
    if (!sets.isEmpty()) {
      parts.grouping().groupBy(sets, select.groupBy() != null && select.groupBy().distinct(), list);
    }
    Expr having = condition(select.having(), "HAVING", Clause.Stage.GROUPS);
    Expr qualify = condition(select.qualify(), "QUALIFY", Clause.Stage.WINDOWS);
    List<Expr> distinctOn =
        Lists.map(select.distinctOn(), term -> itemOrValue(term, "DISTINCT ON"));
    List<SortTerm> order =
        OrderBy.bind(orderBy.terms(), term -> itemOrValue(term, "ORDER BY"), this::header);
    requireEarly(List.of(having), "HAVING", Computation.class);
    requireEarly(List.of(qualify), "QUALIFY", Computation.Expanded.class);

    Relation rows = source;
    Change moved = Change.NONE;
    if (!sets.isEmpty() || select.having() != null || parts.grouping().hasCalls()) {
      Generator.align(parts.grouping().reads(), deferred, context);
      rows = deferred.provide(rows, parts.grouping().reads());
      moved = parts.grouping().overGroups(rows, list);
      rows = parts.grouping().group(rows);
      deferred.change(moved);
    }
    rows = deferred.filter(List.of(rows), Logic.conjuncts(moved.apply(having)));
    rows =
        deferred.filter(
            List.of(deferred.provideWindows(rows)), Logic.conjuncts(moved.apply(qualify)));
    return finish(rows, moved, distinctOn, order, orderBy);
  }

  /** None without GROUP BY, and none if GROUP BY ALL finds no key. */
  private List<List<Expr>> groupingSets() {
    if (select.groupBy() == null) {
      return List.of();
    }
    if (select.groupBy().equals(GroupBy.ALL)) {
      List<Expr> keys =
          Lists.filter(Lists.map(parts.items(), SelectParts.Selected::value), this::isOfOneRow);
      return keys.isEmpty() ? List.of() : List.of(keys);
    }
    return Lists.map(
        select.groupBy().sets(),
        set -> Lists.map(set, term -> term.place().marking(() -> key(term))));
  }

  /** Whether it reads a column of FROM, and neither an aggregate nor a window. */
  private boolean isOfOneRow(Expr item) {
    Set<ColumnRef> read = deferred.reach(List.of(item));
    return list.scope().hasAny(read)
        && read.stream().noneMatch(parts.grouping()::isCall)
        && deferred.all(read, Computation.Windowed.class).isEmpty();
  }

  /** The select list, DISTINCT and the sort. */
  private Bound finish(
      Relation input, Change moved, List<Expr> distinctOn, List<SortTerm> order, OrderBy orderBy) {
    List<Expr> values = new ArrayList<>(Lists.map(parts.items(), SelectParts.Selected::value));
    List<Output> outputs =
        new ArrayList<>(
            Lists.map(
                parts.items(), item -> context.output(item.name(), item.label(), item.value())));
    for (Expr unselected :
        Lists.without(
            new LinkedHashSet<>(Lists.concat(distinctOn, SortTerm.values(order))), values)) {
      String name = list.describe(unselected);
      if (select.distinct()) {
        throw new UserException(
            "with DISTINCT, ORDER BY can only use the select list; add " + name + " to it");
      }
      values.add(unselected);
      outputs.add(context.output(name, name, unselected));
    }
    List<Expr> computed = moved.all(Lists.map(values, parts.grouping()::asKey));
    Generator.align(computed, deferred, context);
    Bound all =
        new Bound(
            new Branch(deferred.provide(input, computed), computed)
                .as(Lists.map(outputs, Output::column)),
            outputs);
    Bound result = select.distinct() ? all.distinct(context) : all;

    Change toOutput = value -> result.outputs().get(values.indexOf(value)).column();
    Relation rows =
        distinctOn.isEmpty()
            ? result.rows()
            : Window.first(
                result.rows(),
                toOutput.all(distinctOn),
                new ArrayBinder(context)
                    .sortKeys(
                        SortTerm.map(
                            Lists.filter(order, term -> !distinctOn.contains(term.value())),
                            toOutput)),
                1);
    return new Bound(
        orderBy.apply(rows, SortTerm.map(order, toOutput), context),
        List.copyOf(result.outputs().subList(0, parts.items().size())));
  }

  private Expr condition(@Nullable Expression written, String clause, Clause.Stage stage) {
    return written == null ? Literal.TRUE : list.at(clause, stage).expressions().condition(written);
  }

  private void addItem(Item item) {
    if (item.value() instanceof Star star) {
      for (Scope.Entry column : star.place().marking(() -> StarColumns.of(star, list.scope()))) {
        parts
            .items()
            .add(new SelectParts.Selected(column.name(), column.fullName(), column.value()));
        parts.grouping().noteUse(column.value(), star.place());
      }
      return;
    }
    Expr value = list.expressions().bind(item.value());
    String label = item.alias() != null ? item.alias() : list.describe(value);
    String name =
        item.alias() == null && item.value() instanceof Identifier column
            ? list.scope()
                .find(column.parts())
                .map(Scope.Entry::name)
                .orElse(column.parts().get(column.parts().size() - 1))
            : label;
    parts.items().add(new SelectParts.Selected(name, label, value));
    written.putIfAbsent(item.value(), value);
  }

  private Expr key(Expression term) {
    Expr key =
        position(term, "GROUP BY")
            .or(() -> repeated(term))
            .orElseGet(() -> list.at("GROUP BY", Clause.Stage.RESULT).expressions().bind(term));
    if (deferred.reach(List.of(key)).stream().anyMatch(parts.grouping()::isCall)) {
      throw new UserException("an aggregate cannot be used in GROUP BY");
    }
    requireEarly(List.of(key), "GROUP BY", Computation.Windowed.class);
    written.putIfAbsent(term, key);
    return key;
  }

  /** Here a bare name means an item of the select list before it means a column. */
  private Expr itemOrValue(Expression term, String clause) {
    return term.place()
        .marking(
            () ->
                position(term, clause)
                    .or(
                        () ->
                            term instanceof Identifier name
                                ? parts.item(name.parts())
                                : repeated(term))
                    .orElseGet(
                        () -> list.at(clause, Clause.Stage.RESULT).expressions().bind(term)));
  }

  private Optional<Expr> position(Expression term, String clause) {
    return OrderBy.position(term, parts.items().size(), clause).stream()
        .mapToObj(at -> parts.items().get(at).value())
        .findFirst();
  }

  /** Bound again, a subquery in it would have a new column, and so differ from the first. */
  private Optional<Expr> repeated(Expression term) {
    return Optional.ofNullable(written.get(term));
  }

  private String header(Expr value) {
    return parts.items().stream()
        .filter(item -> item.value().equals(value))
        .map(SelectParts.Selected::name)
        .findFirst()
        .orElseGet(() -> list.describe(value));
  }

  /** An alias can bring into a clause what is computed only after it. */
  private void requireEarly(
      List<Expr> expressions, String clause, Class<? extends Computation> late) {
    for (Computation computation : deferred.all(deferred.reach(expressions), late)) {
      if (!(computation instanceof Computation.Dependent)) {
        throw new UserException(
            (computation instanceof Computation.Windowed
                    ? "a window function"
                    : "UNNEST or generate_series")
                + " cannot be used in "
                + clause
                + "; put it in a subquery");
      }
    }
  }
}
