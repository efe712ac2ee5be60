package io.dovetail.jdbc;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.UserException;
import java.io.InterruptedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Shows an object as one of JDBC's interfaces, of whose hundreds of methods most are about writing
 * and transactions. A call goes to the object's public method of the same signature. Failing that,
 * {@link Partial#otherwise} answers; and every failure becomes an {@link SQLException}.
 */
record Facade(Facade.Partial target) implements InvocationHandler {
  private static final ClassValue<Map<Method, Optional<Method>>> METHODS =
      new ClassValue<>() {
        @Override
        protected Map<Method, Optional<Method>> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  /** A part of an interface. */
  interface Partial {
    default boolean isClosed() {
      return false;
    }

    default @Nullable Object otherwise(Object facade, Method method, @Nullable Object[] arguments)
        throws Exception {
      throw new SQLFeatureNotSupportedException(
          "Dovetail does not support "
              + method.getDeclaringClass().getSimpleName()
              + "."
              + method.getName());
    }
  }

  static <T> T of(Class<T> type, Partial target) {
    return type.cast(
        Proxy.newProxyInstance(
            Facade.class.getClassLoader(), new Class<?>[] {type}, new Facade(target)));
  }

  /** With the SQLSTATE of its kind. */
  static SQLException failure(Throwable cause) {
    if (cause instanceof SQLException own) {
      return own;
    }
    if (cause instanceof InterruptedIOException) {
      return new SQLException(cause.getMessage(), "57014", cause);
    }
    return UserException.messageIn(cause)
        .or(
            () ->
                Optional.of("the query is nested too deeply")
                    .filter(unused -> cause instanceof StackOverflowError))
        .map(message -> new SQLException(message, "42000", cause))
        .orElseGet(() -> new SQLException(cause.toString(), "58000", cause));
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public @Nullable Object invoke(Object facade, Method method, @Nullable Object @Nullable [] given)
      throws SQLException {
    @Nullable Object[] arguments = given == null ? new Object[0] : given;
    switch (method.getName()) {
      case "equals" -> {
        return facade == arguments[0];
      }
      case "hashCode" -> {
        return System.identityHashCode(facade);
      }
      case "isWrapperFor" -> {
        return ((Class<?>) requireNonNull(arguments[0])).isInstance(facade);
      }
      case "close", "isClosed", "isValid", "abort", "toString" -> {}
      default -> {
        if (target.isClosed()) {
          throw new SQLException(
              "the " + method.getDeclaringClass().getSimpleName() + " is closed", "55000");
        }
      }
    }
    try {
      if (method.getName().equals("unwrap")) {
        return ((Class<?>) requireNonNull(arguments[0])).cast(facade);
      }
      Optional<Method> own = METHODS.get(target.getClass()).computeIfAbsent(method, this::find);
      return own.isPresent()
          ? own.get().invoke(target, arguments)
          : target.otherwise(facade, method, arguments);
    } catch (InvocationTargetException e) {
      throw failure(requireNonNull(e.getCause()));
    } catch (Exception e) {
      throw failure(e);
    }
  }

  private Optional<Method> find(Method method) {
    try {
      return Optional.of(target.getClass().getMethod(method.getName(), method.getParameterTypes()));
    } catch (NoSuchMethodException absent) {
      return Optional.empty();
    }
  }
}
