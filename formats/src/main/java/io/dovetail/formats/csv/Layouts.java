package io.dovetail.formats.csv;

import static java.util.Objects.requireNonNull;

import io.dovetail.formats.files.ColumnNames;
import io.dovetail.formats.files.DeclaredColumns;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The layout of each file of a table. Their columns are matched by name. */
final class Layouts {
  private final Map<String, DeclaredColumns.Entry> columns = new LinkedHashMap<>();
  private final Map<InputFile, Placed> files = new LinkedHashMap<>();
  private final Map<String, String> aliases = new LinkedHashMap<>();
  private final Map<List<DeclaredColumns.Entry>, Map<String, Integer>> fieldsByName =
      new HashMap<>();
  private boolean hasRows = true;

  private record Placed(Layout layout, Map<String, Integer> fields) {}

  /**
   * How one file holds the table's columns.
   *
   * @param fields for each column its field in a record, or -1 if the file lacks it
   */
  record Part(Layout layout, List<Integer> fields) {}

  /** A file whose header names its columns, if it has one. */
  void add(InputFile file, Layout layout) {
    List<String> names =
        layout.header().isEmpty()
            ? Collections.nCopies(layout.columns(), "")
            : layout.header().subList(0, layout.columns());
    add(file, layout, names.stream().map(name -> new DeclaredColumns.Entry(name, null)).toList());
  }

  void add(InputFile file, Layout layout, List<DeclaredColumns.Entry> own) {
    files.put(file, new Placed(layout, fieldsByName.computeIfAbsent(own, this::addColumns)));
  }

  /** Says that even the file that was added holds no rows. */
  Layouts withoutRows() {
    hasRows = false;
    return this;
  }

  /** Gives a column a further name, which {@code *} leaves out. */
  void alias(String name, String column) {
    if (!columns.containsKey(ColumnNames.fold(name))
        && columns.containsKey(ColumnNames.fold(column))) {
      aliases.putIfAbsent(name, ColumnNames.fold(column));
    }
  }

  /** That of the first file with a row. */
  Layout first() {
    return files.values().iterator().next().layout();
  }

  /** Those that may hold rows. */
  List<InputFile> files() {
    return hasRows ? List.copyOf(files.keySet()) : List.of();
  }

  Part of(InputFile file) {
    Placed placed = requireNonNull(files.get(file));
    List<Integer> fields = new ArrayList<>();
    columns.keySet().forEach(name -> fields.add(placed.fields().getOrDefault(name, -1)));
    aliases.values().forEach(name -> fields.add(placed.fields().getOrDefault(name, -1)));
    return new Part(placed.layout(), fields);
  }

  /** How many columns there are, without the aliases that follow them. */
  int visible() {
    return columns.size();
  }

  /** The columns, as the option names and types them. */
  List<DeclaredColumns.Entry> entries(DeclaredColumns declared) {
    List<DeclaredColumns.Entry> own = List.copyOf(columns.values());
    List<DeclaredColumns.Entry> given =
        declared.applyTo(own.stream().map(DeclaredColumns.Entry::name).toList(), first().model());
    List<DeclaredColumns.Entry> entries = new ArrayList<>();
    for (int i = 0; i < own.size(); i++) {
      entries.add(
          given.get(i).type() != null
              ? given.get(i)
              : new DeclaredColumns.Entry(given.get(i).name(), own.get(i).type()));
    }
    List<String> keys = List.copyOf(columns.keySet());
    aliases.forEach(
        (name, column) ->
            entries.add(new DeclaredColumns.Entry(name, entries.get(keys.indexOf(column)).type())));
    return entries;
  }

  /** A warning, since a column that some files lack may only be spelt otherwise there. */
  Optional<String> lackingColumn() {
    return files.entrySet().stream()
        .filter(file -> file.getValue().fields().size() < columns.size())
        .findFirst()
        .map(
            file ->
                file.getKey()
                    + " lacks columns that other files have, which are NULL in its rows: "
                    + Excerpt.of(
                        String.join(
                            ", ",
                            columns.entrySet().stream()
                                .filter(
                                    column ->
                                        !file.getValue().fields().containsKey(column.getKey()))
                                .map(column -> column.getValue().name())
                                .toList())));
  }

  private Map<String, Integer> addColumns(List<DeclaredColumns.Entry> own) {
    List<String> names = ColumnNames.unique(own.stream().map(DeclaredColumns.Entry::name).toList());
    Map<String, Integer> fields = new HashMap<>();
    IntStream.range(0, names.size())
        .forEach(
            field -> {
              String key = ColumnNames.fold(names.get(field));
              fields.put(key, field);
              columns.putIfAbsent(
                  key, new DeclaredColumns.Entry(names.get(field), own.get(field).type()));
            });
    return fields;
  }
}
