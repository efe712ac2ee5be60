package io.dovetail.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A seeded query over the tables t0, t1 and t2, with the rows that nested loops give for it. */
final class RandomQuery {
  /** Stands where an outer join found no partner; no condition holds for it. */
  private static final RandomRow MISSING = new RandomRow(-1, null, null, null, null, null);

  private final Random random;
  private final List<List<RandomRow>> tables;
  private final List<String> definitions = new ArrayList<>();
  private final List<String> aliases = new ArrayList<>();
  private final List<String> where = new ArrayList<>();
  private final StringBuilder from = new StringBuilder();
  private List<List<RandomRow>> tuples;
  private int names;

  private record Source(String sql, List<RandomRow> rows) {}

  /** A condition between the joined rows so far and one more row. */
  private record Link(String sql, BiPredicate<List<RandomRow>, RandomRow> holds) {}

  RandomQuery(Random random, List<List<RandomRow>> tables) {
    this.random = random;
    this.tables = tables;
    Source first = source(0);
    aliases.add("a" + names++);
    from.append(first.sql()).append(' ').append(aliases.get(0));
    tuples = first.rows().stream().map(List::of).toList();
    int subqueries = random.nextInt(3) == 0 ? 1 : 0;
    for (int joins = 1 + random.nextInt(2) - subqueries; joins > 0; joins--) {
      join(List.of("INNER", "INNER", "LEFT", "RIGHT", "FULL").get(random.nextInt(5)));
    }
    if (subqueries > 0) {
      exists(random.nextBoolean());
    }
    if (random.nextInt(3) == 0) {
      int at = random.nextInt(aliases.size());
      where.add("(%s.k IS NULL OR %1$s.k < 4)".formatted(aliases.get(at)));
      keep(tuple -> tuple.get(at).k() == null || tuple.get(at).k() < 4);
    }
  }

  String sql() {
    return (definitions.isEmpty() ? "" : "WITH " + String.join(", ", definitions) + " ")
        + aliases.stream()
            .map(alias -> alias + ".id")
            .collect(Collectors.joining(", ", "SELECT ", " FROM "))
        + from
        + (where.isEmpty() ? "" : " WHERE " + String.join(" AND ", where));
  }

  List<String> sortedRows() {
    return tuples.stream()
        .map(
            tuple ->
                tuple.stream()
                    .map(row -> row.id() < 0 ? "" : "" + row.id())
                    .collect(Collectors.joining(",")))
        .sorted()
        .toList();
  }

  private Source source(int depth) {
    int table = random.nextInt(tables.size());
    Source plain = new Source("t" + table, tables.get(table));
    return switch (depth > 1 ? 0 : random.nextInt(9)) {
      case 1 -> {
        Source all = source(depth + 1);
        yield new Source(
            "(SELECT * FROM " + all.sql() + " x WHERE id % 3 > 0)",
            all.rows().stream().filter(row -> row.id() % 3 > 0).toList());
      }
      case 2, 3 -> {
        // Often the same table twice, so that one task reads for both parts.
        Source other = random.nextBoolean() ? plain : source(depth + 1);
        yield new Source(
            "(SELECT * FROM %s UNION ALL SELECT * FROM %s y)".formatted(plain.sql(), other.sql()),
            Stream.concat(plain.rows().stream(), other.rows().stream()).toList());
      }
      case 4 -> {
        yield new Source(
            "(SELECT * FROM " + plain.sql() + " ORDER BY id LIMIT 9)",
            plain.rows().stream().limit(9).toList());
      }
      case 5 -> {
        Source defined = source(depth + 1);
        String name = "c" + names++;
        definitions.add(name + " AS (SELECT * FROM " + defined.sql() + " z)");
        yield new Source(
            "(SELECT * FROM %s WHERE id %% 2 = 0 UNION ALL SELECT * FROM %1$s WHERE id %% 2 = 1)"
                .formatted(name),
            defined.rows());
      }
      default -> plain;
    };
  }

  private Link link(String alias) {
    int at = random.nextInt(aliases.size());
    Condition condition = Condition.any(random);
    boolean flipped = random.nextBoolean();
    Link link =
        new Link(
            flipped ? condition.sql(alias, aliases.get(at)) : condition.sql(aliases.get(at), alias),
            (tuple, row) ->
                tuple.get(at).id() >= 0
                    && (flipped
                        ? condition.holds(row, tuple.get(at))
                        : condition.holds(tuple.get(at), row)));
    Link more =
        switch (random.nextInt(6)) {
          case 0 -> link(alias);
          case 1 -> new Link(alias + ".id % 4 > 0", (tuple, row) -> row.id() % 4 > 0);
          case 2 ->
              new Link(aliases.get(at) + ".id % 5 > 0", (tuple, row) -> tuple.get(at).id() % 5 > 0);
          default -> new Link("TRUE", (tuple, row) -> true);
        };
    return new Link(link.sql() + " AND " + more.sql(), link.holds().and(more.holds()));
  }

  private void join(String kind) {
    Source right = source(0);
    String alias = "a" + names++;
    Link on = link(alias);
    List<List<RandomRow>> joined = new ArrayList<>();
    for (List<RandomRow> tuple : tuples) {
      int before = joined.size();
      right.rows().stream()
          .filter(row -> on.holds().test(tuple, row))
          .forEach(row -> joined.add(beside(tuple, row)));
      if (joined.size() == before && (kind.equals("LEFT") || kind.equals("FULL"))) {
        joined.add(beside(tuple, MISSING));
      }
    }
    if (kind.equals("RIGHT") || kind.equals("FULL")) {
      right.rows().stream()
          .filter(row -> tuples.stream().noneMatch(tuple -> on.holds().test(tuple, row)))
          .forEach(row -> joined.add(beside(Collections.nCopies(aliases.size(), MISSING), row)));
    }
    from.append(" %s JOIN %s %s ON %s".formatted(kind, right.sql(), alias, on.sql()));
    aliases.add(alias);
    tuples = joined;
  }

  private void exists(boolean wanted) {
    Source inner = source(0);
    Link on = link("s");
    where.add(
        "%sEXISTS (SELECT 1 FROM %s s WHERE %s)"
            .formatted(wanted ? "" : "NOT ", inner.sql(), on.sql()));
    keep(tuple -> wanted == inner.rows().stream().anyMatch(row -> on.holds().test(tuple, row)));
  }

  private void keep(Predicate<List<RandomRow>> passes) {
    tuples = tuples.stream().filter(passes).toList();
  }

  private static List<RandomRow> beside(List<RandomRow> tuple, RandomRow row) {
    return Stream.concat(tuple.stream(), Stream.of(row)).toList();
  }
}
