package io.dovetail.jdbc;

import io.dovetail.engine.Conversation;
import java.io.IOException;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A {@link Connection}. There are no transactions: each statement takes effect when it ends. */
final class JdbcConnection implements Facade.Partial {
  private final String url;
  private final Conversation conversation;
  private final Connection facade = Facade.of(Connection.class, this);
  private final Set<JdbcStatement> statements = ConcurrentHashMap.newKeySet();

  /** Held while a statement runs, so that a statement's cancel ends no other. */
  final Object turn = new Object();

  private volatile boolean closed;
  private boolean autoCommit = true;

  JdbcConnection(String url, Conversation conversation) {
    this.url = url;
    this.conversation = conversation;
  }

  Connection facade() {
    return facade;
  }

  Conversation conversation() {
    return conversation;
  }

  void forget(JdbcStatement statement) {
    statements.remove(statement);
  }

  public DatabaseMetaData getMetaData() {
    return Facade.of(DatabaseMetaData.class, new JdbcMetaData(this, url));
  }

  public boolean getAutoCommit() {
    return autoCommit;
  }

  public void setAutoCommit(boolean wanted) {
    autoCommit = wanted;
  }

  public boolean isValid(int seconds) {
    return !closed;
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try (conversation) {
        for (JdbcStatement statement : statements) {
          statement.close();
        }
      }
    }
  }

  @Override
  public @Nullable Object otherwise(Object self, Method method, @Nullable Object[] arguments)
      throws Exception {
    return switch (method.getName()) {
      case "createStatement", "prepareStatement" -> {
        boolean isPrepared = method.getReturnType() == PreparedStatement.class;
        JdbcStatement statement =
            new JdbcStatement(this, isPrepared ? (String) arguments[0] : null);
        statements.add(statement);
        yield statement.facade();
      }
      case "abort" -> {
        close();
        yield null;
      }
      case "nativeSQL" -> arguments[0];
      case "isReadOnly" -> false;
      case "getTransactionIsolation" -> Connection.TRANSACTION_NONE;
      case "getNetworkTimeout" -> 0;
      case "getHoldability" -> ResultSet.HOLD_CURSORS_OVER_COMMIT;
      case "getTypeMap" -> Map.of();
      case "getClientInfo" -> arguments.length == 0 ? new Properties() : null;
      // Pools and clients call these whatever the database is.
      case "commit",
          "rollback",
          "setReadOnly",
          "setTransactionIsolation",
          "setCatalog",
          "setSchema",
          "setClientInfo",
          "setNetworkTimeout",
          "setHoldability",
          "getCatalog",
          "getSchema",
          "getWarnings",
          "clearWarnings",
          "beginRequest",
          "endRequest" ->
          null;
      default -> Facade.Partial.super.otherwise(self, method, arguments);
    };
  }
}
