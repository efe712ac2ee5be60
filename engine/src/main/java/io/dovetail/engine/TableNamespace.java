package io.dovetail.engine;

import io.dovetail.core.Suggestion;
import io.dovetail.core.UserException;
import io.dovetail.formats.TableDefinition;
import io.dovetail.sql.Statement;
import io.dovetail.sql.Statement.IfTaken;
import io.dovetail.sql.syntax.QueryTree;
import io.dovetail.sql.syntax.TableNames;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** What each name in FROM stands for: files, stored rows or a view. */
public final class TableNamespace {
  private final Configuration configuration;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  /** The name is as it was written. */
  private record Entry(String name, Object meaning) {}

  TableNamespace(Configuration configuration) {
    this.configuration = configuration;
  }

  public void declare(TableDefinition definition) throws IOException {
    if (claim(definition.name(), IfTaken.FAIL)) {
      put(definition.name(), new DeclaredTable(definition, configuration));
    }
  }

  /** Whether a statement is to define the name. */
  boolean claim(String name, IfTaken ifTaken) {
    boolean isTaken = entries.containsKey(TableNames.key(name));
    if (isTaken && ifTaken == IfTaken.FAIL) {
      throw new UserException(
          "the table "
              + name
              + " is declared twice; give one of them another name, or write CREATE OR REPLACE");
    }
    return !isTaken || ifTaken == IfTaken.REPLACE;
  }

  void put(String name, DeclaredTable files) {
    entries.put(TableNames.key(name), new Entry(name, files));
  }

  void put(String name, StoredTable rows) {
    entries.put(TableNames.key(name), new Entry(name, rows));
  }

  void put(QueryTree.Declaration view) {
    entries.put(TableNames.key(view.name().table()), new Entry(view.name().table(), view));
  }

  /** Until the returned action is run, the name means nothing. */
  Runnable hide(String name) {
    Entry hidden = entries.remove(TableNames.key(name));
    return () ->
        Optional.ofNullable(hidden).ifPresent(entry -> entries.put(TableNames.key(name), entry));
  }

  void drop(Statement.DropTable drop) {
    if (entries.remove(TableNames.key(drop.name())) == null && !drop.ifExists()) {
      throw new UserException(
          "there is no table or view " + drop.name() + Suggestion.of(drop.name(), names()));
    }
  }

  <T> Optional<T> find(String name, Class<T> kind) {
    return Optional.ofNullable(entries.get(TableNames.key(name)))
        .map(Entry::meaning)
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  /** By their keys. */
  <T> Map<String, T> all(Class<T> kind) {
    Map<String, T> all = new LinkedHashMap<>();
    entries.keySet().forEach(key -> find(key, kind).ifPresent(meaning -> all.put(key, meaning)));
    return all;
  }

  /** Without the files that a FROM has named. */
  List<String> names() {
    return entries.values().stream()
        .map(Entry::name)
        .filter(name -> !TableNames.isFile(name))
        .toList();
  }
}
