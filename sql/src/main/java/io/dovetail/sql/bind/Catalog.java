package io.dovetail.sql.bind;

import io.dovetail.core.data.Field;
import io.dovetail.sql.syntax.QueryTree;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The tables that a query can name. */
public interface Catalog {
  /** The columns of the table with this lower-case name. */
  Optional<List<Field>> fields(String table);

  /** Those of its columns that {@code *} leaves out. */
  default Set<Integer> hidden(String table) {
    return Set.of();
  }

  /** Those of its columns that have no value, and so no type of their own. */
  default Set<Integer> untyped(String table) {
    return Set.of();
  }

  /** The query that a view of this lower-case name stands for. */
  default Optional<QueryTree.Declaration> view(String name) {
    return Optional.empty();
  }

  List<String> tableNames();
}
