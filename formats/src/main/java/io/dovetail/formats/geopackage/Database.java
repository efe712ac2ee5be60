package io.dovetail.formats.geopackage;

import io.dovetail.core.UserException;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.LocalCopy;
import java.io.Closeable;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.sqlite.SQLiteConfig;

/** An open GeoPackage. Nothing is written to it or beside it. */
final class Database implements Closeable {
  private final InputFile file;
  private final LocalCopy copy;
  private final Connection connection;

  private Database(InputFile file, LocalCopy copy, Connection connection) {
    this.file = file;
    this.copy = copy;
    this.connection = connection;
  }

  static Database open(InputFile file, Configuration configuration) throws IOException {
    Optional<InputFile> log = log(file, configuration);
    LocalCopy copy =
        log.isPresent()
            ? LocalCopy.of(Map.of("", file, "-wal", log.get()), configuration)
            : LocalCopy.of(file, configuration);
    try {
      SQLiteConfig settings = new SQLiteConfig();
      settings.setReadOnly(true);
      // Locks and logs need a folder that may be written, so only a copy is opened with them.
      String url = "jdbc:sqlite:" + copy.file().toURI() + (log.isPresent() ? "" : "?immutable=1");
      return new Database(file, copy, settings.createConnection(url));
    } catch (SQLException e) {
      copy.close();
      throw unreadable(file, e);
    }
  }

  /** Whether opening it copies nothing, so that many tasks may. */
  static boolean opensInPlace(InputFile file, Configuration configuration) throws IOException {
    return file.isLocal() && log(file, configuration).isEmpty();
  }

  static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  /** It lasts until the database is closed. */
  PreparedStatement prepare(String sql) throws SQLException {
    return connection.prepareStatement(sql);
  }

  /** The rows of a small result, as text; NULL is empty. */
  List<List<String>> query(String sql, String... parameters) {
    try (PreparedStatement statement = prepare(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setString(i + 1, parameters[i]);
      }
      List<List<String>> rows = new ArrayList<>();
      try (ResultSet result = statement.executeQuery()) {
        while (result.next()) {
          List<String> row = new ArrayList<>();
          for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
            row.add(Objects.requireNonNullElse(result.getString(i), ""));
          }
          rows.add(row);
        }
      }
      return rows;
    } catch (SQLException e) {
      throw unreadable(file, e);
    }
  }

  /** The first column of a small result. */
  List<String> values(String sql, String... parameters) {
    return query(sql, parameters).stream().map(row -> row.get(0)).toList();
  }

  boolean has(String table) {
    return !values("SELECT name FROM pragma_table_info(?)", table).isEmpty();
  }

  @Override
  public void close() throws IOException {
    try (copy) {
      connection.close();
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }

  static UserException unreadable(InputFile file, SQLException cause) {
    return new UserException(
        "%s cannot be read as a GeoPackage (%s); copy or export it again"
            .formatted(file, Excerpt.visible(String.valueOf(cause.getMessage()))),
        cause);
  }

  private static Optional<InputFile> log(InputFile file, Configuration configuration)
      throws IOException {
    return file.companion(GeoPackages.LOG, configuration).filter(log -> log.length() > 0);
  }
}
