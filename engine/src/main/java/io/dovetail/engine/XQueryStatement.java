package io.dovetail.engine;

import io.dovetail.core.UserException;
import io.dovetail.core.store.Serialized;
import io.dovetail.engine.checkpoint.Digest;
import io.dovetail.formats.Table;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.files.InputFile;
import io.dovetail.planner.logical.Lists;
import io.dovetail.sql.Script;
import io.dovetail.sql.Statement;
import io.dovetail.xquery.XQuery;
import io.dovetail.xquery.bind.XQueryBinder;
import io.dovetail.xquery.run.ItemTable;
import java.io.IOException;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** An XQuery as a script's only statement. */
public record XQueryStatement(XQuery query) implements Statement.Foreign {
  /** Among the paths of a submission, the one that makes its text an XQuery. */
  public static final String BASE = "the base URI of the XQuery";

  public static Script script(String text, String base, Map<String, String> parameters) {
    Script.requireShort(text.length());
    XQuery query = new XQuery(text, URI.create(base), parameters);
    return new Script(List.of(new XQueryStatement(query)), query.identity());
  }

  /** A table for each collection that names a path, and none of the given tables. */
  public List<TableDefinition> pathsBeside(
      List<TableDefinition> tables, UnaryOperator<String> locate) {
    List<String> names = Lists.map(tables, TableDefinition::name);
    return query.collections().stream()
        .filter(name -> tableOf(name, names).isEmpty())
        .map(name -> new TableDefinition(name, locate.apply(name), Map.of()))
        .toList();
  }

  io.dovetail.planner.logical.Query bind(TableCatalog tables, Configuration configuration)
      throws IOException {
    List<String> declared =
        Lists.filter(tables.tableNames(), name -> tables.declared(name).isPresent());
    Map<String, List<InputFile>> collections = new LinkedHashMap<>();
    for (String name :
        Lists.concat(query.collections(), query.computesCollections() ? declared : List.of())) {
      try {
        collections.put(name, tables.filesOf(tableOf(name, declared).orElse(name)));
      } catch (UserException e) {
        throw new UserException("FODC0002: " + e.getMessage(), e);
      }
    }
    XQueryBinder.Bound bound = query.bind(collections, configuration);
    for (Map.Entry<String, Table> table : bound.tables().entrySet()) {
      tables.addDerived(
          table.getKey(),
          table.getValue(),
          Digest.of(Serialized.toBytes(((ItemTable) table.getValue()).scan())));
    }
    return bound.query();
  }

  /** VXQuery's queries write {@code collection("/sensors")}. */
  private static Optional<String> tableOf(String collection, List<String> tables) {
    return Stream.of(collection, collection.replaceFirst("^/", ""))
        .flatMap(name -> tables.stream().filter(name::equalsIgnoreCase))
        .findFirst();
  }
}
