package io.dovetail.cli;

import io.dovetail.core.Setting;
import io.dovetail.core.Suggestion;
import io.dovetail.core.UserException;
import io.dovetail.formats.TableDefinition;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Option;

/** The options that declare tables and settings. */
final class TableOptions {
  @Option(
      names = {"-t", "--table"},
      paramLabel = "NAME=PATH",
      description = "A table: a file, folder or glob on any Hadoop file system.")
  List<String> tables = new ArrayList<>();

  @Option(
      names = "--with",
      paramLabel = "NAME.KEY=VALUE",
      description =
          "How to read a table: format, header, delimiter, encoding, columns, date-format, decimal, path, on-error; see docs/formats.md.")
  List<String> options = new ArrayList<>();

  @Option(
      names = "-D",
      paramLabel = "KEY=VALUE",
      description = "A Hadoop or dovetail.* setting; see conf/dovetail-default.xml.")
  List<String> settings = new ArrayList<>();

  Configuration configuration(Invocation invocation) throws IOException {
    List<Map.Entry<String, String>> given =
        settings.stream().map(setting -> split(setting, "-D", "KEY=VALUE")).toList();
    given.forEach(setting -> Setting.checkKey(setting.getKey()));
    return invocation.configuration(given);
  }

  /** The tables of the command line, and those of a script that it does not replace. */
  List<TableDefinition> definitions(List<TableDefinition> inScript) {
    List<TableDefinition> all = new ArrayList<>();
    for (String table : tables) {
      Map.Entry<String, String> pair = split(table, "-t", "NAME=PATH");
      all.add(new TableDefinition(pair.getKey(), pair.getValue(), Map.of()));
    }
    List<TableDefinition> given = List.copyOf(all);
    inScript.stream().filter(table -> indexOf(table.name(), given) < 0).forEach(all::add);
    for (String option : options) {
      Map.Entry<String, String> pair = split(option, "--with", "NAME.KEY=VALUE");
      int dot = pair.getKey().lastIndexOf('.');
      int table = dot < 0 ? -1 : indexOf(pair.getKey().substring(0, dot), all);
      if (table < 0) {
        List<String> names = all.stream().map(TableDefinition::name).toList();
        throw new UserException(
            "--with "
                + option
                + " names no table; write NAME.KEY=VALUE with one of: "
                + String.join(", ", names)
                + (dot < 0 ? "" : Suggestion.of(pair.getKey().substring(0, dot), names)));
      }
      all.set(
          table,
          all.get(table)
              .with(
                  Map.of(
                      pair.getKey().substring(dot + 1).toLowerCase(Locale.ROOT), pair.getValue())));
    }
    return all;
  }

  private static int indexOf(String name, List<TableDefinition> tables) {
    return IntStream.range(0, tables.size())
        .filter(i -> tables.get(i).name().equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }

  static Map.Entry<String, String> split(String argument, String option, String shape) {
    int equals = argument.indexOf('=');
    if (equals < 0 || argument.substring(0, equals).isBlank()) {
      throw new UserException(option + " takes " + shape + ", but was given '" + argument + "'");
    }
    return Map.entry(argument.substring(0, equals).strip(), argument.substring(equals + 1));
  }
}
