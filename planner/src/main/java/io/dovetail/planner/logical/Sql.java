package io.dovetail.planner.logical;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.StandardFunctions;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import io.dovetail.relational.window.Frame;
import io.dovetail.relational.window.Top;
import io.dovetail.relational.window.WindowCall;
import io.dovetail.relational.window.WindowFunction;
import java.util.List;
import java.util.Optional;

/** Builds the small pieces of SQL that the planner adds to a query. */
public final class Sql {
  public static final AggregateCall COUNT_ROWS =
      new AggregateCall(AggregateFunction.COUNT, null, false);

  private Sql() {}

  public static Expr call(String function, Expr... arguments) {
    return StandardFunctions.LIBRARY.resolve(function, List.of(arguments)).orElseThrow();
  }

  public static Literal number(long value) {
    return new Literal(Type.BIGINT, value);
  }

  public static Expr nullLike(Expr value) {
    return new Literal(value.type(), null);
  }

  public static Expr isNull(Expr value) {
    return call("is null", value);
  }

  /** The value where the condition is true, and NULL elsewhere. */
  public static Expr onlyIf(Expr condition, Expr value) {
    return call("case", condition, value, nullLike(value));
  }

  /** Each row once for each number from the first to the last. */
  public static Relation series(
      Relation input, Expr first, Expr last, ColumnRef item, Columns columns) {
    return new Unnest(
        input, Unnest.Kind.SERIES, List.of(first, last, number(1)), item, columns.like(item));
  }

  /** The rows that the sort's offset and limit would leave of each partition, in no order. */
  public static Relation limitEach(Sort sort, List<Expr> partition, Columns columns) {
    long end = sort.offset() + sort.limit().orElse(Long.MAX_VALUE);
    Optional<Top> top =
        sort.limit().isPresent() && end >= 0
            ? Optional.of(new Top(WindowFunction.ROW_NUMBER, end))
            : Optional.empty();
    if (sort.offset() == 0) {
      return top.isEmpty()
          ? sort.input()
          : Window.first(sort.input(), partition, sort.order(), end);
    }
    Defined<WindowCall> place =
        new Defined<>(
            columns.create("row_number()", Type.BIGINT),
            WindowFunction.ROW_NUMBER.call(List.of(), Frame.DEFAULT, false));
    return new Filter(
        new Window(sort.input(), partition, sort.order(), List.of(place), top),
        List.of(Comparison.GREATER.of(place.column(), number(sort.offset()))));
  }
}
