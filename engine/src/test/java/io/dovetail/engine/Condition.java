package io.dovetail.engine;

import java.util.Random;
import java.util.function.BiPredicate;

/** A join condition over {@link RandomRow}s: in SQL over $a and $b, and again in plain Java. */
enum Condition {
  EQUAL("hash", "$a.k = $b.k", (a, b) -> a.k() != null && a.k().equals(b.k())),
  EQUAL_TEXT_AND_SUM(
      "hash",
      "$a.words = $b.words AND $b.id % 2 = ($a.id + 1) % 2",
      (a, b) -> a.words() != null && a.words().equals(b.words()) && b.id() % 2 == (a.id() + 1) % 2),
  OVERLAPPING(
      "interval-split",
      "interval_overlapping(span($a.t0, $a.t1), span($b.t0, $b.t1))",
      (a, b) -> a.hasSpan() && b.hasSpan() && a.t0() < b.t1() && b.t0() < a.t1()),
  BETWEEN(
      "interval-split",
      "$a.t0 BETWEEN $b.t0 AND $b.t1",
      (a, b) -> a.t0() != null && b.hasSpan() && b.t0() <= a.t0() && a.t0() <= b.t1()),
  BAND(
      "interval-split",
      "$b.t0 > $a.t1 AND $b.t0 < $a.t1 + 4",
      (a, b) -> a.t1() != null && b.t0() != null && b.t0() > a.t1() && b.t0() < a.t1() + 4),
  INTERSECTS(
      "pbsm",
      "ST_Intersects($a.g, $b.g)",
      (a, b) -> a.hasShape() && b.hasShape() && a.g().intersects(b.g())),
  WITHIN(
      "pbsm",
      "ST_Within($b.g, $a.g)",
      (a, b) -> a.hasShape() && b.hasShape() && b.g().within(a.g())),
  NEAR(
      "pbsm",
      "2 >= ST_Distance($a.g, $b.g)",
      (a, b) -> a.hasShape() && b.hasShape() && a.g().distance(b.g()) <= 2),
  SIMILAR(
      "prefix-filter",
      "jaccard(word_tokens($a.words), word_tokens($b.words)) >= 0.5",
      (a, b) -> a.words() != null && b.words() != null && a.jaccard(b) >= 0.5),
  ALIKE(
      "prefix-filter",
      "dice(word_tokens($a.words), word_tokens($b.words)) > 0.6 AND cosine(word_tokens($a.words), word_tokens($b.words)) >= 0.6",
      (a, b) -> a.words() != null && b.words() != null && a.jaccard(b) > 0.43),
  ANY_KEY(
      "union",
      "($a.t0 = $b.t1 OR $a.k = $b.k)",
      (a, b) ->
          (a.t0() != null && a.t0().equals(b.t1())) || (a.k() != null && a.k().equals(b.k()))),
  PREFIX(
      "prefix-range",
      "$a.words LIKE $b.words || '%'",
      (a, b) -> a.words() != null && b.words() != null && a.words().startsWith(b.words())),
  EITHER(
      "block-nested-loop",
      "($a.id + $b.id = 30 OR $a.k = $b.k)",
      (a, b) -> a.id() + b.id() == 30 || (a.k() != null && a.k().equals(b.k())));

  private final String algorithm;
  private final String sql;

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas capture nothing.
  private final BiPredicate<RandomRow, RandomRow> holds;

  Condition(String algorithm, String sql, BiPredicate<RandomRow, RandomRow> holds) {
    this.algorithm = algorithm;
    this.sql = sql;
    this.holds = holds;
  }

  static Condition any(Random random) {
    return values()[random.nextInt(values().length)];
  }

  String algorithm() {
    return algorithm;
  }

  String sql(String a, String b) {
    return sql.replace("$a", a).replace("$b", b);
  }

  boolean holds(RandomRow a, RandomRow b) {
    return holds.test(a, b);
  }
}
