package io.dovetail.jdbc;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.engine.BuiltIns;
import io.dovetail.planner.logical.Lists;
import java.io.IOException;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.RowIdLifetime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link DatabaseMetaData}. There are no catalogs, schemas, keys or procedures. In a list of
 * headers, # marks a number.
 */
record JdbcMetaData(JdbcConnection connection, String url) implements Facade.Partial {
  private static final Pattern SUPPORTED =
      Pattern.compile(
          "supports(ColumnAliasing|TableCorrelationNames|ExpressionsInOrderBy|OrderByUnrelated|GroupBy.*|LikeEscapeClause|MultipleResultSets"
              + "|.*OuterJoins|SubqueriesIn.*|CorrelatedSubqueries|Union.*|MinimumSQLGrammar|Open.*Across.*)|storesMixedCase.*|allTablesAreSelectable|nullsAreSortedAtEnd|nullPlusNonNullIsNull|usesLocalFile.*");

  public ResultSet getTables(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String pattern,
      String @Nullable [] kinds)
      throws IOException {
    return rows(
        "TABLE_CAT TABLE_SCHEM TABLE_NAME TABLE_TYPE REMARKS TYPE_CAT TYPE_SCHEM TYPE_NAME SELF_REFERENCING_COL_NAME REF_GENERATION",
        tables(pattern).stream()
            .filter(table -> kinds == null || Arrays.asList(kinds).contains(table.get(1)))
            .sorted(Comparator.comparing(table -> String.valueOf(table.get(1))))
            .map(table -> row(null, null, table.get(0), table.get(1)))
            .toList());
  }

  public ResultSet getColumns(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String tablePattern,
      @Nullable String pattern)
      throws IOException {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    List<List<@Nullable Object>> tables = tables(tablePattern);
    for (List<@Nullable Object> table : tables) {
      long position = 0;
      for (List<@Nullable Object> column :
          columns(String.valueOf(table.get(0)), tables.size() == 1)) {
        position++;
        JdbcValues.Shown shown = JdbcValues.shown(Type.valueOf(String.valueOf(column.get(1))));
        if (matches(pattern, column.get(0))) {
          rows.add(
              row(
                  null,
                  null,
                  table.get(0),
                  column.get(0),
                  (long) shown.code(),
                  column.get(1),
                  (long) shown.digits(),
                  null,
                  null,
                  10L,
                  1L,
                  null,
                  null,
                  null,
                  null,
                  null,
                  position,
                  "YES",
                  null,
                  null,
                  null,
                  null,
                  "NO",
                  "NO"));
        }
      }
    }
    return rows(
        "TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME #DATA_TYPE TYPE_NAME #COLUMN_SIZE #BUFFER_LENGTH #DECIMAL_DIGITS #NUM_PREC_RADIX #NULLABLE REMARKS COLUMN_DEF #SQL_DATA_TYPE"
            + " #SQL_DATETIME_SUB #CHAR_OCTET_LENGTH #ORDINAL_POSITION IS_NULLABLE SCOPE_CATALOG SCOPE_SCHEMA SCOPE_TABLE #SOURCE_DATA_TYPE IS_AUTOINCREMENT IS_GENERATEDCOLUMN",
        rows);
  }

  public ResultSet getTypeInfo() {
    return rows(
        "TYPE_NAME #DATA_TYPE #PRECISION LITERAL_PREFIX LITERAL_SUFFIX CREATE_PARAMS #NULLABLE #CASE_SENSITIVE #SEARCHABLE #UNSIGNED_ATTRIBUTE #FIXED_PREC_SCALE #AUTO_INCREMENT"
            + " LOCAL_TYPE_NAME #MINIMUM_SCALE #MAXIMUM_SCALE #SQL_DATA_TYPE #SQL_DATETIME_SUB #NUM_PREC_RADIX",
        Stream.of(Type.values())
            .filter(type -> type != Type.TOKENS)
            .sorted(Comparator.comparing(type -> JdbcValues.shown(type).code()))
            .map(
                type ->
                    row(
                        type.name(),
                        (long) JdbcValues.shown(type).code(),
                        (long) JdbcValues.shown(type).digits(),
                        null,
                        null,
                        null,
                        1L,
                        type == Type.VARCHAR ? 1L : 0L,
                        3L,
                        0L,
                        0L,
                        0L))
            .toList());
  }

  public ResultSet getFunctions(
      @Nullable String catalog, @Nullable String schema, @Nullable String pattern) {
    return rows(
        "FUNCTION_CAT FUNCTION_SCHEM FUNCTION_NAME REMARKS #FUNCTION_TYPE SPECIFIC_NAME",
        BuiltIns.names().stream()
            .filter(name -> matches(pattern, name))
            .sorted()
            .map(name -> row(null, null, name, null, 1L, name))
            .toList());
  }

