package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import java.util.Arrays;
import java.util.List;

/**
 * The sum or average of DOUBLEs. The rounding error of each addition is kept beside the sum, so the
 * result barely depends on the order of the rows or on how tasks shared them.
 */
final class DoubleSum implements Accumulator {
  private final boolean average;
  private long[] counts = {};
  private double[] sums = {};
  private double[] errors = {};

  DoubleSum(boolean average) {
    this.average = average;
  }

  @Override
  public List<Type> stateTypes() {
    return List.of(Type.BIGINT, Type.DOUBLE, Type.DOUBLE);
  }

  @Override
  public void grow(int capacity) {
    counts = Arrays.copyOf(counts, capacity);
    sums = Arrays.copyOf(sums, capacity);
    errors = Arrays.copyOf(errors, capacity);
  }

  @Override
  public long bytes(int groups) {
    return 24L * groups;
  }

  @Override
  public void add(int[] groups, List<Column> arguments, int rows) {
    Column column = arguments.get(0);
    boolean[] nulls = column.nulls();
    double[] values = StateColumns.doubles(column);
    for (int row = 0; row < rows; row++) {
      if (nulls == null || !nulls[row]) {
        counts[groups[row]]++;
        addTo(groups[row], values[row]);
      }
    }
  }

  @Override
  public void addToOnlyGroup(int[] zeros, List<Column> arguments, int rows) {
    Column column = arguments.get(0);
    boolean[] nulls = column.nulls();
    double[] values = StateColumns.doubles(column);
    double sum = sums[0];
    double error = errors[0];
    int count = rows;
    for (int row = 0; row < rows; row++) {
      if (nulls == null || !nulls[row]) {
        double next = sum + values[row];
        error += roundingError(sum, values[row], next);
        sum = next;
      } else {
        count--;
      }
    }
    counts[0] += count;
    sums[0] = sum;
    errors[0] = error;
  }

  @Override
  public void merge(int[] groups, List<Column> states, int rows) {
    Column first = states.get(0);
    long[] otherCounts = StateColumns.longs(first);
    double[] otherSums = StateColumns.doubles(states.get(1));
    double[] otherErrors = StateColumns.doubles(states.get(2));
    for (int row = 0; row < rows; row++) {
      if (!first.isNull(row)) {
        counts[groups[row]] += otherCounts[row];
        errors[groups[row]] += otherErrors[row];
        addTo(groups[row], otherSums[row]);
      }
    }
  }

  @Override
  public List<Column> states(int from, int to) {
    return List.of(
        StateColumns.of(counts, from, to),
        StateColumns.of(sums, from, to),
        StateColumns.of(errors, from, to));
  }

  @Override
  public Column results(int from, int to) {
    ColumnBuilder results = new ColumnBuilder(Type.DOUBLE, to - from);
    for (int group = from; group < to; group++) {
      if (counts[group] == 0) {
        results.addNull();
      } else {
        // An infinity makes the error NaN, and the plain sum is then the answer.
        double total = sums[group] + (Double.isFinite(errors[group]) ? errors[group] : 0);
        results.addDouble(average ? total / (double) counts[group] : total);
      }
    }
    return results.build();
  }

  private void addTo(int group, double value) {
    double next = sums[group] + value;
    errors[group] += roundingError(sums[group], value, next);
    sums[group] = next;
  }

  /** Knuth's two-sum: exactly what {@code sum = a + b} lost, without a branch. */
  private static double roundingError(double a, double b, double sum) {
    double keptOfB = sum - a;
    return (a - (sum - keptOfB)) + (b - keptOfB);
  }
}
