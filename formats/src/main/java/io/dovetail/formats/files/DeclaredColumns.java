package io.dovetail.formats.files;

import io.dovetail.core.data.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The option {@code columns}: names, each with or without a type. It lists all columns in order, or
 * some of them by the names that they have.
 */
public final class DeclaredColumns {
  private static final String KEY = "columns";
  private static final String ENTRY =
      "(?i)\\s*(?:\"((?:[^\"]|\"\")++)\"|([^\\s,\":]+))(?:[\\s:]+([a-z]\\w*)(?:\\s+precision)?\\s*(?:\\([\\d\\s,]*\\))?)?\\s*(,|$)";

  /** A null type is left to detection. */
  public record Entry(String name, @Nullable Type type) {}

  private final TableOptions options;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  public DeclaredColumns(TableOptions options) {
    this.options = options;
    options.get(KEY).ifPresent(this::parse);
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  public int size() {
    return entries.size();
  }

  /** Whether there are declared names, and all of them occur in the list. */
  public boolean areAmong(List<String> names) {
    return !isEmpty()
        && names.stream()
            .map(name -> ColumnNames.fold(name.strip()))
            .collect(Collectors.toSet())
            .containsAll(entries.keySet());
  }

  /** One entry for each column, given the names that they have without the option. */
  public List<Entry> applyTo(List<String> names, InputFile file) {
    if (isEmpty() || areAmong(names)) {
      List<Entry> applied = new ArrayList<>();
      for (String name : names) {
        applied.add(entries.getOrDefault(ColumnNames.fold(name), new Entry(name, null)));
      }
      return applied;
    }
    if (size() != names.size()) {
      throw options.badValue(
          KEY,
          "it lists "
              + size()
              + " but "
              + file
              + " has "
              + names.size()
              + " columns, "
              + Excerpt.of(String.join(", ", names))
              + "; list them all, or some by these names");
    }
    return List.copyOf(entries.values());
  }

  private void parse(String text) {
    Matcher entry = Pattern.compile(ENTRY).matcher(text);
    int at = 0;
    do {
      if (!entry.region(at, text.length()).lookingAt()) {
        throw options.badValue(KEY, "write it as: id BIGINT, name, \"first day\" DATE");
      }
      String name = entry.group(1) != null ? entry.group(1).replace("\"\"", "\"") : entry.group(2);
      Type type = entry.group(3) == null ? null : type(entry.group(3));
      if (entries.put(ColumnNames.fold(name), new Entry(name, type)) != null) {
        throw options.badValue(
            KEY, "it names " + Excerpt.of(name) + " twice; give each column its own name");
      }
      at = entry.end();
    } while (!entry.group(4).isEmpty());
  }

  private Type type(String name) {
    return Type.named(name)
        .filter(type -> type != Type.GEOGRAPHY)
        .orElseThrow(
            () ->
                options.badValue(
                    KEY,
                    name
                        + " is not a type; the types are BOOLEAN, BIGINT, DOUBLE, DECIMAL, VARCHAR, DATE, TIME, TIMESTAMP, TIMESTAMP_NS, INTERVAL, GEOMETRY, and a name with spaces needs double quotes"));
  }

  public List<Entry> entries() {
    return List.copyOf(entries.values());
  }
}