  @Override
  public @Nullable Object otherwise(Object self, Method method, @Nullable Object[] arguments)
      throws Exception {
    return switch (method.getName()) {
      case "getConnection" -> connection.facade();
      case "getURL" -> url;
      case "getUserName" -> System.getProperty("user.name");
      case "getDatabaseProductName", "getDriverName" -> "Dovetail";
      case "getDatabaseProductVersion", "getDriverVersion" ->
          Objects.requireNonNullElse(
              JdbcMetaData.class.getPackage().getImplementationVersion(), "(unpackaged)");
      case "getDatabaseMinorVersion", "getDriverMinorVersion" ->
          new DovetailDriver().getMinorVersion();
      case "getJDBCMajorVersion" -> 4;
      case "getJDBCMinorVersion" -> 2;
      case "getIdentifierQuoteString" -> "\"";
      case "getSearchStringEscape" -> "\\";
      case "getCatalogSeparator" -> ".";
      case "getSQLKeywords" -> "ANALYZE,ASOF,COPY,EXCLUDE,EXPLAIN,ILIKE,LIMIT,QUALIFY,SHOW";
      case "getSQLStateType" -> DatabaseMetaData.sqlStateSQL;
      case "getResultSetHoldability" -> ResultSet.HOLD_CURSORS_OVER_COMMIT;
      case "getRowIdLifetime" -> RowIdLifetime.ROWID_UNSUPPORTED;
      case "supportsResultSetType", "supportsResultSetConcurrency" ->
          Objects.equals(arguments[0], ResultSet.TYPE_FORWARD_ONLY)
              && !Arrays.asList(arguments).contains(ResultSet.CONCUR_UPDATABLE);
      case "supportsTransactionIsolationLevel" ->
          Objects.equals(arguments[0], Connection.TRANSACTION_NONE);
      case "getTableTypes" -> rows("TABLE_TYPE", List.of(row("TABLE"), row("VIEW")));
      case "getCatalogs" -> rows("TABLE_CAT", List.of());
      case "getSchemas" -> rows("TABLE_SCHEM TABLE_CATALOG", List.of());
      case "getPrimaryKeys" ->
          rows("TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME #KEY_SEQ PK_NAME", List.of());
      default -> none(method);
    };
  }

  /** JDBC's way to say that there is no such thing, or no limit. */
  private static Object none(Method method) {
    Class<?> kind = method.getReturnType();
    return kind == boolean.class
        ? (Object) SUPPORTED.matcher(method.getName()).matches()
        : kind == int.class
            ? (Object) 0
            : kind == long.class
                ? (Object) 0L
                : kind == String.class ? "" : rows("TABLE_CAT TABLE_SCHEM TABLE_NAME", List.of());
  }

  private List<List<@Nullable Object>> tables(@Nullable String pattern) throws IOException {
    return Lists.filter(ask("SHOW TABLES"), table -> matches(pattern, table.get(0)));
  }

  /** One unreadable table must not hide the others. */
  private List<List<@Nullable Object>> columns(String table, boolean isAlone) throws IOException {
    try {
      return ask("DESCRIBE \"" + table.replace("\"", "\"\"") + "\"");
    } catch (UserException e) {
      if (isAlone) {
        throw e;
      }
      return List.of();
    }
  }

  private List<List<@Nullable Object>> ask(String sql) throws IOException {
    synchronized (connection.turn) {
      return connection.conversation().ask(sql);
    }
  }

  private static boolean matches(@Nullable String pattern, @Nullable Object name) {
    return pattern == null
        || String.valueOf(name)
            .matches(
                "(?isu)"
                    + Pattern.compile("(?s)\\\\(.)|.")
                        .matcher(pattern)
                        .replaceAll(
                            part ->
                                Matcher.quoteReplacement(
                                    part.group().equals("%")
                                        ? ".*"
                                        : part.group().equals("_")
                                            ? "."
                                            : Pattern.quote(
                                                Objects.requireNonNullElse(
                                                    part.group(1), part.group())))));
  }

  private static List<@Nullable Object> row(@Nullable Object... values) {
    return Arrays.asList(values);
  }

  /** Short rows end in NULLs. */
  private static ResultSet rows(String headers, List<List<@Nullable Object>> rows) {
    List<Field> fields =
        Stream.of(headers.split(" "))
            .map(
                name ->
                    new Field(
                        name.replace("#", ""), name.startsWith("#") ? Type.BIGINT : Type.VARCHAR))
            .toList();
    Block block =
        Block.of(
            Field.types(fields),
            rows.stream().map(row -> row(Arrays.copyOf(row.toArray(), fields.size()))).toList());
    return new JdbcRows(fields, BlockReader.of(List.of(block)), 0, null).facade();
  }
}
