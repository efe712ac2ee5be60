package io.dovetail.formats.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.dovetail.formats.files.ColumnNames;
import io.dovetail.formats.files.InputFile;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the {@code key=value} folders above a table's files say. */
final class FolderKeys {
  private static final Set<String> NULLS = Set.of("__HIVE_DEFAULT_PARTITION__", "NULL");

  /** As first spelt, by their folded names. */
  private final Map<String, String> names = new LinkedHashMap<>();

  private final Map<InputFile, Map<String, String>> values = new HashMap<>();

  /** Only the folders below the root count, and those that its glob matches. */
  FolderKeys(String root, List<InputFile> files) {
    String[] above = root.split("/", -1);
    for (InputFile file : files) {
      String[] folders = file.location().split("/", -1);
      int first = Arrays.mismatch(above, folders);
      Map<String, String> own = new HashMap<>();
      for (int i = first; first >= 0 && i < folders.length - 1; i++) {
        int equals = folders[i].indexOf('=');
        if (equals > 0) {
          String name = unescaped(folders[i].substring(0, equals));
          String value = folders[i].substring(equals + 1);
          names.putIfAbsent(ColumnNames.fold(name), name);
          own.put(ColumnNames.fold(name), NULLS.contains(value) ? "" : unescaped(value));
        }
      }
      values.put(file, own);
    }
  }

  List<String> names() {
    return List.copyOf(names.values());
  }

  /** Empty for NULL. */
  String value(String key, InputFile file) {
    return requireNonNull(values.get(file)).getOrDefault(ColumnNames.fold(key), "");
  }

  /** In order, and without NULL. */
  List<String> distinctValues(String key) {
    return values.keySet().stream()
        .map(file -> value(key, file))
        .filter(value -> !value.isEmpty())
        .distinct()
        .sorted()
        .toList();
  }

  /**
   * Whether zeros were put before small numbers to make their folders sort, as with months and
   * hours. Longer digits with a zero first, such as postcodes, are codes.
   */
  boolean isPaddedNumber(String key) {
    String digits = ColumnNames.fold(key).matches("doy|.*day.*") ? "\\d{1,3}" : "\\d{1,2}";
    List<String> all = distinctValues(key);
    return all.stream().anyMatch(value -> value.length() > 1 && value.startsWith("0"))
        && all.stream().allMatch(value -> value.matches(digits));
  }

  /** Hive escapes with percent signs, but leaves a plus as it is. */
  private static String unescaped(String name) {
    if (name.indexOf('%') < 0) {
      return name;
    }
    String decoded =
        URLDecoder.decode(name.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    // What is not UTF-8 was not escaped, as in 50%de.
    return decoded.contains("\uFFFD") ? name : decoded;
  }
}
