package io.dovetail.formats.files;

import io.dovetail.core.UserException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Picks one of the tables that a file holds, by the option that names it. */
public final class Layers {
  private Layers() {}

  /** The name that the option gives, where its case need not match; empty if it is not set. */
  public static Optional<String> named(
      List<String> names, String key, InputFile file, TableOptions options) {
    return options
        .get(key)
        .map(
            wanted ->
                names.contains(wanted)
                    ? wanted
                    : names.stream()
                        .filter(name -> name.strip().equalsIgnoreCase(wanted.strip()))
                        .findFirst()
                        .orElseThrow(
                            () ->
                                options.badValue(
                                    key, "the " + key + "s of " + file + " are " + list(names))));
  }

  /** The one that the option {@code layer} names, or else the only one. */
  public static String pick(List<String> names, InputFile file, TableOptions options) {
    if (names.isEmpty()) {
      throw new UserException("table " + options.tableName() + ": " + file + " holds no table");
    }
    Optional<String> named = named(names, "layer", file, options);
    if (named.isEmpty() && names.size() > 1) {
      throw new UserException(
          "table %s: %s has several layers, %s; pick one with the option layer"
              .formatted(options.tableName(), file, list(names)));
    }
    return named.orElse(names.get(0));
  }

  public static String list(List<String> names) {
    return names.stream().map(Excerpt::of).collect(Collectors.joining(", "));
  }
}
