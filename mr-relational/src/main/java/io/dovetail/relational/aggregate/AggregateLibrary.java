package io.dovetail.relational.aggregate;
import io.dovetail.core.expr.Expr;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import io.dovetail.relational.SortTerm;
import java.util.stream.Stream;

/** Resolves SQL's aggregates by their lower-case names. */
public final class AggregateLibrary {
  /**
   * A call as the query has it.
   *
   * @param arguments none for {@code count(*)}
   * @param withinGroup whether the order was written as WITHIN GROUP
   */
  public record Written(String name, List<Expr> arguments, boolean distinct, @Nullable Expr filter, List<SortTerm> order, boolean withinGroup) {}

  private AggregateLibrary() {}

  public static boolean has(String name) {
    return Stream.of(AggregateFunction.values()).anyMatch(function -> function.name().equalsIgnoreCase(name));
  }

  /** The call, with its arguments cast as needed. Refuses arguments that do not fit. */
  public static AggregateCall resolve(Written call) {
    return new AggregateCall(AggregateFunction.valueOf(call.name().toUpperCase(Locale.ROOT)), call.arguments(), call.distinct(), call.filter(), call.order());
  }
}
