package io.dovetail.cli;

import io.dovetail.core.UserException;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Field;
import io.dovetail.engine.JoinCatalog;
import io.dovetail.engine.index.TableIndexes;
import io.dovetail.formats.Doubt;
import io.dovetail.formats.Table;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.registry.Staging;
import io.dovetail.formats.registry.Tables;
import io.dovetail.planner.order.Amounts;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "describe",
    description = "Show each table's detected format, columns and types.",
    sortOptions = false)
final class DescribeCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Mixin final ScriptOptions script = new ScriptOptions();
  @Mixin final TableOptions tables = new TableOptions();

  DescribeCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    Console console = invocation.console();
    List<TableDefinition> definitions = script.request(tables).tables();
    if (definitions.isEmpty()) {
      throw new UserException("there is no table to describe; name one with -t NAME=PATH");
    }
    Configuration configuration = tables.configuration(invocation);
    StringJoiner text = new StringJoiner("\n");
    for (TableDefinition definition : definitions) {
      TableDefinition found = definition.at(Staging.resolve(definition.location(), configuration));
      TableIndexes indexes =
          new TableIndexes(found, new JoinCatalog(configuration).indexes(), configuration);
      text.add(
          describe(definition, Tables.open(found.with(indexes.options()), configuration))
              + indexes.describe().stream()
                  .map(line -> "  " + line + "\n")
                  .collect(Collectors.joining()));
    }
    console.print(text.toString());
    return 0;
  }

  private static String describe(TableDefinition definition, Table table) throws IOException {
    StringBuilder text = new StringBuilder(definition.name() + ": " + definition.location() + "\n");
    text.append("  ")
        .append(table.format())
        .append("; about ")
        .append(Amounts.count((double) table.estimatedRows()))
        .append(" rows\n");
    int width = table.fields().stream().mapToInt(field -> field.name().length()).max().orElse(0);
    for (int i = 0; i < table.fields().size(); i++) {
      Field field = table.fields().get(i);
      ReferenceSystem system =
          field.type().isSpatial() ? Tables.system(definition, table, i) : ReferenceSystem.UNKNOWN;
      text.append("  ")
          .append(field.name())
          .append(" ".repeat(width - field.name().length() + 2))
          .append(field.type())
          .append(system.isKnown() ? " in " + system : "")
          .append(table.hidden().contains(i) ? "  (not in *)\n" : "\n");
    }
    Stream.concat(table.warnings().stream(), table.doubts().values().stream().map(Doubt::message))
        .forEach(note -> text.append("  note: ").append(note).append('\n'));
    return text.toString();
  }
}
