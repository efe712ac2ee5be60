package io.dovetail.core.function;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The cause of a refusal of values that do not fit together. Functions know columns only by number,
 * so whoever knows their names asks this for the message.
 */
public final class TypeMismatch extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String problem;
  private final List<Expr> values;
  private final @Nullable Type wanted;

  private TypeMismatch(String problem, List<Expr> values, @Nullable Type wanted) {
    this.problem = problem;
    this.values = values;
    this.wanted = wanted;
  }

  /** For values that have no type in common. */
  public static UserException mixing(String place, List<Expr> values) {
    Map<Type, Expr> byType = new LinkedHashMap<>();
    values.stream()
        .filter(value -> !Constants.isNull(value))
        .sorted(Comparator.comparing(Literal.class::isInstance))
        .forEachOrdered(value -> byType.putIfAbsent(value.type(), value));
    // Text converts to all else, and is the likelier to have been read as the wrong type.
    List<Type> types = List.copyOf(byType.keySet());
    Type common =
        types.stream()
            .filter(to -> to != Type.VARCHAR)
            .filter(to -> types.stream().allMatch(from -> from == to || Cast.exists(from, to)))
            .max(Comparator.naturalOrder())
            .orElse(null);
    String names = types.stream().map(Type::name).collect(Collectors.joining(" and "));
    return new TypeMismatch(place + " cannot mix " + names, List.copyOf(byType.values()), common)
        .named(column -> "column " + (column + 1));
  }

  /** For a value that does not become the wanted type unasked. */
  public static UserException wanting(String place, Type wanted, Expr value) {
    return new TypeMismatch(
            place + " wants a " + wanted + ", not a " + value.type(),
            List.of(value),
            Cast.exists(value.type(), wanted) ? wanted : null)
        .named(column -> "column " + (column + 1));
  }

  /** The work's result; if it meets a mismatch, the refusal names the columns. */
  public static <T> T naming(IntFunction<String> columnNames, Supplier<T> work) {
    try {
      return work.get();
    } catch (UserException e) {
      if (e.getCause() instanceof TypeMismatch mismatch) {
        throw new UserException(mismatch.message(columnNames));
      }
      throw e;
    }
  }

  private UserException named(IntFunction<String> columnNames) {
    return new UserException(message(columnNames), this);
  }

  private String message(IntFunction<String> columnNames) {
    String facts =
        values.stream()
            .map(value -> value.describe(columnNames) + " is a " + value.type())
            .collect(Collectors.joining(" and "));
    String casts =
        values.stream()
            .filter(value -> value.type() != wanted)
            .map(value -> "CAST(" + value.describe(columnNames) + " AS " + wanted + ")")
            .collect(Collectors.joining(" and "));
    String cure =
        wanted != null
            ? "; write " + casts
            : values.size() > 1 ? "; only as text can they meet, by CAST(... AS VARCHAR)" : "";
    return problem + ": " + facts + cure;
  }
}
