package io.dovetail.engine.run;

import io.dovetail.core.function.Constants;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells whether two sides' keys fail to meet only because they are spelt differently. */
final class KeySpellings {
  /**
   * What sets two spellings apart, the SQL that removes it from {@code #}, and the same in Java.
   */
  private record Difference(String what, String cure, UnaryOperator<String> removed) {}

  private static final Pattern CHROMOSOME = Pattern.compile("(?i)^chr");
  private static final Pattern ZEROS = Pattern.compile("^0+(?=.)");
  private static final Pattern MARKS = Pattern.compile("\\p{M}");

  /** Each is removed after those before it. */
  private static final List<Difference> DIFFERENCES =
      List.of(
          new Difference("padding", "trim(#)", String::strip),
          new Difference("case", "lower(#)", key -> key.toLowerCase(Locale.ROOT)),
          new Difference(
              "the prefix chr",
              "regexp_replace(#, '^chr', '', 'i')",
              key -> CHROMOSOME.matcher(key).replaceFirst("")),
          new Difference(
              "leading zeros", "ltrim(#, '0')", key -> ZEROS.matcher(key).replaceFirst("")),
          new Difference(
              "accents",
              "strip_accents(#)",
              key -> MARKS.matcher(Normalizer.normalize(key, Normalizer.Form.NFD)).replaceAll("")));

  /** Some values of one side's key, and what the query calls it. */
  record Keys(String name, Set<String> values) {}

  private KeySpellings() {}

  /** What to tell the user of a join that found no pair, if no key is shared as it is spelt. */
  static Optional<String> warning(Keys left, Keys right) {
    if (!Collections.disjoint(left.values(), right.values())) {
      return Optional.empty();
    }
    Map<String, String> lefts = new HashMap<>();
    left.values().forEach(key -> lefts.putIfAbsent(plain(key, DIFFERENCES), key));
    for (String key : right.values()) {
      String plain = plain(key, DIFFERENCES);
      String other = lefts.get(plain);
      if (other != null && !plain.isEmpty()) {
        return Optional.of(describe(left.name(), other, right.name(), key));
      }
    }
    return Optional.empty();
  }

  private static String describe(String leftName, String left, String rightName, String right) {
    List<Difference> needed = new ArrayList<>(DIFFERENCES);
    for (Difference difference : DIFFERENCES) {
      List<Difference> others = needed.stream().filter(d -> !d.equals(difference)).toList();
      if (plain(left, others).equals(plain(right, others))) {
        needed.remove(difference);
      }
    }
    return "no row joins on %s = %s, but their values differ only by %s, as %s and %s do; compare %s with %s"
        .formatted(
            leftName,
            rightName,
            needed.stream().map(Difference::what).collect(Collectors.joining(" and ")),
            Constants.quote(left),
            Constants.quote(right),
            cured(leftName, needed),
            cured(rightName, needed));
  }

  private static String plain(String key, List<Difference> differences) {
    String plain = key;
    for (Difference difference : differences) {
      plain = difference.removed().apply(plain);
    }
    return plain;
  }

  private static String cured(String name, List<Difference> differences) {
    String sql = name;
    for (Difference difference : differences) {
      sql = difference.cure().replace("#", sql);
    }
    return sql;
  }
}
