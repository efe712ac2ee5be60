package io.dovetail.jdbc;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.expr.Literal;
import io.dovetail.engine.Conversation;
import io.dovetail.sql.Script;
import io.dovetail.sql.parse.Lexer;
import io.dovetail.sql.parse.Marks;
import io.dovetail.sql.parse.Token;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.reflect.Method;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Statement} or a {@link PreparedStatement}. Its SQL may be a script, with a result set
 * for each query.
 */
final class JdbcStatement implements Facade.Partial {
  private static final Set<String> NOT_PARAMETERS =
      Set.of(
          "setFetchSize",
          "setFetchDirection",
          "setEscapeProcessing",
          "setPoolable",
          "setMaxFieldSize",
          "setCursorName");

  private final JdbcConnection connection;
  private final Statement facade;
  private final @Nullable List<Token> prepared;
  private final Map<Integer, Literal> values = new HashMap<>();
  private final Deque<Conversation.Result> results = new ArrayDeque<>();
  private Conversation.@Nullable Reply reply;
  private @Nullable JdbcRows rows;
  private @Nullable SQLWarning warnings;
  private boolean updated;
  private long maxRows;
  private int timeout;
  private volatile boolean running;
  private volatile boolean closed;

  JdbcStatement(JdbcConnection connection, @Nullable String sql) {
    this.connection = connection;
    this.prepared = sql == null ? null : tokens(sql);
    this.facade =
        sql == null ? Facade.of(Statement.class, this) : Facade.of(PreparedStatement.class, this);
  }

  Statement facade() {
    return facade;
  }

  public boolean execute(String sql) throws IOException, SQLException {
    return run(tokens(sql));
  }

  public boolean execute() throws IOException, SQLException {
    List<Literal> given = new ArrayList<>();
    for (int mark = 1; mark <= Marks.count(requireNonNull(prepared)); mark++) {
      if (!values.containsKey(mark)) {
        throw new SQLException("parameter " + mark + " has no value", "07001");
      }
      given.add(values.get(mark));
    }
    return run(Marks.putIn(requireNonNull(prepared), given));
  }

  public @Nullable ResultSet getResultSet() {
    return rows == null ? null : rows.facade();
  }

  public int getUpdateCount() {
    return updated ? 0 : -1;
  }

  public boolean getMoreResults() throws IOException {
    updated = false;
    if (rows != null) {
      rows.close();
    }
    Conversation.Result next = results.poll();
    rows =
        next == null
            ? null
            : new JdbcRows(
                next.fields(),
                next.rows().read(connection.conversation().configuration()),
                maxRows,
                facade);
    return rows != null;
  }

  public synchronized void cancel() {
    if (running) {
      connection.conversation().cancel();
    }
  }

  public @Nullable SQLWarning getWarnings() {
    return warnings;
  }

