package io.dovetail.core;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** The {@code dovetail.*} settings. Their defaults and meanings are in dovetail-default.xml. */
public enum Setting {
  JOIN_PARTITIONS("dovetail.join.partitions"),
  JOIN_MEMORY("dovetail.join.memory"),
  INTERVAL_LOCAL("dovetail.interval.local"),
  INTERVAL_SPILL("dovetail.interval.spill"),
  INTERVAL_PARTITIONING("dovetail.interval.partitioning"),
  INTERVAL_MULTIWAY("dovetail.interval.multiway"),
  PLANNER("dovetail.planner"),
  JOIN_DUPLICATES("dovetail.join.duplicates"),
  RECURSION_ROUNDS("dovetail.recursion.rounds"),
  XQUERY_WITHOUT("dovetail.xquery.without"),
  CATALOG("dovetail.catalog"),
  SMALL_JOBS("dovetail.small.jobs"),
  TASK_SLOTS("dovetail.task.slots"),
  SCRATCH_DIR("dovetail.scratch.dir"),
  JAVA_HOME("dovetail.java.home"),
  MASTER_JAVA_OPTS("dovetail.master.java.opts");

  private static final String PREFIX = "dovetail.";
  private static final String AUTO = "auto";
  private static final String SIZE_SUFFIXES = "kmgt";

  private final String key;

  Setting(String key) {
    this.key = key;
  }

  /** Adds the defaults and the site's settings, under those that were set by hand. */
  public static Configuration addDefaults(Configuration configuration) {
    configuration.addResource("dovetail-default.xml");
    configuration.addResource("dovetail-site.xml");
    return configuration;
  }

  /** Refuses a misspelt setting, which would otherwise be ignored. */
  public static void checkKeys(Configuration configuration) {
    configuration.getPropsWithPrefix(PREFIX).keySet().forEach(suffix -> checkKey(PREFIX + suffix));
  }

  /** Lets pass what is one of these, or is so unlike them that it must be Hadoop's. */
  public static void checkKey(String key) {
    List<String> known = Arrays.stream(values()).map(Setting::key).toList();
    if (known.contains(key)) {
      return;
    }
    String guess = Suggestion.of(key, known);
    if (key.startsWith(PREFIX) || !guess.isEmpty()) {
      throw new UserException(
          "there is no setting " + key + "; the settings are " + String.join(", ", known) + guess);
    }
  }

  public String key() {
    return key;
  }

  /** The value; empty if Dovetail is to choose. */
  public Optional<String> text(Configuration configuration) {
    return Optional.of(configuration.getTrimmed(key, AUTO))
        .filter(value -> !value.equalsIgnoreCase(AUTO));
  }

  /** A whole number from 1 to {@code most}. */
  public Optional<Integer> count(Configuration configuration, int most) {
    return text(configuration)
        .map(
            value -> {
              int count = value.matches("[0-9]{1,9}") ? Integer.parseInt(value) : 0;
              if (count < 1 || count > most) {
                throw invalid(value, "a whole number from 1 to " + most);
              }
              return count;
            });
  }

  /** A size in bytes, as in {@code 64k} or {@code 512m}. */
  public Optional<Long> bytes(Configuration configuration) {
    return text(configuration)
        .map(
            value -> {
              String size = value.toLowerCase(Locale.ROOT).replaceFirst("b$", "");
              if (!size.matches("[1-9][0-9]{0,17}|[1-9][0-9]{0,5}[kmgt]")) {
                throw invalid(value, "a size such as 64k or 512m");
              }
              int power = SIZE_SUFFIXES.indexOf(size.charAt(size.length() - 1)) + 1;
              return Long.parseLong(power == 0 ? size : size.substring(0, size.length() - 1))
                  << (10 * power);
            });
  }

  /** One of an enum's constants, written in lower case with hyphens. */
  public <E extends Enum<E>> Optional<E> choice(Configuration configuration, Class<E> choices) {
    Map<String, E> byName = new LinkedHashMap<>();
    for (E choice : choices.getEnumConstants()) {
      byName.put(choice.name().toLowerCase(Locale.ROOT).replace('_', '-'), choice);
    }
    return text(configuration)
        .map(
            value -> {
              E choice = byName.get(value.toLowerCase(Locale.ROOT));
              if (choice == null) {
                throw invalid(
                    value,
                    "one of "
                        + String.join(", ", byName.keySet())
                        + Suggestion.of(value, byName.keySet()));
              }
              return choice;
            });
  }

  private UserException invalid(String value, String wanted) {
    return new UserException(key + " is '" + value + "', but must be " + wanted);
  }
}
