package io.dovetail.sql.bind;

import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.Change;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Defined;
import io.dovetail.planner.logical.Filter;
import io.dovetail.planner.logical.Join;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Relation;
import io.dovetail.planner.logical.Window;
import io.dovetail.relational.window.WindowCall;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Columns that expressions read before any node defines them. Where such a node belongs is known
 * only once all clauses are bound: a subquery of the select list, say, may turn out to be a key of
 * GROUP BY. Each is put under the first node that reads it.
 */
final class Deferred {
  private final Map<ColumnRef, Computation> waiting = new LinkedHashMap<>();

  ColumnRef add(ColumnRef column, Computation computation) {
    waiting.put(column, computation);
    return column;
  }

  Set<ColumnRef> columns() {
    return Set.copyOf(waiting.keySet());
  }

  /** Forgets all others, which were bound only to see their type. */
  void keepOnly(Set<ColumnRef> columns) {
    waiting.keySet().retainAll(columns);
  }

  /** The column of an equal computation, or else a new one. */
  ColumnRef share(Computation computation, Supplier<ColumnRef> column) {
    return waiting.entrySet().stream()
        .filter(entry -> entry.getValue().equals(computation))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseGet(() -> add(column.get(), computation));
  }

  /** The columns that the expressions read, themselves or through what is still waiting. */
  Set<ColumnRef> reach(List<? extends Expr> expressions) {
    Set<ColumnRef> read = new LinkedHashSet<>();
    for (ColumnRef column : Columns.readBy(expressions)) {
      Computation computation = waiting.get(column);
      if (read.add(column) && computation != null) {
        read.addAll(reach(computation.reads()));
      }
    }
    return read;
  }

  /** Those of the waiting columns that the expressions read themselves. */
  List<ColumnRef> awaitedBy(List<? extends Expr> expressions) {
    return waiting.isEmpty()
        ? List.of()
        : Lists.filter(Columns.readBy(expressions), waiting::containsKey);
  }

  <T extends Computation> List<T> all(Collection<ColumnRef> columns, Class<T> kind) {
    return columns.stream().map(waiting::get).filter(kind::isInstance).map(kind::cast).toList();
  }

  <T extends Computation> List<T> all(Class<T> kind) {
    return all(waiting.keySet(), kind);
  }

  void change(Change change) {
    waiting.replaceAll((column, computation) -> computation.map(change));
  }

  /** The rows with all that the expressions wait for. */
  Relation provide(Relation input, List<? extends Expr> expressions) {
    Relation rows = input;
    for (ColumnRef column : awaitedBy(expressions)) {
      Computation computation = waiting.remove(column);
      if (computation != null) {
        rows = computation.over(provide(rows, computation.reads()), column);
      }
    }
    return rows;
  }

  /** The rows with every window function; calls of the same partition and order share a node. */
  Relation provideWindows(Relation input) {
    Relation rows =
        provide(
            input,
            all(Computation.Windowed.class).stream()
                .flatMap(call -> call.reads().stream())
                .toList());
    for (Computation.Windowed first : all(Computation.Windowed.class)) {
      List<Defined<WindowCall>> calls = new ArrayList<>();
      waiting.forEach(
          (column, computation) -> {
            if (computation instanceof Computation.Windowed other && other.sharesWindow(first)) {
              calls.add(new Defined<>(column, other.call()));
            }
          });
      Defined.columns(calls).forEach(waiting::remove);
      rows =
          calls.isEmpty()
              ? rows
              : new Window(rows, first.partition(), first.order(), List.copyOf(calls));
    }
    return rows;
  }

  /**
   * The inputs' rows that pass the conditions. Subqueries meet only those that pass the plain ones.
   */
  Relation filter(List<Relation> inputs, List<Expr> conditions) {
    Map<Boolean, List<Expr>> byPlain =
        conditions.stream()
            .collect(
                Collectors.partitioningBy(
                    condition -> awaitedBy(List.of(condition)).isEmpty(),
                    Collectors.toUnmodifiableList()));
    List<Expr> plain = byPlain.getOrDefault(true, List.of());
    List<Expr> rest = byPlain.getOrDefault(false, List.of());
    return Filter.of(
        provide(
            inputs.size() == 1 ? Filter.of(inputs.get(0), plain) : new Join(inputs, plain), rest),
        rest);
  }
}
