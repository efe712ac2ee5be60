package io.dovetail.relational.aggregate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.LongColumn;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.ColumnRef;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.Coercion;
import java.util.Arrays;
import java.util.List;

/**
 * The sum and the squared deviations of one variable, for each group. Values are measured from an
 * origin, the group's first, so a large common offset costs no digits and equal values deviate by
 * exactly 0. Parts combine by the pairwise update of Chan, Golub and LeVeque.
 */
final class Spread {
  static final int STATE_COLUMNS = 3;

  private double[] origins = {};
  private double[] sums = {};
  private double[] squares = {};

  /** Each of the numbers as a group of its own. */
  static Spread ofValues(Column numbers, int rows) {
    Expr asDouble = Coercion.cast(new ColumnRef(0, numbers.type()), Type.DOUBLE);
    double[] values = StateColumns.doubles(asDouble.evaluate(new Block(rows, List.of(numbers))));
    Spread spread = new Spread();
    spread.grow(rows);
    for (int row = 0; row < rows; row++) {
      if (!Double.isFinite(values[row])) {
        spread.sums[row] = values[row];
        spread.squares[row] = Double.NaN;
        continue;
      }
      spread.origins[row] = values[row];
      if (numbers instanceof LongColumn longs) {
        // What the DOUBLE lost. The cast back saturates at 2^63, where a long wraps as it should.
        long rounded = values[row] >= 0x1p63 ? Long.MIN_VALUE : (long) values[row];
        spread.sums[row] = (double) (longs.values()[row] - rounded);
      }
    }
    return spread;
  }

  /** A view of what {@link #states} gave. */
  static Spread ofStates(List<Column> states) {
    Spread spread = new Spread();
    spread.origins = StateColumns.doubles(states.get(0));
    spread.sums = StateColumns.doubles(states.get(1));
    spread.squares = StateColumns.doubles(states.get(2));
    return spread;
  }

  void grow(int capacity) {
    origins = Arrays.copyOf(origins, capacity);
    sums = Arrays.copyOf(sums, capacity);
    squares = Arrays.copyOf(squares, capacity);
  }

  /** Takes in another's group, and returns by how much its mean exceeded this one's. */
  double absorb(int group, double count, Spread other, int row, double otherCount) {
    if (count == 0) {
      origins[group] = other.origins[row];
      sums[group] = other.sums[row];
      squares[group] = other.squares[row];
      return 0;
    }
    double shift = other.origins[row] - origins[group];
    double gap = shift + (other.sums[row] / otherCount - sums[group] / count);
    sums[group] += other.sums[row] + otherCount * shift;
    squares[group] += other.squares[row] + gap * gap * weight(count, otherCount);
    return gap;
  }

  /** How much the gap between the means of two parts adds to the deviations of the whole. */
  static double weight(double count, double otherCount) {
    return count * otherCount / (count + otherCount);
  }

  double mean(int group, double count) {
    return origins[group] + sums[group] / count;
  }

  double squares(int group) {
    return squares[group];
  }

  List<Column> states(int from, int to) {
    return List.of(
        StateColumns.of(origins, from, to),
        StateColumns.of(sums, from, to),
        StateColumns.of(squares, from, to));
  }
}
