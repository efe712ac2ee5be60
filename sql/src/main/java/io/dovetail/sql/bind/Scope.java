package io.dovetail.sql.bind;

import io.dovetail.core.Suggestion;
import io.dovetail.core.UserException;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Untyped;
import io.dovetail.planner.logical.Columns;
import io.dovetail.planner.logical.Lists;
import io.dovetail.sql.syntax.Alias;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns that a FROM clause makes visible. */
record Scope(List<Scope.Entry> entries) {
  static final Scope EMPTY = new Scope(List.of());

  private static final int MAX_LISTED = 40;

  /**
   * One column.
   *
   * @param table empty for the column that USING merges
   * @param hidden whether {@code *} leaves it out
   * @param needsTable whether USING has merged it, so that only its full name finds it
   */
  record Entry(String table, String name, Expr value, boolean needsTable, boolean hidden) {
    String fullName() {
      return table.isEmpty() ? name : table + "." + name;
    }
  }

  static Scope of(String table, List<Output> outputs, Set<Integer> hidden) {
    return new Scope(
        IntStream.range(0, outputs.size())
            .mapToObj(
                i ->
                    new Entry(
                        table,
                        outputs.get(i).name(),
                        outputs.get(i).value(),
                        false,
                        hidden.contains(i)))
            .toList());
  }

  /** The columns of a join as those of one table. */
  Scope renamed(Alias alias) {
    List<Entry> all =
        columnsOf(List.of()).stream().sorted(Comparator.comparing(Entry::hidden)).toList();
    List<String> names = Output.names(Lists.map(all, Entry::name), alias);
    return new Scope(
        IntStream.range(0, all.size())
            .mapToObj(
                i ->
                    new Entry(
                        alias.table(),
                        names.get(i),
                        all.get(i).value(),
                        false,
                        all.get(i).hidden()))
            .toList());
  }

  /** Whether one of the columns is this scope's. */
  boolean hasAny(Set<ColumnRef> columns) {
    return !Collections.disjoint(columns, Columns.readBy(Lists.map(entries, Entry::value)));
  }

  /** Whether a name is this scope's to resolve, and not that of a query around it. */
  boolean knows(List<String> name) {
    return !tableOf(name).isEmpty()
        || named(List.of(), String.join(".", name)).findAny().isPresent();
  }

  Scope beside(Scope right) {
    for (String table : right.tables()) {
      if (tables().stream().anyMatch(table::equalsIgnoreCase)) {
        throw new UserException(
            "FROM has two tables called "
                + table
                + "; give one an alias, as in "
                + table
                + " AS b");
      }
    }
    return new Scope(Stream.concat(entries.stream(), right.entries.stream()).toList());
  }

  /** What {@code *} or {@code table.*} stands for. */
  List<Entry> star(List<String> table) {
    return columnsOf(table).stream().filter(entry -> !entry.hidden()).toList();
  }

  /**
   * A name's first part, if that is a table. The rest is the column's name, which may have dots.
   */
  private List<String> tableOf(List<String> name) {
    return name.size() > 1 && tables().stream().anyMatch(name.get(0)::equalsIgnoreCase)
        ? name.subList(0, 1)
        : List.of();
  }

  private Stream<Entry> named(List<String> table, String column) {
    return columnsOf(table).stream().filter(entry -> entry.name().equalsIgnoreCase(column));
  }

  private List<Entry> columnsOf(List<String> table) {
    if (table.isEmpty()) {
      return entries.stream().filter(entry -> !entry.needsTable()).toList();
    }
    List<Entry> found =
        entries.stream()
            .filter(entry -> table.size() == 1 && entry.table().equalsIgnoreCase(table.get(0)))
            .toList();
    if (found.isEmpty()) {
      throw new UserException(
          "there is no table "
              + String.join(".", table)
              + " here"
              + (tables().isEmpty()
                  ? "; name it in FROM, unless it is on the left of this subquery, which then needs LATERAL"
                  : "; FROM has "
                      + String.join(", ", tables())
                      + Suggestion.of(String.join(".", table), tables())));
    }
    return found;
  }

  Optional<Entry> find(List<String> name) {
    List<String> table = tableOf(name);
    List<Entry> found =
        named(table, String.join(".", name.subList(table.size(), name.size()))).toList();
    if (found.size() > 1) {
      throw new UserException(
          "the column "
              + String.join(".", name)
              + " is ambiguous: it could be "
              + found.stream().map(Entry::fullName).collect(Collectors.joining(" or ")));
    }
    return found.stream().findFirst();
  }

  Entry get(List<String> name) {
    return get(name, List.of());
  }

  /** The other names are those that the place also knows, for the guess at a misspelt one. */
  Entry get(List<String> name, List<String> others) {
    return find(name).orElseThrow(() -> noColumn(name, others));
  }

  private UserException noColumn(List<String> name, List<String> others) {
    boolean mayBeMember =
        name.size() == 1
            || !tableOf(name).isEmpty()
            || name.get(0).equalsIgnoreCase("parent")
            || named(List.of(), name.get(0)).findAny().isPresent();
    List<Entry> known = columnsOf(mayBeMember ? tableOf(name) : name.subList(0, 1));
    String listed =
        known.stream().limit(MAX_LISTED).map(Entry::fullName).collect(Collectors.joining(", "));
    List<String> column = name.subList(tableOf(name).size(), name.size());
    List<String> near =
        Lists.concat(Lists.map(known, Entry::name), tableOf(name).isEmpty() ? others : List.of());
    return new UserException(
        "there is no column "
            + String.join(".", name)
            + (known.isEmpty()
                ? "; text goes in single quotes"
                : "; the columns are "
                    + listed
                    + (known.size() > MAX_LISTED ? " and more, which dovetail describe shows" : ""))
            + Suggestion.of(String.join(".", column), near),
        new NoSuchElementException());
  }

  /** The names of the columns, without their tables' and with them. */
  static List<String> spellings(List<Entry> columns) {
    return Lists.concat(Lists.map(columns, Entry::name), Lists.map(columns, Entry::fullName));
  }

  Optional<String> nameOf(int column) {
    return entries.stream()
        .filter(
            entry ->
                (entry.value() instanceof ColumnRef || Untyped.is(entry.value()))
                    && entry.value().columns().get(column))
        .findFirst()
        .map(Entry::fullName);
  }

  private List<String> tables() {
    return entries.stream().map(Entry::table).filter(table -> !table.isEmpty()).distinct().toList();
  }
}
