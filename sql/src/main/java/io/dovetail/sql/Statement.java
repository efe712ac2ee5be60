package io.dovetail.sql;

import io.dovetail.core.data.Field;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.sql.bind.Binder;
import io.dovetail.sql.bind.Catalog;
import io.dovetail.sql.syntax.QueryTree;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One statement of a script. */
public sealed interface Statement {
  /** {@code CREATE TABLE name FROM 'location' [WITH (key = 'value', ...)]}. */
  record DeclareTable(String name, String location, Map<String, String> options, IfTaken ifTaken)
      implements Statement {}

  /** What a statement does if a table or a view has its name already. */
  enum IfTaken {
    FAIL,
    REPLACE,
    SKIP
  }

  record CreateView(String name, List<String> columns, Query query, IfTaken ifTaken)
      implements Statement {}

  /** DROP TABLE or DROP VIEW. */
  record DropTable(String name, boolean ifExists) implements Statement {}

  /** {@code COPY ... TO}; without a format, the location's ending decides. */
  record Copy(Query query, String location, Optional<String> format, boolean overwrite)
      implements Statement {}

  /** SET, or without a value RESET. */
  record Assign(String key, Optional<String> value) implements Statement {}

  record CreateTableAs(String name, Query query, IfTaken ifTaken) implements Statement {}

  /** {@code CREATE FUNCTION name AS 'class.method' [AT 'jar']}. */
  record CreateFunction(String name, String method, Optional<String> jar) implements Statement {}

  /** The parameters are the two keys, and then the constants. */
  record CreateJoin(
      String name, List<Field> parameters, String className, Optional<String> jar, boolean replace)
      implements Statement {}

  record DropJoin(String name, boolean ifExists) implements Statement {}

  /** {@code CREATE [OR REPLACE] INDEX [IF NOT EXISTS] name ON table (expression)}. */
  record CreateIndex(
      String name, String table, IndexExpression expression, boolean replace, boolean ifNotExists)
      implements Statement {}

  record DropIndex(String name, boolean ifExists) implements Statement {}

  /** A statement that has a result. */
  sealed interface Result extends Statement {}

  /** A query of another language, which the engine knows. */
  non-sealed interface Foreign extends Result {}

  record ShowJoins() implements Result {}

  record ShowTables() implements Result {}

  record Describe(Query query) implements Result {}

  record Explain(Query query, boolean analyze) implements Result {}

  /**
   * A query.
   *
   * @param now what now() and current_date give, however often it is bound
   * @param words its words and quoted names, among which are its tables
   */
  record Query(QueryTree tree, Instant now, List<String> words) implements Result {
    public io.dovetail.planner.logical.Query bind(Catalog catalog, FunctionLibrary functions) {
      return new Binder(catalog, functions, now).bind(tree);
    }
  }
}
