package io.dovetail.relational.window;

import static io.dovetail.relational.window.WindowingTest.COUNT;
import static io.dovetail.relational.window.WindowingTest.EXACT;
import static io.dovetail.relational.window.WindowingTest.FLAG;
import static io.dovetail.relational.window.WindowingTest.ID;
import static io.dovetail.relational.window.WindowingTest.PART;
import static io.dovetail.relational.window.WindowingTest.REAL;
import static io.dovetail.relational.window.WindowingTest.TEXT;
import static io.dovetail.relational.window.WindowingTest.WHOLE;
import static io.dovetail.relational.window.WindowingTest.number;
import static io.dovetail.relational.window.WindowingTest.plus;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.relational.SortTerm;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Draws rows of {@link WindowingTest#TYPES}, and windows over them. */
record RandomWindows(Random random) {
  private static final double[] ODD = {
    -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
  };
  private static final List<Expr> VALUES = List.of(WHOLE, REAL, EXACT, TEXT);

  List<List<Object>> rows(int count, int partitions, int spread) {
    int nullOneIn = pick(List.of(2, 8, Integer.MAX_VALUE));
    List<List<Object>> rows = new ArrayList<>();
    for (long id = 0; id < count; id++) {
      List<Object> row =
          Arrays.asList(
              id,
              (long) random.nextInt(partitions),
              (long) random.nextInt(spread) - spread / 2,
              random.nextInt(20) == 0
                  ? ODD[random.nextInt(ODD.length)]
                  : random.nextInt(spread) / 4.0,
              BigDecimal.valueOf(random.nextInt(spread), 1).setScale(1 + random.nextInt(2)),
              (random.nextBoolean() ? "a long prefix " : "") + random.nextInt(spread),
              random.nextBoolean(),
              1L + random.nextInt(random.nextBoolean() ? 3 : 40));
      for (int column = 1; column < row.size(); column++) {
        row.set(column, random.nextInt(nullOneIn) == 0 ? null : row.get(column));
      }
      rows.add(row);
    }
    return rows;
  }

  List<Expr> partition() {
    return pick(
        List.of(
            List.of(),
            List.of(PART),
            List.of(PART),
            List.of(FLAG, PART, FLAG),
            List.of(TEXT),
            List.of(REAL),
            List.of(plus(PART, WHOLE))));
  }

  List<SortTerm> order() {
    return Stream.generate(
            () ->
                new SortTerm(
                    random.nextInt(6) == 0 ? plus(WHOLE, COUNT) : pick(VALUES),
                    random.nextBoolean(),
                    random.nextBoolean()))
        .limit(pick(List.of(0, 1, 1, 1, 2)))
        .toList();
  }

  WindowFunction rank() {
    return pick(List.of(WindowFunction.ROW_NUMBER, WindowFunction.RANK, WindowFunction.DENSE_RANK));
  }

  WindowCall call(List<SortTerm> order) {
    Frame frame = frame(order);
    if (random.nextBoolean()) {
      return new WindowCall.Aggregated(aggregate(), frame);
    }
    WindowFunction function = pick(List.of(WindowFunction.values()));
    Expr value = pick(VALUES);
    List<Expr> arguments =
        switch (function) {
          case NTILE -> List.of(number(1 + random.nextInt(30)));
          case LAG, LEAD ->
              List.of(
                      value,
                      pick(
                          List.of(
                              WHOLE, COUNT, number(random.nextInt(7) - 3), number(Long.MIN_VALUE))),
                      value.type().isNumeric() ? ID : value)
                  .subList(0, 1 + random.nextInt(3));
          case FIRST_VALUE, LAST_VALUE -> List.of(value);
          case NTH_VALUE -> List.of(value, random.nextBoolean() ? COUNT : number(2));
          default -> List.of();
        };
    return function.call(arguments, frame, function.readsOtherRow() && random.nextBoolean());
  }

  private AggregateCall aggregate() {
    AggregateFunction function =
        pick(
            List.of(
                AggregateFunction.COUNT,
                AggregateFunction.SUM,
                AggregateFunction.AVG,
                AggregateFunction.MIN,
                AggregateFunction.MAX,
                AggregateFunction.ANY_VALUE,
                AggregateFunction.STRING_AGG,
                AggregateFunction.PERCENTILE_DISC));
    Expr filter = random.nextInt(4) == 0 ? FLAG : null;
    if (function == AggregateFunction.COUNT && random.nextBoolean()) {
      return new AggregateCall(function, List.of(), false, filter, List.of());
    }
    Expr value =
        pick(
            switch (function) {
              case SUM -> List.of(WHOLE, REAL, EXACT);
              case AVG -> List.of(WHOLE, REAL);
              default -> VALUES;
            });
    List<SortTerm> order =
        random.nextInt(3) == 0 ? List.of(new SortTerm(ID, true, false)) : List.of();
    boolean distinct = random.nextInt(6) == 0;
    return switch (function) {
      case ANY_VALUE -> new AggregateCall(function, List.of(value), false, filter, order);
      case STRING_AGG ->
          new AggregateCall(
              function, List.of(TEXT, new Literal(Type.VARCHAR, "|")), false, filter, order);
      case PERCENTILE_DISC ->
          new AggregateCall(
              function,
              List.of(value, new Literal(Type.DOUBLE, 0.5)),
              distinct,
              filter,
              List.of(new SortTerm(value, false, false)));
      default -> new AggregateCall(function, List.of(value), distinct, filter, List.of());
    };
  }

  private Frame frame(List<SortTerm> order) {
    if (random.nextInt(6) == 0) {
      return Frame.DEFAULT;
    }
    Frame.Unit unit = pick(List.of(Frame.Unit.values()));
    List<Frame.Kind> kinds = List.of(Frame.Kind.values());
    int start = random.nextInt(4);
    int end = random.nextInt(Math.max(1, start), 5);
    return new Frame(
        unit,
        bound(unit, kinds.get(start), order),
        bound(unit, kinds.get(end), order),
        random.nextBoolean() ? Frame.Exclusion.NO_OTHERS : pick(List.of(Frame.Exclusion.values())));
  }

  private Frame.Bound bound(Frame.Unit unit, Frame.Kind kind, List<SortTerm> order) {
    if (kind != Frame.Kind.PRECEDING && kind != Frame.Kind.FOLLOWING) {
      return new Frame.Bound(kind, null);
    }
    long offset = random.nextInt(random.nextBoolean() ? 4 : 60);
    if (unit != Frame.Unit.RANGE) {
      return new Frame.Bound(kind, number(random.nextInt(20) == 0 ? Long.MAX_VALUE : offset));
    }
    if (order.size() != 1 || !order.get(0).value().type().isNumeric()) {
      return new Frame.Bound(Frame.Kind.CURRENT_ROW, null);
    }
    boolean down = (kind == Frame.Kind.PRECEDING) != order.get(0).descending();
    return new Frame.Bound(kind, plus(order.get(0).value(), number(down ? -offset : offset)));
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
