package io.dovetail.engine;

import io.dovetail.core.RereadException;
import io.dovetail.formats.Doubt;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.TableOptions;
import io.dovetail.planner.logical.ColumnUses;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** What is uncertain about the columns of the tables that a statement has opened. */
record Guesses(TableCatalog tables) {
  /** Makes the opened tables look further for their columns. False if none can. */
  boolean lookFurther() {
    List<String> unsure =
        tables.opened().keySet().stream()
            .filter(
                key ->
                    tables.declared(key).isPresent()
                        && tables.open(key).mayHaveMoreColumns()
                        && !new TableOptions(tables.declared(key).orElseThrow().corrected())
                            .looksFurther())
            .toList();
    unsure.forEach(
        key ->
            tables.correct(
                new RereadException(key, TableOptions.lookFurther(), "a column is missing")));
    return !unsure.isEmpty();
  }

  /** Gives a column that a complaint names its other type. False if none has one. */
  boolean retype(String complaint) {
    for (Map.Entry<String, Table> table : tables.opened().entrySet()) {
      for (Map.Entry<Integer, Map<String, String>> column :
          table.getValue().retypings().entrySet()) {
        String name = table.getValue().fields().get(column.getKey()).name();
        if (Pattern.compile("(?i)(?<!\\w)" + Pattern.quote(name) + "(?!\\w)")
            .matcher(complaint)
            .find()) {
          tables.correct(new RereadException(table.getKey(), column.getValue(), complaint));
          return true;
        }
      }
    }
    return false;
  }

  /** Those of the opened tables. */
  Map<ColumnUses.Origin, Doubt> doubts() {
    Map<ColumnUses.Origin, Doubt> doubts = new LinkedHashMap<>();
    tables
        .opened()
        .forEach(
            (key, table) ->
                table
                    .doubts()
                    .forEach(
                        (column, doubt) -> doubts.put(new ColumnUses.Origin(key, column), doubt)));
    return doubts;
  }

  /** The {@link Table#padded} columns of the opened tables. */
  Set<ColumnUses.Origin> padded() {
    Set<ColumnUses.Origin> padded = new HashSet<>();
    tables
        .opened()
        .forEach(
            (key, table) ->
                table.padded().forEach(column -> padded.add(new ColumnUses.Origin(key, column))));
    return padded;
  }
}
