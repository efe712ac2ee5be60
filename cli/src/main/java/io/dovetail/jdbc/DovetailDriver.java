package io.dovetail.jdbc;

import io.dovetail.core.hadoop.CompilerHints;
import java.io.IOException;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The driver for {@code
 * jdbc:dovetail:[FOLDER][?table.NAME=PATH&with.NAME.KEY=VALUE&SETTING=VALUE]}. The same keys may be
 * given as properties.
 */
public final class DovetailDriver implements Driver {
  private static final String PREFIX = "jdbc:dovetail:";

  static {
    try {
      DriverManager.registerDriver(new DovetailDriver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  public DovetailDriver() {}

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties properties)
      throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    try {
      CompilerHints.forOwnMethods();
      return new JdbcConnection(
              url,
              Address.parse(
                      url.substring(PREFIX.length()),
                      properties == null ? new Properties() : properties)
                  .open())
          .facade();
    } catch (IOException | RuntimeException e) {
      throw Facade.failure(e);
    }
  }

  @Override
  public boolean acceptsURL(String url) {
    return url.startsWith(PREFIX);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, Properties properties) {
    return new DriverPropertyInfo[0];
  }

  @Override
  public int getMajorVersion() {
    return 0;
  }

  @Override
  public int getMinorVersion() {
    return 1;
  }

  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException("Dovetail logs through SLF4J");
  }
}
