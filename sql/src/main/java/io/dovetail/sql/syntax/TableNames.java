package io.dovetail.sql.syntax;

import java.util.Locale;
import java.util.stream.Stream;

/**
 * A table's name is matched whatever its case, unless it is a path in quotes, which is how a file
 * in FROM is known.
 */
public final class TableNames {
  private TableNames() {}

  public static String ofFile(String location) {
    return "'" + location + "'";
  }

  public static boolean isFile(String name) {
    return name.startsWith("'");
  }

  public static String key(String name) {
    return isFile(name) ? name : name.toLowerCase(Locale.ROOT);
  }

  /** The last name of the path that is no pattern, without its endings. */
  public static String aliasOf(String path) {
    return Stream.of(path.split("/"))
        .map(name -> name.replaceFirst("\\..*", ""))
        .filter(name -> name.matches("[^*?\\[{]+"))
        .reduce((first, second) -> second)
        .orElse("file");
  }
}
