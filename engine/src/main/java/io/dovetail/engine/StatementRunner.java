package io.dovetail.engine;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Field;
import io.dovetail.core.store.Dataset;
import io.dovetail.engine.report.PlanText;
import io.dovetail.engine.report.Stage;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.registry.ResultFormats;
import io.dovetail.planner.logical.Lists;
import io.dovetail.relational.write.Destination;
import io.dovetail.sql.Statement;
import io.dovetail.sql.syntax.Alias;
import io.dovetail.sql.syntax.QueryTree;
import java.io.IOException;
import java.util.List;

/**
 * Runs one statement.
 *
 * @param explaining whether to only add the stages that it would run, and change nothing beyond
 *     this run
 */
record StatementRunner(Queries queries, ResultTarget target, boolean explaining) {
  void run(Statement statement) throws IOException {
    Definitions definitions = queries.definitions();
    TableCatalog tables = definitions.tables;
    IndexStatements indexes = new IndexStatements(tables, queries.site(), queries.timeline());
    tables.startStatement();
    if (statement instanceof Statement.Result result) {
      deliver(bindingOf(result), target);
    } else if (statement instanceof Statement.Copy copy) {
      copy(copy);
    } else if (statement instanceof Statement.CreateTableAs table) {
      store(table);
    } else if (statement instanceof Statement.CreateView view) {
      define(view);
    } else if (statement instanceof Statement.DropTable drop) {
      tables.names().drop(drop);
    } else if (statement instanceof Statement.DeclareTable table) {
      declare(table);
    } else if (statement instanceof Statement.CreateIndex index && !explaining) {
      queries.untilReadRight(() -> indexes.create(index));
    } else if (statement instanceof Statement.DropIndex index && !explaining) {
      indexes.drop(index);
    } else {
      definitions.functions.define(statement, !explaining);
    }
  }

  private void deliver(Queries.Binding binding, ResultTarget to) throws IOException {
    if (explaining) {
      queries.explain(binding, (query, rows) -> {});
    } else {
      queries.run(
          binding,
          (query, last) -> to.deliver(query.fields(), last.rows(), last.stored(), last.runner()));
    }
  }

  private Queries.Binding bindingOf(Statement.Result result) throws IOException {
    TableCatalog tables = queries.definitions().tables;
    if (result instanceof Statement.Query query) {
      return queries.of(query, false);
    }
    if (result instanceof XQueryStatement query) {
      return () -> query.bind(tables, queries.site().configuration());
    }
    if (result instanceof Statement.Describe describe) {
      return () ->
          Listing.of(
              List.of("column_name", "column_type"),
              Lists.map(
                  queries.of(describe.query(), false).bind().fields(),
                  field -> List.of(field.name(), field.type().name())));
    }
    if (result instanceof Statement.Explain explain) {
      return explaining ? queries.of(explain.query(), false) : plan(explain);
    }
    return result instanceof Statement.ShowJoins
        ? queries.definitions().functions::joins
        : () ->
            Listing.of(
                List.of("name", "kind"),
                tables.tableNames().stream()
                    .sorted(String.CASE_INSENSITIVE_ORDER)
                    .map(name -> List.of(name, tables.view(name).isPresent() ? "VIEW" : "TABLE"))
                    .toList());
  }

  private Queries.Binding plan(Statement.Explain explain) throws IOException {
    Queries own =
        explain.analyze()
            ? queries
            : new Queries(queries.definitions(), queries.site(), queries.timeline().aside());
    int before = own.timeline().stages().size();
    if (explain.analyze()) {
      own.run(own.of(explain.query(), false), (query, last) -> last.store("result"));
    } else {
      own.explain(own.of(explain.query(), false), (query, rows) -> {});
    }
    List<Stage> stages = own.timeline().stages();
    String text = PlanText.of(stages.subList(before, stages.size()));
    return () -> Listing.of(List.of("plan"), text.lines().map(List::of).toList());
  }

  private void copy(Statement.Copy copy) throws IOException {
    String format =
        copy.format()
            .orElseGet(
                () ->
                    ResultFormats.nameFor(
                        copy.location(),
                        Destination.namesOneFile(copy.location()),
                        "(FORMAT name)"));
    Queries.Binding binding = queries.of(copy.query(), false);
    if (explaining) {
      deliver(binding, target);
      return;
    }
    Destination destination =
        new Destination(
            copy.location(),
            ResultFormats.named(format),
            copy.overwrite(),
            queries.site().configuration());
    deliver(binding, (fields, rows, stored, runner) -> destination.write(fields, rows, runner));
    queries.definitions().tables.noteWritten();
  }

  private void store(Statement.CreateTableAs table) throws IOException {
    TableNamespace names = queries.definitions().tables.names();
    if (!names.claim(table.name(), table.ifTaken())) {
      return;
    }
    Queries.Binding binding = queries.of(table.query(), true);
    if (explaining) {
      queries.explain(
          binding,
          (query, rows) ->
              names.put(
                  table.name(),
                  StoredTable.of(
                      query,
                      new Dataset(Field.types(query.fields()), List.of()),
                      Math.round(rows))));
      return;
    }
    queries.run(
        binding,
        (query, last) -> {
          Dataset rows = last.store("table " + table.name());
          names.put(table.name(), StoredTable.of(query, rows, rows.rows()));
        });
  }

  /**
   * It is bound once to check it, while its name means nothing, so that no view can come to read
   * itself.
   */
  private void define(Statement.CreateView view) throws IOException {
    TableNamespace names = queries.definitions().tables.names();
    if (!names.claim(view.name(), view.ifTaken())) {
      return;
    }
    Runnable restore = names.hide(view.name());
    try {
      int width = queries.of(view.query(), true).bind().fields().size();
      if (view.columns().size() > width) {
        throw new UserException(
            "the view "
                + view.name()
                + " names "
                + view.columns().size()
                + " columns, but its query has "
                + width);
      }
    } finally {
      restore.run();
    }
    names.put(
        new QueryTree.Declaration(
            new Alias(view.name(), view.columns()), true, view.query().tree()));
  }

  /**
   * Those of a whole script are declared before it starts, so that the command line can replace
   * them.
   */
  private void declare(Statement.DeclareTable table) throws IOException {
    TableCatalog tables = queries.definitions().tables;
    if (tables.isInteractive() && tables.names().claim(table.name(), table.ifTaken())) {
      DeclaredTable files =
          new DeclaredTable(
              new TableDefinition(table.name(), table.location(), table.options()),
              queries.site().configuration());
      files.refresh();
      tables.names().put(table.name(), files);
    }
  }
}
