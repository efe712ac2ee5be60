package io.dovetail.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.core.function.StandardFunctions;
import io.dovetail.formats.nested.JsonFunction;
import io.dovetail.interval.sql.IntervalFunctions;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.DependentJoin;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Query;
import io.dovetail.planner.logical.Relation;
import io.dovetail.sql.bind.Catalog;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Binds queries to made-up tables, and checks that each plan is well formed. */
final class Plans {
  /** In {@code e}, the column {@code nothing} has no type and {@code a.b} is hidden. */
  private static final Catalog TABLES =
      catalog(
          Map.of(
              "t",
              "id bigint, k bigint, name varchar, day date, at timestamp",
              "u",
              "id bigint, k bigint, x double, at timestamp",
              "e",
              "nothing varchar, a.b bigint"));

  private static final FunctionLibrary FUNCTIONS =
      (name, arguments) ->
          StandardFunctions.LIBRARY
              .resolve(name, arguments)
              .or(() -> IntervalFunctions.LIBRARY.resolve(name, arguments))
              .or(() -> JsonFunction.LIBRARY.resolve(name, arguments));

  private Plans() {}

  static Catalog catalog(Map<String, String> tables) {
    return new Catalog() {
      @Override
      public Optional<List<Field>> fields(String table) {
        return Optional.ofNullable(tables.get(table))
            .map(
                columns ->
                    Stream.of(columns.split(", ", -1))
                        .map(column -> column.split(" ", -1))
                        .map(words -> new Field(words[0], Type.named(words[1]).orElseThrow()))
                        .toList());
      }

      @Override
      public Set<Integer> hidden(String table) {
        return table.equals("e") ? Set.of(1) : Set.of();
      }

      @Override
      public Set<Integer> untyped(String table) {
        return table.equals("e") ? Set.of(0) : Set.of();
      }

      @Override
      public List<String> tableNames() {
        return tables.keySet().stream().sorted().toList();
      }
    };
  }

  static Statement.Query parse(String sql) {
    return (Statement.Query) Script.parse(sql).statements().get(0);
  }

  static Query bind(String sql) {
    return bind(sql, TABLES);
  }

  static Query bind(String sql, Catalog catalog) {
    Query query = parse(sql).bind(catalog, FUNCTIONS);
    Relation rows = query.result().rows();
    assertThat(rows.outerColumns()).as("columns that no node defines").isEmpty();
    assertThat(rows.columns()).containsAll(Columns.readBy(query.result().values()));
    assertThat(
            rows.nodes()
                .flatMap(
                    node ->
                        Lists.without(
                            node.columns(),
                            node.inputs().stream()
                                .flatMap(input -> input.columns().stream())
                                .toList())
                            .stream())
                .toList())
        .doesNotHaveDuplicates();
    return query;
  }

  /** The kinds of the nodes, as in {@code Project(Join(t, u))}. */
  static String shape(Relation node) {
    if (node.inputs().isEmpty()) {
      return node.label();
    }
    String kind =
        node instanceof DependentJoin join ? join.kind().name() : node.getClass().getSimpleName();
    return kind + "(" + String.join(", ", Lists.map(node.inputs(), Plans::shape)) + ")";
  }
}
