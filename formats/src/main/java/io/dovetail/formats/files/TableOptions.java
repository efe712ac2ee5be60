package io.dovetail.formats.files;

import io.dovetail.core.RereadException;
import io.dovetail.core.Suggestion;
import io.dovetail.core.UserException;
import io.dovetail.formats.TableDefinition;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A table's options: the user's, and the corrections that scans have added. Each fact that a scan
 * learns has a key of its own, so corrections only accumulate and rereading comes to an end.
 */
public final class TableOptions implements Serializable {
  private static final long serialVersionUID = 1L;

  /** No key of the command line can hold an equals sign, so no user's option is taken for one. */
  private static final String LEARNT = "learnt=";

  /** The option that every format takes. */
  public static final String CRS = "crs";

  private static final String FURTHER = "further";

  private final TableDefinition table;

  public TableOptions(TableDefinition table) {
    this.table = table;
  }

  /** The key under which a {@link RereadException} hands a fact to {@link #learnt}. */
  public static String correction(String topic, String fact) {
    return LEARNT + topic + ":" + fact;
  }

  public String tableName() {
    return table.name();
  }

  public Optional<String> get(String key) {
    return Optional.ofNullable(table.options().get(key));
  }

  public Optional<Boolean> flag(String key) {
    return get(key)
        .map(
            value ->
                switch (value.strip().toLowerCase(Locale.ROOT)) {
                  case "true", "yes", "1" -> true;
                  case "false", "no", "0" -> false;
                  default -> throw badValue(key, "use true or false");
                });
  }

  /** One of the words; the first if the option is not set. */
  public String choice(String key, String... words) {
    String value = get(key).orElse(words[0]).strip().toLowerCase(Locale.ROOT);
    if (!List.of(words).contains(value)) {
      throw badValue(
          key, "use " + String.join(" or ", words) + Suggestion.of(value, List.of(words)));
    }
    return value;
  }

  public Optional<Integer> count(String key) {
    if (get(key).filter(value -> !value.strip().matches("[0-9]{1,9}")).isPresent()) {
      throw badValue(key, "use a whole number");
    }
    return get(key).map(value -> Integer.parseInt(value.strip()));
  }

  public boolean skipsBadRows() {
    return choice("on-error", "fail", "skip").equals("skip");
  }

  /** The correction that makes a table look much further for its columns. */
  public static Map<String, String> lookFurther() {
    return Map.of(correction(FURTHER, ""), "");
  }

  public boolean looksFurther() {
    return !learnt(FURTHER).isEmpty();
  }

  /**
   * How much of its text a table whose records name their own members reads to find its columns.
   */
  public long sampleBytes() {
    return looksFurther() ? 2L << 30 : 1 << 20;
  }

  /** The facts learnt on a topic, with their values. */
  public Map<String, String> learnt(String topic) {
    String prefix = correction(topic, "");
    Map<String, String> facts = new TreeMap<>();
    for (Map.Entry<String, String> option : table.options().entrySet()) {
      if (option.getKey().startsWith(prefix)) {
        facts.put(option.getKey().substring(prefix.length()), option.getValue());
      }
    }
    return facts;
  }

  public boolean hasOnly(List<String> keys) {
    return table.options().keySet().stream()
        .allMatch(key -> keys.contains(key) || key.equals(CRS) || key.startsWith(LEARNT));
  }

  public void requireOnly(List<String> valid, String format) {
    for (String key : new TreeSet<>(table.options().keySet())) {
      if (!valid.contains(key) && !key.equals(CRS) && !key.startsWith(LEARNT)) {
        throw new UserException(
            "table "
                + table.name()
                + ": unknown option "
                + Excerpt.of(key)
                + " for "
                + format
                + " files; the options are "
                + String.join(", ", valid)
                + ", "
                + CRS
                + Suggestion.of(key, Stream.concat(valid.stream(), Stream.of(CRS)).toList()));
      }
    }
  }

  public UserException badValue(String key, String cure) {
    return new UserException(
        "table "
            + table.name()
            + ": bad value "
            + Excerpt.of(get(key).orElse(""))
            + " for the option "
            + key
            + "; "
            + cure);
  }
}
