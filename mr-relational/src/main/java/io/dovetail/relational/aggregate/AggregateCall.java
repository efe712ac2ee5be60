package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Logic;
import io.dovetail.relational.SortTerm;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate over expressions of the input. {@code count(*)} has no argument.
 *
 * @param filter only rows for which it is true count
 * @param order in which the rows count; for percentiles and the mode, that of the first argument
 */
public record AggregateCall(
    AggregateFunction function,
    List<Expr> arguments,
    boolean distinct,
    @Nullable Expr filter,
    List<SortTerm> order)
    implements Serializable {
  public AggregateCall(AggregateFunction function, @Nullable Expr argument, boolean distinct) {
    this(function, Stream.ofNullable(argument).toList(), distinct, null, List.of());
  }

  public @Nullable Expr argument() {
    return arguments.isEmpty() ? null : arguments.get(0);
  }

  public Type type() {
    return arguments.isEmpty()
        ? Type.BIGINT
        : function.resultType(arguments.get(0).type()).orElseThrow();
  }

  /** The result for no rows. */
  public Literal whenEmpty() {
    return new Literal(type(), isCount() ? (Object) 0L : null);
  }

  /** All that it reads of a row. */
  public List<Expr> expressions() {
    return Stream.of(
            arguments.stream(), Stream.ofNullable(filter), order.stream().map(SortTerm::value))
        .flatMap(Function.identity())
        .toList();
  }

  public AggregateCall map(UnaryOperator<Expr> change) {
    return new AggregateCall(
        function,
        arguments.stream().map(change).toList(),
        distinct,
        filter == null ? null : change.apply(filter),
        SortTerm.map(order, change));
  }

  /** Over only those rows that also pass the condition. */
  public AggregateCall where(Expr condition) {
    return new AggregateCall(
        function,
        arguments,
        distinct,
        filter == null ? condition : Logic.AND.of(List.of(condition, filter)),
        order);
  }

  public String describe(IntFunction<String> columnNames) {
    // An ordered set shows its value as the order.
    boolean withinGroup = function.isHolistic() && !order.isEmpty();
    String shown =
        arguments.stream()
            .skip(withinGroup ? 1 : 0)
            .map(argument -> argument.describe(columnNames))
            .collect(Collectors.joining(", "));
    return function.sqlName()
        + "("
        + (distinct ? "DISTINCT " : "")
        + (arguments.isEmpty() ? "*" : shown)
        + (order.isEmpty()
            ? ""
            : (withinGroup ? ") WITHIN GROUP (" : " ")
                + "ORDER BY "
                + SortTerm.describe(order, columnNames))
        + ")"
        + (filter == null ? "" : " FILTER (WHERE " + filter.describe(columnNames) + ")");
  }

  private boolean isCount() {
    return function == AggregateFunction.COUNT || function == AggregateFunction.REGR_COUNT;
  }
}
