package io.dovetail.relational.aggregate;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Infinity;
import io.dovetail.core.data.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The value at a fraction of the way through a group, or one between the two that lie around it.
 */
final class Percentile implements SortedFold {
  private final boolean continuous;
  private long size;
  private long seen;

  /** How far the result lies from {@code below} towards {@code above}. */
  private double part;

  private @Nullable Cell below;
  private @Nullable Cell above;

  Percentile(boolean continuous) {
    this.continuous = continuous;
  }

  @Override
  public void start(long size) {
    this.size = size;
    seen = 0;
    below = null;
    above = null;
  }

  @Override
  public void add(List<Column> arguments, int from, int to) {
    if (arguments.get(1).isNull(from)) {
      return;
    }
    double fraction = StateColumns.doubles(arguments.get(1))[from];
    double place =
        continuous
            ? fraction * (double) (size - 1)
            : Math.max(0, Math.ceil(fraction * (double) size) - 1);
    part = place - Math.floor(place);
    long lower = from + (long) Math.floor(place) - seen;
    long upper = from + (long) Math.ceil(place) - seen;
    if (from <= lower && lower < to) {
      below = new Cell(arguments.get(0), (int) lower);
    }
    if (from <= upper && upper < to) {
      above = new Cell(arguments.get(0), (int) upper);
    }
    seen += to - from;
  }

  @Override
  public void end(ColumnBuilder results) {
    if (below == null || above == null) {
      results.addNull();
    } else if (!continuous) {
      below.addTo(results);
    } else if (results.type() == Type.DOUBLE) {
      results.addDouble(between(number(below), number(above)));
    } else {
      results.addLong(between(results.type(), stored(below), stored(above)));
    }
  }

  private double between(double first, double second) {
    if (part == 0 || first == second) {
      return first;
    }
    double gap = second - first;
    return Double.isFinite(gap) ? first + part * gap : (1 - part) * first + part * second;
  }

  private long between(Type type, long first, long second) {
    if (Infinity.isInfinite(first) || Infinity.isInfinite(second)) {
      return Infinity.isInfinite(first) ? first : second;
    }
    BigInteger start = Ticks.of(type, first);
    BigDecimal step =
        new BigDecimal(Ticks.of(type, second).subtract(start)).multiply(BigDecimal.valueOf(part));
    return Ticks.stored(type, start.add(step.setScale(0, RoundingMode.HALF_EVEN).toBigInteger()));
  }

  private static double number(Cell cell) {
    return ((Number) requireNonNull(cell.column().get(cell.row()))).doubleValue();
  }

  private static long stored(Cell cell) {
    return StateColumns.longs(cell.column())[cell.row()];
  }
}
