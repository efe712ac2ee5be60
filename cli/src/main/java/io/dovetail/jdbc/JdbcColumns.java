package io.dovetail.jdbc;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import java.lang.reflect.Method;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link ResultSetMetaData}. */
record JdbcColumns(List<Field> fields) implements Facade.Partial {
  static Field field(List<Field> fields, int column) throws SQLException {
    if (column < 1 || column > fields.size()) {
      throw new SQLException(
          "there is no column " + column + "; the result has " + fields.size(), "07009");
    }
    return fields.get(column - 1);
  }

  public int getColumnCount() {
    return fields.size();
  }

  @Override
  public @Nullable Object otherwise(Object self, Method method, @Nullable Object[] arguments)
      throws Exception {
    Field field = field(fields, (Integer) requireNonNull(arguments[0]));
    JdbcValues.Shown shown = JdbcValues.shown(field.type());
    return switch (method.getName()) {
      case "getColumnName", "getColumnLabel" -> field.name();
      case "getColumnType" -> shown.code();
      case "getColumnTypeName" -> field.type().name();
      case "getColumnClassName" -> shown.kind().getName();
      case "getPrecision" -> shown.digits();
      case "getColumnDisplaySize" -> shown.digits() == 0 ? 40 : shown.digits() + 1;
      case "getScale" -> 0;
      case "isNullable" -> ResultSetMetaData.columnNullable;
      case "isSigned" -> field.type().isNumeric();
      case "isCaseSensitive" -> field.type() == Type.VARCHAR;
      case "isSearchable", "isReadOnly" -> true;
      case "getTableName", "getSchemaName", "getCatalogName" -> "";
      default -> false;
    };
  }
}