  public void clearWarnings() {
    warnings = null;
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  public void close() throws IOException {
    closed = true;
    cancel();
    connection.forget(this);
    release();
  }

  @Override
  public @Nullable Object otherwise(Object self, Method method, @Nullable Object[] arguments)
      throws Exception {
    String name = method.getName();
    if (method.getDeclaringClass() == PreparedStatement.class && name.startsWith("set")) {
      int mark = (Integer) requireNonNull(arguments[0]);
      if (mark < 1 || mark > Marks.count(requireNonNull(prepared))) {
        throw new SQLException("there is no parameter " + mark, "07009");
      }
      values.put(
          mark,
          JdbcValues.parameter(
              name.equals("setNull") ? null : arguments[1],
              arguments[arguments.length - 1] instanceof java.util.Calendar zone ? zone : null));
      return null;
    }
    switch (name) {
      case "executeQuery", "executeUpdate", "executeLargeUpdate", "execute" -> {
        boolean hasRows =
            arguments.length == 0 ? execute() : execute((String) requireNonNull(arguments[0]));
        if (name.equals("executeQuery") && !hasRows) {
          throw new SQLException("the statement has run, but has no result", "02000");
        }
        return name.equals("executeQuery")
            ? getResultSet()
            : name.equals("execute")
                ? (Object) hasRows
                : name.equals("executeUpdate") ? (Object) 0 : (Object) 0L;
      }
      case "setMaxRows", "setLargeMaxRows" ->
          maxRows = ((Number) requireNonNull(arguments[0])).longValue();
      case "setQueryTimeout" -> timeout = (Integer) requireNonNull(arguments[0]);
      case "clearParameters" -> values.clear();
      default -> {
        return NOT_PARAMETERS.contains(name) ? null : property(self, method, arguments);
      }
    }
    return null;
  }

  private @Nullable Object property(Object self, Method method, @Nullable Object[] arguments)
      throws Exception {
    return switch (method.getName()) {
      case "getConnection" -> connection.facade();
      case "getMoreResults" -> getMoreResults();
      case "getLargeUpdateCount" -> (long) getUpdateCount();
      case "getMaxRows" -> (int) maxRows;
      case "getLargeMaxRows" -> maxRows;
      case "getQueryTimeout" -> timeout;
      case "getFetchSize", "getMaxFieldSize" -> 0;
      case "getFetchDirection" -> ResultSet.FETCH_FORWARD;
      case "getResultSetType" -> ResultSet.TYPE_FORWARD_ONLY;
      case "getResultSetConcurrency" -> ResultSet.CONCUR_READ_ONLY;
      case "getResultSetHoldability" -> ResultSet.HOLD_CURSORS_OVER_COMMIT;
      case "isPoolable", "isCloseOnCompletion" -> false;
      case "getMetaData" -> rows == null ? null : rows.getMetaData();
      case "getParameterMetaData" ->
          Facade.of(ParameterMetaData.class, new Parameters(Marks.count(requireNonNull(prepared))));
      default -> Facade.Partial.super.otherwise(self, method, arguments);
    };
  }

  /** A parameter has the type of its value. */
  private record Parameters(int count) implements Facade.Partial {
    @Override
    public @Nullable Object otherwise(Object self, Method method, @Nullable Object[] arguments)
        throws Exception {
      return switch (method.getName()) {
        case "getParameterCount" -> count;
        case "getParameterType" -> Types.OTHER;
        case "getParameterMode" -> ParameterMetaData.parameterModeIn;
        case "isNullable" -> ParameterMetaData.parameterNullable;
        default -> Facade.Partial.super.otherwise(self, method, arguments);
      };
    }
  }

  private static List<Token> tokens(String sql) {
    Script.requireShort(sql.length());
    return Lexer.tokens(sql);
  }

  private boolean run(List<Token> tokens) throws IOException, SQLException {
    release();
    warnings = null;
    Script script = Script.parse(tokens, UnaryOperator.identity());
    CompletableFuture<Boolean> inTime = new CompletableFuture<>();
    synchronized (connection.turn) {
      running = true;
      if (timeout > 0) {
        var unused =
            inTime.completeOnTimeout(false, timeout, TimeUnit.SECONDS).thenRun(this::cancel);
      }
      try {
        reply = connection.conversation().execute(script, (job, id, progress) -> {}, this::warn);
      } catch (InterruptedIOException e) {
        throw inTime.isDone()
            ? new SQLTimeoutException("the query took more than " + timeout + " s", "57014", e)
            : Facade.failure(e);
      } finally {
        synchronized (this) {
          running = false;
        }
        inTime.cancel(false);
      }
    }
    results.addAll(reply.results());
    boolean hasRows = getMoreResults();
    updated = !hasRows;
    return hasRows;
  }

  private void warn(String message) {
    if (warnings == null) {
      warnings = new SQLWarning(message);
    } else {
      warnings.setNextWarning(new SQLWarning(message));
    }
  }

  private void release() throws IOException {
    results.clear();
    getMoreResults();
    if (reply != null) {
      reply.close();
      reply = null;
    }
  }
}
