package io.dovetail.relational.aggregate;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Arithmetic;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Totals over joined tuples, from how many tuples each input row is in. That serves counts, what
 * ignores repeats, and sums and averages of BIGINT terms that each read one input.
 *
 * @param calls over the inputs' columns, laid end to end
 * @param firstColumns the number of each input's first column
 */
public record WeightedTotals(List<AggregateCall> calls, List<Integer> firstColumns)
    implements Serializable {
  /** A value of each row of one input, to add or to subtract. */
  private record Term(int input, Expr value, boolean subtracted) {}

  /** The totals over given inputs, as the state of each call in one row. */
  public interface Ready {
    Block states(long[][] weights);
  }

  public boolean isPossible() {
    return calls.stream()
        .allMatch(
            call ->
                isSum(call)
                    ? terms(call.arguments().get(0), false).stream()
                        .allMatch(term -> term.input() >= 0)
                    : CallStates.canFold(call)
                        && inputOf(call.expressions()) >= 0
                        && (call.function() == AggregateFunction.COUNT
                            || CallStates.ignoresRepeats(call)));
  }

  /**
   * Empty if these rows have to be taken tuple by tuple, as some value might fail or be NULL for
   * only some tuples.
   */
  public Optional<Ready> over(List<Block> inputs) {
    List<Function<long[][], List<Column>>> makers = new ArrayList<>();
    try {
      for (AggregateCall call : calls) {
        Function<long[][], List<Column>> maker =
            isSum(call) ? sum(call, inputs) : ofOneInput(call, inputs);
        if (maker == null) {
          return Optional.empty();
        }
        makers.add(maker);
      }
    } catch (UserException perhapsInARowWithoutPartner) {
      return Optional.empty();
    }
    return Optional.of(
        weights ->
            new Block(1, makers.stream().flatMap(maker -> maker.apply(weights).stream()).toList()));
  }

  private static boolean isSum(AggregateCall call) {
    return (call.function() == AggregateFunction.SUM || call.function() == AggregateFunction.AVG)
        && !call.distinct()
        && call.filter() == null
        && call.arguments().get(0).type() == Type.BIGINT;
  }

  private Function<long[][], List<Column>> ofOneInput(AggregateCall call, List<Block> inputs) {
    int input = inputOf(call.expressions());
    int rows = inputs.get(input).rows();
    if (call.expressions().isEmpty()) {
      return weights -> List.of(single(total(weights[input], null, rows)));
    }
    Block ofRows =
        new Grouping(List.of(), List.of(call.map(value -> own(value, input))))
            .statesOf(inputs.get(input));
    return weights -> {
      long[] ofInput = weights[input];
      if (call.function() == AggregateFunction.COUNT) {
        return List.of(single(total(ofInput, StateColumns.longs(ofRows.column(0)), rows)));
      }
      int[] groups = new int[rows];
      Arrays.setAll(groups, row -> ofInput[row] > 0 ? 0 : 1);
      CallStates usedOrNot = new CallStates(List.of(call), 2);
      usedOrNot.merge(groups, ofRows);
      return usedOrNot.states(0, 1).columns();
    };
  }

  private @Nullable Function<long[][], List<Column>> sum(AggregateCall call, List<Block> inputs) {
    List<Term> terms = terms(call.arguments().get(0), false);
    List<Column> values =
        terms.stream()
            .map(term -> own(term.value(), term.input()).evaluate(inputs.get(term.input())))
            .toList();
    if (terms.size() > 1
        && !values.stream()
            .allMatch(
                column ->
                    column.nulls() == null && magnitude(column) < Long.MAX_VALUE / terms.size())) {
      return null;
    }
    return weights -> {
      BigInteger total = BigInteger.ZERO;
      for (int i = 0; i < terms.size(); i++) {
        BigInteger part = weightedSum(values.get(i), weights[terms.get(i).input()]);
        total = terms.get(i).subtracted() ? total.subtract(part) : total.add(part);
      }
      long count = 0;
      long[] ofFirst = weights[terms.get(0).input()];
      for (int row = 0; row < ofFirst.length; row++) {
        count += values.get(0).isNull(row) ? 0 : ofFirst[row];
      }
      return LongSum.state(count, total);
    };
  }

  private List<Term> terms(Expr value, boolean subtracted) {
    int input = inputOf(List.of(value));
    if (input < 0
        && value instanceof Call call
        && (call.function() == Arithmetic.ADD || call.function() == Arithmetic.SUBTRACT)) {
      return Stream.concat(
              terms(call.argument(0), subtracted).stream(),
              terms(call.argument(1), subtracted != (call.function() == Arithmetic.SUBTRACT))
                  .stream())
          .toList();
    }
    return List.of(new Term(input, value, subtracted));
  }

  /** The only input that the expressions read, any if they read none, or -1. */
  private int inputOf(List<Expr> expressions) {
    int[] read =
        expressions.stream()
            .flatMapToInt(value -> value.columns().stream())
            .map(column -> (int) firstColumns.stream().filter(first -> first <= column).count() - 1)
            .distinct()
            .toArray();
    return read.length > 1 ? -1 : read.length == 0 ? 0 : read[0];
  }

  private Expr own(Expr value, int input) {
    return value.remap(column -> column - firstColumns.get(input));
  }

  /** At least the greatest absolute value, less one. */
  private static long magnitude(Column column) {
    long[] values = StateColumns.longs(column);
    long bits = 0;
    for (int row = 0; row < column.size(); row++) {
      bits |= values[row] ^ (values[row] >> 63);
    }
    return bits;
  }

  private static long total(long[] weights, long @Nullable [] factors, int rows) {
    long total = 0;
    for (int row = 0; row < rows; row++) {
      total += factors == null ? weights[row] : weights[row] * factors[row];
    }
    return total;
  }

  /** In 128 bits, which is enough while the weights add up to a long. */
  private static BigInteger weightedSum(Column column, long[] weights) {
    long[] values = StateColumns.longs(column);
    long high = 0;
    long low = 0;
    for (int row = 0; row < weights.length; row++) {
      long weight = column.isNull(row) ? 0 : weights[row];
      long product = values[row] * weight;
      long sum = low + product;
      high +=
          Math.multiplyHigh(values[row], weight)
              + (((low & product) | ((low | product) & ~sum)) >>> 63);
      low = sum;
    }
    return BigInteger.valueOf(high + (low >>> 63))
        .shiftLeft(Long.SIZE)
        .add(BigInteger.valueOf(low));
  }

  private static Column single(long value) {
    return StateColumns.of(new long[] {value}, 0, 1);
  }
}
