package io.dovetail.sql.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A FROM clause, or a part of one. */
public sealed interface TableTree {
  /** Where an error in it, or in joining it, points. */
  default Place place() {
    return Place.NONE;
  }

  record Named(String name, Place place, Alias alias) implements TableTree {}

  /** A subquery. Without an alias, its name is empty. */
  record Derived(QueryTree query, boolean lateral, Alias alias) implements TableTree {
    @Override
    public Place place() {
      return query.place();
    }
  }

  /** UNNEST or generate_series. */
  record Generated(String function, List<Expression> arguments, boolean withOrdinality, Alias alias)
      implements TableTree {}

  /** A join in parentheses, with an alias. */
  record Renamed(TableTree join, Alias alias) implements TableTree {}

  /** A join or a comma. */
  record Joined(JoinKind kind, TableTree left, TableTree right, Criteria criteria)
      implements TableTree {}

  /** What a join pairs rows by; {@code match} is a MATCH_CONDITION. */
  record Criteria(
      boolean natural, List<String> using, @Nullable Expression on, @Nullable Expression match) {
    public static final Criteria NONE = new Criteria(false, List.of(), null, null);
  }

  /** A comma is CROSS. */
  enum JoinKind {
    CROSS,
    INNER,
    LEFT,
    RIGHT,
    FULL,
    ASOF,
    LEFT_ASOF;

    public boolean isAsOf() {
      return this == ASOF || this == LEFT_ASOF;
    }
  }
}
