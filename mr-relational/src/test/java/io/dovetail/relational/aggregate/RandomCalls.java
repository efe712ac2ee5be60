package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.relational.Rows;
import io.dovetail.relational.SortTerm;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Random rows, and calls over them that have only one right result. */
final class RandomCalls {
  /** Those of {@link Rows}, then two small finite numbers for the statistics. */
  static final List<Type> TYPES =
      Stream.concat(Rows.TYPES.stream(), Stream.of(Type.BIGINT, Type.DOUBLE)).toList();

  static final List<Expr> COLUMNS = ColumnRef.all(TYPES);

  private final Random random;

  RandomCalls(Random random) {
    this.random = random;
  }

  List<List<Object>> rows(int count) {
    return Rows.random(random, count, 2 << random.nextInt(10)).stream()
        .map(
            row -> {
              List<Object> wider = new ArrayList<>(row);
              wider.add(random.nextInt(9) == 0 ? null : (long) random.nextInt(7));
              wider.add(random.nextInt(9) == 0 ? null : random.nextInt(100) / 8.0);
              return wider;
            })
        .toList();
  }

  /** With {@code rowsAreInOrder}, a call that heeds order may have no ORDER BY. */
  AggregateCall call(AggregateFunction function, boolean rowsAreInOrder) {
    List<Expr> arguments = arguments(function);
    boolean distinct = !arguments.isEmpty() && random.nextInt(3) == 0;
    List<Expr> order = new ArrayList<>();
    if (function.isHolistic()) {
      order.add(arguments.get(0));
    } else if (function.heedsOrder() && (distinct || !rowsAreInOrder || random.nextBoolean())) {
      if (!distinct) {
        order.add(column(AggregateFunction::hasOrder));
      }
      order.addAll(arguments);
    }
    return new AggregateCall(
        function,
        arguments,
        distinct,
        random.nextInt(3) == 0 ? column(Type.BOOLEAN::equals) : null,
        order.stream()
            .map(value -> new SortTerm(value, random.nextBoolean(), random.nextBoolean()))
            .toList());
  }

  private List<Expr> arguments(AggregateFunction function) {
    Expr fraction = new Literal(Type.DOUBLE, random.nextInt(9) / 8.0);
    // Equal DECIMALs and DOUBLEs may differ as text.
    Expr printable =
        column(
            type ->
                AggregateFunction.hasOrder(type) && type != Type.DECIMAL && type != Type.DOUBLE);
    Expr ordered =
        column(type -> AggregateFunction.hasOrder(type) && function.resultType(type).isPresent());
    return switch (function) {
      case COUNT -> random.nextBoolean() ? List.of() : List.of(column(type -> true));
      case SUM, AVG -> List.of(ordered);
      case MIN, MAX, ANY_VALUE, BOOL_AND, BOOL_OR, BIT_AND, BIT_OR, MODE -> List.of(ordered);
      case ARG_MIN, ARG_MAX -> List.of(ordered, column(AggregateFunction::hasOrder));
      case STRING_AGG ->
          List.of(
              printable,
              random.nextBoolean()
                  ? new Literal(Type.VARCHAR, ", ")
                  : column(Type.VARCHAR::equals));
      case ARRAY_AGG -> List.of(printable);
      case PERCENTILE_DISC -> List.of(ordered, fraction);
      case PERCENTILE_CONT -> List.of(column(Type::isNumeric), fraction);
      default ->
          Stream.generate(() -> COLUMNS.get(Rows.TYPES.size() + random.nextInt(2)))
              .limit(function.takesPairs() ? 2 : 1)
              .toList();
    };
  }

  private Expr column(Predicate<Type> fits) {
    List<Expr> fitting = COLUMNS.stream().filter(column -> fits.test(column.type())).toList();
    return fitting.get(random.nextInt(fitting.size()));
  }
}
