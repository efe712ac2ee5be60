package io.dovetail.cli;

import io.dovetail.engine.BuiltIns;
import io.dovetail.engine.Conversation;
import io.dovetail.planner.logical.Lists;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/**
 * Offers keywords, functions, tables, and the columns of the tables and files that the line names.
 */
record Completions(Conversation conversation) implements Completer {
  private static final List<String> KEYWORDS =
      List.of(
          "SELECT",
          "FROM",
          "WHERE",
          "GROUP",
          "ORDER",
          "HAVING",
          "LIMIT",
          "JOIN",
          "LEFT",
          "USING",
          "DISTINCT",
          "BETWEEN",
          "EXISTS",
          "EXCLUDE",
          "CREATE",
          "TABLE",
          "TABLES",
          "VIEW",
          "INDEX",
          "DROP",
          "COPY",
          "DESCRIBE",
          "SHOW",
          "EXPLAIN",
          "ANALYZE",
          "SET",
          "UNION",
          "WITH");
  private static final Pattern FILE = Pattern.compile("(?i)\\b(?:from|join)\\s+('[^']+')");

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    names(line.line())
        .forEach(
            (name, kind) ->
                candidates.add(
                    new Candidate(name, name, kind, null, null, null, kind.equals("keywords"))));
  }

  /** With the kind of each. */
  Map<String, String> names(String line) {
    Map<String, String> names = new LinkedHashMap<>();
    List<String> tables = firstColumn("SHOW TABLES");
    List<String> words = List.of(line.toLowerCase(Locale.ROOT).split("[^\\p{L}\\p{N}_]+"));
    List<String> named =
        Lists.concat(
            tables.stream()
                .filter(table -> words.contains(table.toLowerCase(Locale.ROOT)))
                .map(Completions::quoted)
                .toList(),
            FILE.matcher(line).results().map(file -> file.group(1)).toList());
    // Before FROM has been typed, any table may be meant.
    for (String table : named.isEmpty() ? Lists.map(tables, Completions::quoted) : named) {
      firstColumn("DESCRIBE " + table)
          .forEach(column -> names.putIfAbsent(quoted(column), "columns"));
    }
    tables.forEach(table -> names.put(quoted(table), "tables"));
    Map.of("keywords", KEYWORDS, "functions", BuiltIns.names(), "commands", Shell.COMMANDS)
        .forEach((kind, all) -> all.forEach(name -> names.putIfAbsent(name, kind)));
    return names;
  }

  private List<String> firstColumn(String sql) {
    try {
      return Lists.map(conversation.ask(sql), row -> Console.harmless(String.valueOf(row.get(0))));
    } catch (IOException | RuntimeException reportedOnceItIsQueried) {
      return List.of();
    }
  }

  private static String quoted(String name) {
    return name.matches("[\\p{L}_][\\p{L}\\p{N}_]*")
        ? name
        : '"' + name.replace("\"", "\"\"") + '"';
  }
}
