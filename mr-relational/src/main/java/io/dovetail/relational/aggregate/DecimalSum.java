package io.dovetail.relational.aggregate;

import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.CompactDecimals;
import io.dovetail.core.data.Type;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The exact sum, or the average, of DECIMALs. A run of values of one scale adds up in a long, which
 * is settled into a {@link BigDecimal} when the scale changes or the long is full.
 */
final class DecimalSum implements Accumulator {
  private static final int BIG_DECIMAL_BYTES = 96;

  private final boolean average;
  private long[] counts = {};
  private long[] digits = {};
  private int[] scales = {};
  private @Nullable BigDecimal[] settled = {};
  private long settledGroups;

  DecimalSum(boolean average) {
    this.average = average;
  }

  @Override
  public List<Type> stateTypes() {
    return List.of(Type.BIGINT, Type.DECIMAL);
  }

  @Override
  public void grow(int capacity) {
    counts = Arrays.copyOf(counts, capacity);
    digits = Arrays.copyOf(digits, capacity);
    scales = Arrays.copyOf(scales, capacity);
    settled = Arrays.copyOf(settled, capacity);
  }

  @Override
  public long bytes(int groups) {
    return 28L * groups + BIG_DECIMAL_BYTES * settledGroups;
  }

  @Override
  public void add(int[] groups, List<Column> arguments, int rows) {
    BytesColumn values = (BytesColumn) arguments.get(0);
    for (int row = 0; row < rows; row++) {
      if (!values.isNull(row)) {
        counts[groups[row]]++;
        addTo(groups[row], values, row);
      }
    }
  }

  @Override
  public void merge(int[] groups, List<Column> states, int rows) {
    Column first = states.get(0);
    long[] otherCounts = StateColumns.longs(first);
    BytesColumn totals = (BytesColumn) states.get(1);
    for (int row = 0; row < rows; row++) {
      if (!first.isNull(row) && otherCounts[row] > 0) {
        counts[groups[row]] += otherCounts[row];
        addTo(groups[row], totals, row);
      }
    }
  }

  @Override
  public List<Column> states(int from, int to) {
    return List.of(StateColumns.of(counts, from, to), totals(from, to));
  }

  @Override
  public Column results(int from, int to) {
    if (!average) {
      return totals(from, to);
    }
    ColumnBuilder means = new ColumnBuilder(Type.DOUBLE, to - from);
    for (int group = from; group < to; group++) {
      if (counts[group] == 0) {
        means.addNull();
      } else {
        BigDecimal count = BigDecimal.valueOf(counts[group]);
        means.addDouble(total(group).divide(count, MathContext.DECIMAL128).doubleValue());
      }
    }
    return means.build();
  }

  private Column totals(int from, int to) {
    ColumnBuilder totals = new ColumnBuilder(Type.DECIMAL, to - from);
    for (int group = from; group < to; group++) {
      if (counts[group] > 0 && settled[group] == null) {
        totals.addDecimal(digits[group], scales[group]);
      } else {
        totals.add(counts[group] == 0 ? null : total(group));
      }
    }
    return totals.build();
  }

  private void addTo(int group, BytesColumn values, int row) {
    if (!CompactDecimals.isCompact(values, row)) {
      settle(group, CompactDecimals.get(values, row));
      return;
    }
    int scale = CompactDecimals.scale(values, row);
    long value = CompactDecimals.unscaled(values, row);
    long before = digits[group];
    long after = before + value;
    if (scale != scales[group] || ((before ^ after) & (value ^ after)) < 0) {
      // Even a zero is settled if it has decimals: the sum has the greatest scale of its terms.
      if (before != 0 || scales[group] > scale) {
        settle(group, BigDecimal.valueOf(before, scales[group]));
      }
      scales[group] = scale;
      after = value;
    }
    digits[group] = after;
  }

  private void settle(int group, BigDecimal value) {
    BigDecimal earlier = settled[group];
    settledGroups += earlier == null ? 1 : 0;
    settled[group] = earlier == null ? value : earlier.add(value);
  }

  private BigDecimal total(int group) {
    BigDecimal run = BigDecimal.valueOf(digits[group], scales[group]);
    BigDecimal earlier = settled[group];
    return earlier == null ? run : earlier.add(run);
  }
}
