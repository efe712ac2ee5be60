package io.dovetail.engine;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.formats.Doubt;
import io.dovetail.planner.crs.ResolveSystems;
import io.dovetail.planner.logical.ColumnUses;
import io.dovetail.planner.logical.Query;
import io.dovetail.sql.Statement;
import io.dovetail.sql.bind.Catalog;
import io.dovetail.sql.syntax.QueryTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Binds a query to tables of which not everything is certain. */
record QueryBinding(TableCatalog tables, FunctionLibrary functions, Consumer<String> warnings) {
  private static final Map<Type, Type> KIN =
      Map.of(Type.DATE, Type.TIMESTAMP, Type.DOUBLE, Type.BIGINT);

  /** With {@code keptAsTable}, the result is stored for later statements. */
  Query bind(Statement.Query query, boolean keptAsTable) {
    return ResolveSystems.apply(
        PaddedColumns.bind(tables, () -> bindAsOpened(query, keptAsTable)),
        tables::system,
        warnings);
  }

  private Query bindAsOpened(Statement.Query query, boolean keptAsTable) {
    Query relation;
    try {
      relation = query.bind(tables, functions);
    } catch (UserException e) {
      if (e.getCause() instanceof NoSuchElementException && new Guesses(tables).lookFurther()) {
        return bindAsOpened(query, keptAsTable);
      }
      if (new Guesses(tables).retype(e.problem())) {
        return bindAsOpened(query, keptAsTable);
      }
      // One dirty cell may be why a column has the wrong type.
      tables.warnings().forEach(warnings);
      refuseDoubtfulUses(query, keptAsTable);
      throw e;
    }
    refuseDoubtfulUses(query, keptAsTable);
    return relation;
  }

  /**
   * A doubtful column is used as a date or a number if the query also makes sense with it as one,
   * and computes on it.
   */
  private void refuseDoubtfulUses(Statement.Query query, boolean keptAsTable) {
    Map<ColumnUses.Origin, Doubt> all = new Guesses(tables).doubts();
    List<Map<ColumnUses.Origin, Doubt>> trials = new ArrayList<>();
    all.forEach((column, doubt) -> trials.add(Map.of(column, doubt)));
    if (all.size() > 1) {
      trials.add(all);
    }
    // A cast to the supposed type would leave no trace, so each is also supposed to be its next of
    // kin.
    for (Map<ColumnUses.Origin, Doubt> trial : List.copyOf(trials)) {
      trials.add(
          trial.entrySet().stream()
              .collect(
                  Collectors.toMap(
                      Map.Entry::getKey,
                      entry ->
                          new Doubt(
                              KIN.getOrDefault(entry.getValue().type(), Type.DATE),
                              entry.getValue().message()))));
    }
    for (Map<ColumnUses.Origin, Doubt> trial : trials) {
      Set<ColumnUses.Origin> used;
      try {
        used =
            ColumnUses.computedOn(query.bind(new Supposing(tables, trial), functions), keptAsTable);
      } catch (UserException usedAsText) {
        continue;
      }
      trial.forEach(
          (column, doubt) -> {
            if (used.contains(column)) {
              throw new UserException(doubt.message());
            }
          });
    }
  }

  /** The tables as they would be with some doubts settled. */
  private record Supposing(Catalog tables, Map<ColumnUses.Origin, Doubt> settled)
      implements Catalog {
    @Override
    public Optional<List<Field>> fields(String table) {
      return tables
          .fields(table)
          .map(
              fields ->
                  IntStream.range(0, fields.size())
                      .mapToObj(
                          i -> {
                            Doubt doubt = settled.get(new ColumnUses.Origin(table, i));
                            return doubt == null
                                ? fields.get(i)
                                : new Field(fields.get(i).name(), doubt.type());
                          })
                      .toList());
    }

    @Override
    public Set<Integer> hidden(String table) {
      return tables.hidden(table);
    }

    @Override
    public Set<Integer> untyped(String table) {
      return tables.untyped(table);
    }

    @Override
    public Optional<QueryTree.Declaration> view(String name) {
      return tables.view(name);
    }

    @Override
    public List<String> tableNames() {
      return tables.tableNames();
    }
  }
}
