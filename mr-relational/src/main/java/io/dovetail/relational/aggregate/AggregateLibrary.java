package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.Constants;
import io.dovetail.core.function.Signature;
import io.dovetail.core.function.TypeMismatch;
import io.dovetail.relational.SortTerm;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves SQL's aggregates by their lower-case names. */
public final class AggregateLibrary {
  /**
   * A call as the query has it.
   *
   * @param arguments none for {@code count(*)}
   * @param withinGroup whether the order was written as WITHIN GROUP
   */
  public record Written(
      String name,
      List<Expr> arguments,
      boolean distinct,
      @Nullable Expr filter,
      List<SortTerm> order,
      boolean withinGroup) {}

  private AggregateLibrary() {}

  public static boolean has(String name) {
    return Stream.of(AggregateFunction.values())
        .anyMatch(function -> function.name().equalsIgnoreCase(name));
  }

  /** The call, with its arguments cast as needed. Refuses arguments that do not fit. */
  public static AggregateCall resolve(Written call) {
    AggregateFunction function = AggregateFunction.valueOf(call.name().toUpperCase(Locale.ROOT));
    Expr filter =
        call.filter() == null ? null : Coercion.implicit(call.filter(), Type.BOOLEAN, "FILTER");
    if (function == AggregateFunction.COUNT && call.arguments().isEmpty() && !call.distinct()) {
      return new AggregateCall(function, List.of(), false, filter, List.of());
    }
    new Signature(call.name(), call.arguments()).expect(1);
    Expr argument = call.arguments().get(0);
    if (function.resultType(argument.type()).isEmpty()) {
      if (!Constants.isNull(argument)) {
        throw TypeMismatch.wanting(call.name(), Type.DECIMAL, argument);
      }
      argument = Coercion.cast(argument, Type.BIGINT);
    }
    return new AggregateCall(function, List.of(argument), call.distinct(), filter, call.order());
  }
}
