package io.dovetail.engine;

import io.dovetail.planner.logical.Lists;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Random SQL in which queries nest and read each other's rows. Every query gives whole numbers
 * {@code a} and {@code b}, and has one right answer.
 */
final class RandomSelect {
  static final int TABLES = 3;

  private final Random random;
  private int aliases;

  /**
   * What an expression can read: numbers, and tables that have a DOUBLE {@code d} and a point
   * {@code g}.
   */
  private record Scope(List<String> numbers, List<String> tables, List<String> definitions) {
    static final Scope NONE = new Scope(List.of(), List.of(), List.of());

    Scope and(Scope other) {
      return new Scope(
          Lists.concat(numbers, other.numbers),
          Lists.concat(tables, other.tables),
          Lists.concat(definitions, other.definitions));
    }
  }

  private record From(String sql, Scope scope) {}

  RandomSelect(long seed) {
    this.random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  /** The rows of a table as CSV. They have NULLs and repeats, but for {@code id}. */
  String table() {
    return "id,a,b,d,g\n"
        + IntStream.range(0, random.nextInt(8) == 0 ? 0 : 3 + random.nextInt(7))
            .mapToObj(
                id ->
                    id
                        + ","
                        + cell("" + random.nextInt(4))
                        + ","
                        + cell("" + random.nextInt(7))
                        + ","
                        + cell("" + random.nextInt(8) / 2.0)
                        + ","
                        + cell("POINT (" + random.nextInt(4) + " " + random.nextInt(4) + ")")
                        + "\n")
            .collect(Collectors.joining());
  }

  String query() {
    return query(Scope.NONE, 2 + random.nextInt(2));
  }

  private String cell(String value) {
    return random.nextInt(7) == 0 ? "" : value;
  }

  private String query(Scope outer, int depth) {
    return switch (depth <= 0 ? -1 : random.nextInt(16)) {
      case 0, 1 ->
          "(%s) %s%s (%s)"
              .formatted(
                  query(outer, depth - 1),
                  pick("UNION", "INTERSECT", "EXCEPT"),
                  pick("", " ALL"),
                  query(outer, depth - 1));
      case 2 -> {
        String name = "c" + aliases++;
        yield "WITH %s AS (%s) SELECT * FROM (%s) w"
            .formatted(
                name,
                query(outer, depth - 1),
                query(outer.and(new Scope(List.of(), List.of(), List.of(name))), depth));
      }
      case 3 -> {
        String name = "r" + aliases++;
        yield "WITH RECURSIVE %s AS ((%s) UNION%s SELECT %1$s.a + 1, e.b FROM %1$s JOIN t%s e ON e.a = %1$s.b AND %1$s.a < 4 AND e.id <> %s) SELECT * FROM %1$s"
            .formatted(
                name, select(outer, 0), pick("", " ALL"), random.nextInt(TABLES), plain(outer));
      }
      default -> select(outer, depth);
    };
  }

  private String select(Scope outer, int depth) {
    From from = from(outer, depth);
    Scope own = from.scope();
    Scope all = outer.and(own);
    String rows =
        " FROM "
            + from.sql()
            + (random.nextInt(4) == 0 ? "" : " WHERE " + conditions(own, outer, depth));
    String key = column(own);
    return switch (random.nextInt(14)) {
      case 0 -> "SELECT %s a, %s b%s".formatted(aggregate(own, outer), aggregate(own, outer), rows);
      case 1 ->
          "SELECT %s a, %s b%s GROUP BY %1$s%s"
              .formatted(
                  key, aggregate(own, outer), rows, pick("", " HAVING count(*) > " + plain(outer)));
      case 2 ->
          "SELECT %s a, %s + grouping(%1$s) b%s GROUP BY ROLLUP (%1$s)"
              .formatted(key, aggregate(own, outer), rows);
      case 3 -> "SELECT DISTINCT %s a, %s b%s".formatted(key, value(all, depth), rows);
      case 4, 5 ->
          "SELECT %s a, %s b%s ORDER BY 1%s NULLS LAST, 2 LIMIT %s OFFSET %s"
              .formatted(
                  key,
                  value(all, depth),
                  rows,
                  pick("", " DESC"),
                  random.nextInt(4),
                  pick("0", "0", "1"));
      case 6 ->
          "SELECT * FROM (SELECT %s a, %s OVER (PARTITION BY %s ORDER BY %s) b%s) w WHERE b <= 2"
              .formatted(
                  key, pick("rank()", "dense_rank()", "count(*)"), plain(all), column(own), rows);
      default -> "SELECT %s a, %s b%s".formatted(value(all, depth), value(all, 0), rows);
    };
  }

  private From from(Scope outer, int depth) {
    From left = source(outer, depth);
    if (depth <= 0 || random.nextInt(5) < 3) {
      return left;
    }
    Scope around = outer.and(left.scope());
    boolean lateral = random.nextBoolean();
    From right =
        lateral
            ? subquery(
                "LATERAL ", random.nextInt(3) == 0 ? closest(around) : query(around, depth - 1))
            : source(outer, depth - 1);
    Scope both = left.scope().and(right.scope());
    String kind = lateral ? pick("INNER", "LEFT") : pick("INNER", "LEFT", "RIGHT", "FULL");
    String on =
        lateral && random.nextBoolean()
            ? "true"
            : column(left.scope())
                + " = "
                + column(right.scope())
                + pick("", " AND " + condition(outer.and(both), 0));
    return new From("%s %s JOIN %s ON %s".formatted(left.sql(), kind, right.sql(), on), both);
  }

  /** The nearest rows, or the latest one. */
  private String closest(Scope around) {
    From from = table("t" + random.nextInt(TABLES));
    String own = from.scope().tables().get(0);
    if (around.tables().isEmpty() || random.nextBoolean()) {
      String time = plain(around);
      return "SELECT %s.b a, 1 b FROM %s WHERE %s %1$s.b %s ORDER BY %1$s.b %s LIMIT 1"
          .formatted(
              own,
              from.sql(),
              pick("", own + ".a = " + plain(around) + " AND", own + ".b >= " + time + " - 2 AND"),
              pick("<= ", "< ", ">= ") + time,
              pick("ASC", "DESC"));
    }
    String other = pick(around.tables());
    return "SELECT %s.id a, %s b FROM %s %s ORDER BY ST_Distance(%1$s.g, %s.g), %1$s.id LIMIT %s"
        .formatted(
            own,
            plain(around),
            from.sql(),
            pick("", "WHERE " + own + ".id <> " + other + ".id", "WHERE " + own + ".a > 0"),
            other,
            1 + random.nextInt(3));
  }

  private From source(Scope outer, int depth) {
    if (!outer.definitions().isEmpty() && random.nextBoolean()) {
      return subquery("", "SELECT * FROM " + pick(outer.definitions()));
    }
    return depth > 0 && random.nextInt(4) == 0
        ? subquery("", query(outer, depth - 1))
        : table("t" + random.nextInt(TABLES));
  }

  private From table(String name) {
    String alias = "x" + aliases++;
    return new From(
        name + " " + alias,
        new Scope(List.of(alias + ".id", alias + ".a", alias + ".b"), List.of(alias), List.of()));
  }

  private From subquery(String keyword, String query) {
    String alias = "x" + aliases++;
    return new From(
        keyword + "(" + query + ") " + alias,
        new Scope(List.of(alias + ".a", alias + ".b"), List.of(), List.of()));
  }

  private String conditions(Scope own, Scope outer, int depth) {
    String any = condition(outer.and(own), depth);
    if (outer.numbers().isEmpty()) {
      return any;
    }
    String link = column(own) + pick(" = ", " = ", " = ", " < ", " <> ") + column(outer);
    return pick(link, link + " AND " + any, any);
  }

  private String condition(Scope scope, int depth) {
    String comparison = pick(" = ", " < ", " >= ", " <> ");
    return switch (random.nextInt(depth > 0 ? 14 : 5)) {
      case 0 -> plain(scope) + pick(" IS NULL", " IS NOT NULL");
      case 1 ->
          (scope.tables().isEmpty() ? plain(scope) : pick(scope.tables()) + ".d")
              + comparison
              + plain(scope);
      case 5, 6, 7 -> pick("", "NOT ") + "EXISTS (" + query(scope, depth - 1) + ")";
      case 8, 9 ->
          "%s %sIN (SELECT b FROM (%s) q)"
              .formatted(plain(scope), pick("", "NOT "), query(scope, depth - 1));
      case 10 ->
          "(%s, %s) %sIN (%s)"
              .formatted(plain(scope), plain(scope), pick("", "NOT "), query(scope, depth - 1));
      case 11 ->
          "%s%s%s (SELECT a FROM (%s) q)"
              .formatted(plain(scope), comparison, pick("ANY", "ALL"), query(scope, depth - 1));
      case 12 ->
          "(%s %s %s)"
              .formatted(condition(scope, depth), pick("AND", "OR"), condition(scope, depth - 1));
      case 13 -> "(" + condition(scope, depth) + pick(") IS NULL", ") IS NOT TRUE");
      default -> column(scope) + comparison + value(scope, depth);
    };
  }

  private String value(Scope scope, int depth) {
    return switch (random.nextInt(depth > 0 ? 9 : 5)) {
      case 0 -> plain(scope) + " + " + plain(scope);
      case 1 -> "coalesce(" + plain(scope) + ", 9)";
      case 5, 6 ->
          "(SELECT %s FROM (%s) q)"
              .formatted(pick("count(*)", "max(q.b)"), query(scope, depth - 1));
      case 7 ->
          "(SELECT q.a FROM (%s) q %s)".formatted(query(scope, depth - 1), "ORDER BY q.a LIMIT 1");
      case 8 -> "CASE WHEN " + condition(scope, depth) + " THEN 1 ELSE 0 END";
      default -> plain(scope);
    };
  }

  private String aggregate(Scope own, Scope outer) {
    return pick(
        "count(*)",
        pick("count", "min", "max") + "(" + column(own) + pick("", " + " + plain(outer)) + ")");
  }

  private String plain(Scope scope) {
    return scope.numbers().isEmpty() || random.nextInt(6) == 0
        ? "CAST(" + random.nextInt(4) + " AS BIGINT)"
        : column(scope);
  }

  private String column(Scope scope) {
    return pick(scope.numbers());
  }

  private String pick(String... choices) {
    return pick(List.of(choices));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
