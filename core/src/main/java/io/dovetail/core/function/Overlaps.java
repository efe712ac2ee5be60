package io.dovetail.core.function;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.ScalarFunction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * SQL's {@code (a, b) OVERLAPS (c, d)}. A period's ends come in either order. It holds its start
 * and not its end, unless the two are one instant. A NULL end might lie anywhere.
 */
public enum Overlaps implements ScalarFunction {
  INSTANCE;

  static Expr resolve(Signature call) {
    List<Expr> ends = new ArrayList<>(call.arguments());
    for (int end = 1; end < ends.size(); end += 2) {
      if (ends.get(end).type().isInterval() && !ends.get(end - 1).type().isInterval()) {
        ends.set(
            end,
            StandardFunctions.LIBRARY.resolve("+", ends.subList(end - 1, end + 1)).orElseThrow());
      }
    }
    boolean allQuoted = ends.stream().allMatch(end -> end.type() == Type.VARCHAR);
    Signature periods = new Signature(call.name(), ends);
    List<Expr> typed = allQuoted ? periods.all(Type.TIMESTAMP) : periods.unified();
    Type type = typed.get(0).type();
    if (!type.isNumeric() && !type.isInterval() && !DateLibrary.isTemporal(typed.get(0))) {
      throw new UserException(
          "OVERLAPS takes dates, times or numbers, not a " + type + "; CAST the ends");
    }
    return new Call(INSTANCE, Type.BOOLEAN, typed);
  }

  /** If the condition is an OVERLAPS, comparisons that hold wherever it does; else none. */
  public static List<Expr> needs(Expr condition) {
    if (!(condition instanceof Call call && call.function() == INSTANCE)) {
      return List.of();
    }
    return List.of(
        Comparison.LESS_OR_EQUAL.of(end(Choice.LEAST, call, 0), end(Choice.GREATEST, call, 2)),
        Comparison.LESS_OR_EQUAL.of(end(Choice.LEAST, call, 2), end(Choice.GREATEST, call, 0)));
  }

  private static Expr end(Choice extreme, Call call, int period) {
    Expr one = call.argument(period);
    Expr other = call.argument(period + 1);
    return one.equals(other) ? one : new Call(extreme, one.type(), List.of(one, other));
  }

  @Override
  public String sqlName() {
    return "overlaps";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    Column[] ends =
        call.arguments().stream().map(end -> end.evaluate(block)).toArray(Column[]::new);
    ColumnBuilder results = new ColumnBuilder(Type.BOOLEAN, block.rows());
    for (int row = 0; row < block.rows(); row++) {
      results.add(test(ends, row));
    }
    return results.build();
  }

  /** The two ends of a period are at indexes that differ in the last bit. */
  private static @Nullable Boolean test(Column[] ends, int row) {
    int first = start(ends, 0, row);
    int second = start(ends, 2, row);
    if (ends[first].isNull(row) || ends[second].isNull(row)) {
      return null;
    }
    int order = ValueOrder.compare(ends[first], row, ends[second], row);
    Column earlierEnd = ends[(order < 0 ? first : second) ^ 1];
    Column laterStart = ends[order < 0 ? second : first];
    if (order != 0
        && !earlierEnd.isNull(row)
        && ValueOrder.compare(laterStart, row, earlierEnd, row) < 0) {
      return true;
    }
    return (ends[first ^ 1].isNull(row) || ends[second ^ 1].isNull(row))
        ? null
        : Boolean.valueOf(order == 0);
  }

  /** The index of the lesser end, or of the one that is known. */
  private static int start(Column[] ends, int period, int row) {
    Column one = ends[period];
    Column other = ends[period + 1];
    return one.isNull(row) || (!other.isNull(row) && ValueOrder.compare(one, row, other, row) > 0)
        ? period + 1
        : period;
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return "(%s, %s) OVERLAPS (%s, %s)"
        .formatted(arguments.get(0), arguments.get(1), arguments.get(2), arguments.get(3));
  }
}
