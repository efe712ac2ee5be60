package io.dovetail.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.Locations;
import io.dovetail.core.UserException;
import io.dovetail.engine.Request;
import io.dovetail.engine.XQueryStatement;
import io.dovetail.formats.TableDefinition;
import io.dovetail.planner.logical.Lists;
import io.dovetail.sql.Script;
import io.dovetail.sql.Statement;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The SQL of a command: given in line, or in a file. */
final class ScriptOptions {
  @Parameters(arity = "0..1", paramLabel = "QUERY", description = "The query.")
  @Nullable String sql;

  @Option(
      names = {"-f", "--file"},
      paramLabel = "SCRIPT",
      description = "Read the query from a file, or with - from standard input.")
  @Nullable String file;

  @Option(
      names = {"-p", "--param"},
      paramLabel = "NAME=VALUE",
      description = "The value of :NAME in SQL, or of the external variable NAME in XQuery.")
  List<String> parameters = new ArrayList<>();

  @Option(
      names = "--xquery",
      description = "The query is XQuery, as it is in a file that ends in .xq, .xquery or .jq.")
  boolean xquery;

  private final Map<String, String> paths = new HashMap<>();

  boolean isXQuery() {
    return xquery || (file != null && file.matches("(?is).*\\.(xq|xqy|xquery|jq)"));
  }

  /** The script with its tables and those of the command line; it may be empty. */
  Request request(TableOptions tables) {
    if (sql != null && file != null) {
      throw new UserException("give either a query or -f SCRIPT, not both");
    }
    String text = sql != null ? sql : file != null ? read(file) : "";
    if (isXQuery()) {
      String base = new File(besideScript(".")).getAbsoluteFile().toURI().toString();
      paths.put(XQueryStatement.BASE, base);
      Script query = XQueryStatement.script(text, base, parameters());
      List<TableDefinition> given = tables.definitions(List.of());
      return new Request(
          text,
          query,
          Lists.concat(
              given,
              query.all(XQueryStatement.class).get(0).pathsBeside(given, this::besideScript)));
    }
    Script script =
        Script.parse(
            text, parameters(), written -> paths.computeIfAbsent(written, this::besideScript));
    return new Request(
        text,
        script,
        tables.definitions(
            script.all(Statement.DeclareTable.class).stream()
                .map(table -> new TableDefinition(table.name(), table.location(), table.options()))
                .toList()));
  }

  Request requestWithWork(TableOptions tables) {
    Request request = request(tables);
    if (request.script().statements().stream().allMatch(Statement.DeclareTable.class::isInstance)) {
      throw new UserException(
          sql != null || file != null
              ? "the SQL holds no query"
              : "give a query in quotes, or a script with -f");
    }
    return request;
  }

  /** Where each path that the script writes lies. */
  Map<String, String> paths() {
    return paths;
  }

  Map<String, String> parameters() {
    Map<String, String> values = new HashMap<>();
    parameters.stream()
        .map(parameter -> TableOptions.split(parameter, "--param", "NAME=VALUE"))
        .forEach(pair -> values.put(pair.getKey(), pair.getValue()));
    return values;
  }

  private String besideScript(String location) {
    if (file == null
        || file.equals("-")
        || location.startsWith("/")
        || Locations.hasScheme(location)) {
      return location;
    }
    return new File(new File(file).getAbsoluteFile().getParentFile(), location)
        .toPath()
        .normalize()
        .toString();
  }

  private static String read(String file) {
    try (InputStream in =
        file.equals("-") ? System.in : Files.newInputStream(new File(file).toPath())) {
      byte[] bytes = in.readNBytes(2 * Script.MAX_CHARACTERS + 4);
      Script.requireShort(bytes.length / 2 - 1);
      boolean utf16 = bytes.length >= 2 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe;
      String text = (utf16 ? UTF_16 : UTF_8).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (NoSuchFileException e) {
      throw new UserException("the script " + file + " does not exist", e);
    } catch (CharacterCodingException e) {
      throw new UserException("the script " + file + " is not UTF-8 text; save it as UTF-8", e);
    } catch (IOException e) {
      throw new UserException("cannot read the script " + file + ": " + e.getMessage(), e);
    }
  }
}
