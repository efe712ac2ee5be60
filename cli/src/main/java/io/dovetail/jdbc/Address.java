package io.dovetail.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.Locations;
import io.dovetail.core.Setting;
import io.dovetail.core.UserException;
import io.dovetail.core.hadoop.Access;
import io.dovetail.core.hadoop.QuickLocalFileSystem;
import io.dovetail.engine.Conversation;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.registry.Tables;
import io.dovetail.sql.syntax.TableNames;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;

/**
 * What a URL and its properties say.
 *
 * @param folder each of its files and folders is a table; empty for none
 */
record Address(String folder, Map<String, String> keys) {
  private static final String TABLE = "table.";
  private static final String WITH = "with.";

  static Address parse(String text, Properties properties) {
    Map<String, String> keys = new TreeMap<>();
    properties.stringPropertyNames().forEach(key -> keys.put(key, properties.getProperty(key)));
    String[] parts = text.split("[?;]", 2);
    for (String pair :
        parts.length == 1 || parts[1].isEmpty() ? new String[0] : parts[1].split("[&;]", 0)) {
      String[] sides = pair.split("=", 2);
      if (sides.length < 2
          || !(sides[0].contains(".") || Set.of("user", "password").contains(sides[0]))) {
        throw new UserException(
            "the URL has '"
                + pair
                + "'; write table.NAME=PATH, with.NAME.KEY=VALUE or a setting such as dovetail.planner=static");
      }
      keys.put(sides[0], java.net.URLDecoder.decode(sides[1].replace("+", "%2B"), UTF_8));
    }
    return new Address(parts[0], keys);
  }

  Conversation open() throws IOException {
    Configuration configuration = new JobConf();
    // A client may have loaded the driver with a class loader of its own.
    configuration.setClassLoader(Address.class.getClassLoader());
    QuickLocalFileSystem.install(Setting.addDefaults(configuration));
    keys.forEach(
        (key, value) -> {
          if (key.contains(".") && !key.startsWith(TABLE) && !key.startsWith(WITH)) {
            configuration.set(key, value, "the JDBC URL");
          }
        });
    Access.require(configuration);
    Map<String, TableDefinition> tables = inFolder(configuration);
    under(TABLE)
        .forEach(
            (name, location) -> tables.put(name, new TableDefinition(name, location, Map.of())));
    under(WITH)
        .forEach(
            (key, value) -> {
              int dot = key.lastIndexOf('.');
              if (dot < 0
                  || tables.computeIfPresent(
                          key.substring(0, dot),
                          (name, table) ->
                              table.with(
                                  Map.of(key.substring(dot + 1).toLowerCase(Locale.ROOT), value)))
                      == null) {
                throw new UserException(WITH + key + " names no table; write with.NAME.KEY=VALUE");
              }
            });
    return new Conversation(configuration, List.copyOf(tables.values()));
  }

  private Map<String, String> under(String prefix) {
    return keys.keySet().stream()
        .filter(key -> key.startsWith(prefix))
        .collect(Collectors.toMap(key -> key.substring(prefix.length()), keys::get));
  }

  /**
   * A table is named after its file; after the whole name, where two differ only in their endings.
   */
  private Map<String, TableDefinition> inFolder(Configuration configuration) throws IOException {
    Map<String, TableDefinition> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    if (folder.isEmpty()) {
      return tables;
    }
    Path path = Locations.path(folder);
    FileSystem fileSystem = path.getFileSystem(configuration);
    if (!fileSystem.exists(path)) {
      throw new UserException("there is no folder " + folder);
    }
    for (FileStatus child : new TreeSet<>(List.of(fileSystem.listStatus(path)))) {
      String name = child.getPath().getName();
      if (!name.startsWith(".")
          && !name.startsWith("_")
          && (child.isDirectory() || Tables.isTableFile(child))) {
        String table =
            tables.containsKey(TableNames.aliasOf(name)) ? name : TableNames.aliasOf(name);
        tables.put(table, new TableDefinition(table, child.getPath().toString(), Map.of()));
      }
    }
    return tables;
  }
}
