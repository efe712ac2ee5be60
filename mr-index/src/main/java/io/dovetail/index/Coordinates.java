package io.dovetail.index;

import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.CompactDecimals;
import io.dovetail.core.data.DoubleColumn;
import io.dovetail.core.data.Infinity;
import io.dovetail.core.data.Nanos;
import io.dovetail.core.data.Type;
import io.dovetail.core.data.ValueOrder;

/** Where values lie on an axis of an index. Stored indexes depend on these numbers. */
public final class Coordinates {
  static final double LEAST = -Double.MAX_VALUE;
  static final double MOST = Double.MAX_VALUE;

  private static final double DAY_MICROS = 86_400e6;

  private Coordinates() {}

  /** Whether a cast leaves a value where it was, apart from rounding. */
  public static boolean keeps(Type from, Type to) {
    return (from == Type.BIGINT && to.isNumeric())
        || (from == Type.DECIMAL && to == Type.DOUBLE)
        || ((from == Type.DATE || from == Type.TIMESTAMP) && to.isTimestamp());
  }

  /** Finite numbers that never fall as the values grow. */
  static double[] of(Column column, int rows, double forNull) {
    double[] places = new double[rows];
    long[] ranks = column instanceof DoubleColumn ? new long[0] : ValueOrder.ranks(column);
    Type type = column.type();
    for (int row = 0; row < rows; row++) {
      if (column.isNull(row)) {
        places[row] = forNull;
      } else if (column instanceof DoubleColumn doubles) {
        places[row] = finite(doubles.values()[row]);
      } else if (type == Type.DECIMAL) {
        places[row] = finite(CompactDecimals.toDouble((BytesColumn) column, row));
      } else if (Infinity.existsIn(type)
          && (ranks[row] == Infinity.POSITIVE || ranks[row] <= Infinity.NEGATIVE)) {
        places[row] = ranks[row] < 0 ? LEAST : MOST;
      } else if (type == Type.DATE) {
        places[row] = (double) ranks[row] * DAY_MICROS;
      } else {
        places[row] = (double) (type.hasNanos() ? Nanos.micros(ranks[row]) : ranks[row]);
      }
    }
    return places;
  }

  /** NaN is greater than all else. */
  private static double finite(double value) {
    return value < MOST ? Math.max(LEAST, value) : MOST;
  }
}
