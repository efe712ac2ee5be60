package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * Variances of one variable, and covariances and regressions of two. A row counts if it has no
 * NULL. The state is the count, y's {@link Spread}, and for two also x's and the products of
 * deviations.
 */
final class Moments implements Accumulator {
  private final AggregateFunction function;
  private final boolean paired;
  private final Spread ys = new Spread();
  private final Spread xs;
  private long[] counts = {};
  private double[] products = {};

  Moments(AggregateFunction function, int variables) {
    this.function = function;
    this.paired = variables == 2;
    this.xs = paired ? new Spread() : ys;
  }

  @Override
  public List<Type> stateTypes() {
    return Stream.concat(
            Stream.of(Type.BIGINT), Collections.nCopies(doublesInState(), Type.DOUBLE).stream())
        .toList();
  }

  @Override
  public void grow(int capacity) {
    counts = Arrays.copyOf(counts, capacity);
    ys.grow(capacity);
    if (paired) {
      xs.grow(capacity);
      products = Arrays.copyOf(products, capacity);
    }
  }

  @Override
  public long bytes(int groups) {
    return 8L * groups * (1 + doublesInState());
  }

  @Override
  public void add(int[] groups, List<Column> arguments, int rows) {
    Column first = arguments.get(0);
    Column last = arguments.get(arguments.size() - 1);
    Spread y = Spread.ofValues(first, rows);
    Spread x = paired ? Spread.ofValues(last, rows) : y;
    for (int row = 0; row < rows; row++) {
      if (!first.isNull(row) && !last.isNull(row)) {
        // Its own product is 0, or NaN if a value is not finite.
        absorb(groups[row], row, 1, y, x, y.squares(row) + x.squares(row));
      }
    }
  }

  @Override
  public void merge(int[] groups, List<Column> states, int rows) {
    Column first = states.get(0);
    long[] otherCounts = StateColumns.longs(first);
    Spread y = Spread.ofStates(states.subList(1, states.size()));
    Spread x =
        paired ? Spread.ofStates(states.subList(1 + Spread.STATE_COLUMNS, states.size())) : y;
    double[] otherProducts = StateColumns.doubles(states.get(states.size() - 1));
    for (int row = 0; row < rows; row++) {
      if (!first.isNull(row) && otherCounts[row] > 0) {
        absorb(groups[row], row, otherCounts[row], y, x, otherProducts[row]);
      }
    }
  }

  @Override
  public List<Column> states(int from, int to) {
    List<Column> states = new ArrayList<>();
    states.add(StateColumns.of(counts, from, to));
    states.addAll(ys.states(from, to));
    if (paired) {
      states.addAll(xs.states(from, to));
      states.add(StateColumns.of(products, from, to));
    }
    return states;
  }

  @Override
  public Column results(int from, int to) {
    if (function == AggregateFunction.REGR_COUNT) {
      return StateColumns.of(counts, from, to);
    }
    ColumnBuilder results = new ColumnBuilder(Type.DOUBLE, to - from);
    for (int group = from; group < to; group++) {
      if (counts[group] > 0 && isDefined(group)) {
        results.addDouble(result(group));
      } else {
        results.addNull();
      }
    }
    return results.build();
  }

  private int doublesInState() {
    return paired ? 2 * Spread.STATE_COLUMNS + 1 : Spread.STATE_COLUMNS;
  }

  private void absorb(int group, int row, long added, Spread y, Spread x, double product) {
    double count = (double) counts[group];
    double otherCount = (double) added;
    double gapY = ys.absorb(group, count, y, row, otherCount);
    if (paired) {
      double gapX = xs.absorb(group, count, x, row, otherCount);
      products[group] += product + gapY * gapX * Spread.weight(count, otherCount);
    }
    counts[group] += added;
  }

  private boolean isDefined(int group) {
    return switch (function) {
      case VAR_SAMP, STDDEV_SAMP, COVAR_SAMP -> counts[group] > 1;
      case REGR_SLOPE, REGR_INTERCEPT, REGR_R2 -> xs.squares(group) != 0;
      case CORR -> xs.squares(group) != 0 && ys.squares(group) != 0;
      default -> true;
    };
  }

  private double result(int group) {
    double n = (double) counts[group];
    double syy = ys.squares(group);
    double sxx = xs.squares(group);
    double sxy = paired ? products[group] : syy;
    return switch (function) {
      case VAR_SAMP, COVAR_SAMP -> sxy / (n - 1);
      case VAR_POP, COVAR_POP -> sxy / n;
      case STDDEV_SAMP -> Math.sqrt(syy / (n - 1));
      case STDDEV_POP -> Math.sqrt(syy / n);
      case CORR -> correlation(sxx, syy, sxy);
      case REGR_AVGX -> xs.mean(group, n);
      case REGR_AVGY -> ys.mean(group, n);
      case REGR_SXX -> sxx;
      case REGR_SYY -> syy;
      case REGR_SXY -> sxy;
      case REGR_SLOPE -> sxy / sxx;
      case REGR_INTERCEPT -> ys.mean(group, n) - xs.mean(group, n) * (sxy / sxx);
      case REGR_R2 -> syy == 0 ? 1 : Math.min(1, (sxy / sxx) * (sxy / syy));
      default -> throw new IllegalStateException(function + " is not a statistic");
    };
  }

  private static double correlation(double sxx, double syy, double sxy) {
    double product = sxx * syy;
    // One root rounds less than two, where the product is in range.
    double scale =
        product >= Double.MIN_NORMAL && Double.isFinite(product)
            ? Math.sqrt(product)
            : Math.sqrt(sxx) * Math.sqrt(syy);
    return Math.max(-1, Math.min(1, sxy / scale));
  }
}
