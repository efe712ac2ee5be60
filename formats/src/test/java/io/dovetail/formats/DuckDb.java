package io.dovetail.formats;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/** A second opinion, from Parquet code that is its own. */
final class DuckDb {
  private DuckDb() {}

  static Path copy(String query, Path file, String options) throws SQLException {
    run("COPY (" + query + ") TO '" + file + "' (FORMAT parquet, " + options + ")");
    return file;
  }

  /** The first column of the result, if there is one. */
  static List<String> run(String sql) throws SQLException {
    Properties offline = new Properties();
    offline.setProperty("autoinstall_known_extensions", "false");
    List<String> values = new ArrayList<>();
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:", offline);
        Statement statement = connection.createStatement()) {
      if (statement.execute(sql)) {
        try (ResultSet rows = statement.getResultSet()) {
          while (rows.next()) {
            values.add(rows.getString(1));
          }
        }
      }
    }
    return values;
  }
}
