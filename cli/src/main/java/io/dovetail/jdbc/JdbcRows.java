package io.dovetail.jdbc;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.Suggestion;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.Field;
import io.dovetail.planner.logical.Lists;
import java.io.IOException;
import java.lang.reflect.Method;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A {@link ResultSet} that reads a stored result block by block, forwards only. */
final class JdbcRows implements Facade.Partial {
  private static final Map<Class<?>, Object> ZEROS =
      Map.of(
          boolean.class,
          false,
          byte.class,
          (byte) 0,
          short.class,
          (short) 0,
          int.class,
          0,
          long.class,
          0L,
          float.class,
          0f,
          double.class,
          0d);

  private final List<Field> fields;
  private final BlockReader blocks;
  private final long maxRows;
  private final @Nullable Statement statement;
  private final ResultSet facade = Facade.of(ResultSet.class, this);
  private @Nullable Block block;
  private int row;
  private long number;
  private boolean ended;
  private boolean wasNull;
  private boolean closed;

  /** With {@code maxRows} of 0 it gives all. */
  JdbcRows(List<Field> fields, BlockReader blocks, long maxRows, @Nullable Statement statement) {
    this.fields = fields;
    this.blocks = blocks;
    this.maxRows = maxRows == 0 ? Long.MAX_VALUE : maxRows;
    this.statement = statement;
  }

  ResultSet facade() {
    return facade;
  }

  public boolean next() throws IOException {
    if (!ended && (block == null || ++row == block.rows())) {
      block = blocks.next();
      row = 0;
    }
    ended |= block == null || ++number > maxRows;
    return !ended;
  }

  public boolean wasNull() {
    return wasNull;
  }

  public int findColumn(String label) throws SQLException {
    return IntStream.range(0, fields.size())
            .filter(i -> fields.get(i).name().equalsIgnoreCase(label))
            .findFirst()
            .orElseThrow(
                () ->
                    new SQLException(
                        "the result has no column "
                            + label
                            + Suggestion.of(label, Lists.map(fields, Field::name)),
                        "42703"))
        + 1;
  }

  public ResultSetMetaData getMetaData() {
    return Facade.of(ResultSetMetaData.class, new JdbcColumns(fields));
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  public void close() throws IOException {
    closed = true;
    blocks.close();
  }

  @Override
  public @Nullable Object otherwise(Object self, Method method, @Nullable Object[] arguments)
      throws Exception {
    if (method.getName().startsWith("get") && arguments.length > 0) {
      Object value =
          value(
              arguments[0] instanceof String label
                  ? findColumn(label)
                  : (Integer) requireNonNull(arguments[0]));
      Object last = arguments[arguments.length - 1];
      wasNull = value == null;
      return value == null
          ? ZEROS.get(method.getReturnType())
          : JdbcValues.as(
              last instanceof Class<?> wanted ? wanted : method.getReturnType(),
              value,
              last instanceof java.util.Calendar zone ? zone : null);
    }
    return switch (method.getName()) {
      case "getStatement" -> statement;
      case "getRow" -> ended ? 0 : (int) number;
      case "isFirst" -> !ended && number == 1;
      case "isBeforeFirst" -> !ended && number == 0;
      case "isAfterLast" -> ended && number > 0;
      case "getType" -> ResultSet.TYPE_FORWARD_ONLY;
      case "getConcurrency" -> ResultSet.CONCUR_READ_ONLY;
      case "getHoldability" -> ResultSet.HOLD_CURSORS_OVER_COMMIT;
      case "getFetchDirection" -> ResultSet.FETCH_FORWARD;
      case "getFetchSize" -> 0;
      case "rowUpdated", "rowInserted", "rowDeleted" -> false;
      case "getWarnings", "clearWarnings", "setFetchSize" -> null;
      default -> Facade.Partial.super.otherwise(self, method, arguments);
    };
  }

  private @Nullable Object value(int column) throws SQLException {
    JdbcColumns.field(fields, column);
    if (block == null || ended) {
      throw new SQLException("the result set is at no row; call next()", "24000");
    }
    return block.column(column - 1).get(row);
  }
}
