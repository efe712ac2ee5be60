package io.dovetail.planner.estimate;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.ValueOrder;
import io.dovetail.core.expr.Expr;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Scales the distinct values of a sample up to all rows (the Duj1 estimator of Haas and Stokes).
 */
public final class DistinctValues {
  private DistinctValues() {}

  /** For those of the expressions that the sample can compute. */
  public static Map<Expr, KeyStatistics> of(Collection<Expr> keys, Sample sample, double rows) {
    Map<Expr, KeyStatistics> distinct = new HashMap<>();
    for (Expr key : keys) {
      if (sample.rows().rows() > 0 && sample.covers(List.of(key))) {
        distinct.put(
            key, KeyStatistics.guessed(estimate(sample.evaluate(List.of(key)), rows), rows));
      }
    }
    return distinct;
  }

  private static double estimate(Block values, double rows) {
    long[] hashes = ValueOrder.hashRows(values.columns(), values.rows());
    Long2IntOpenHashMap counts = new Long2IntOpenHashMap(hashes.length);
    // A run of equal values counts as one draw: files are often ordered by their key.
    int draws = 0;
    for (int row = 0; row < hashes.length; row++) {
      if (row == 0 || hashes[row] != hashes[row - 1]) {
        counts.addTo(hashes[row], 1);
        draws++;
      }
    }
    double once = counts.values().intStream().filter(count -> count == 1).count();
    double sampled = Math.min(1, hashes.length / Math.max(1, rows));
    return counts.size() == 1 ? 1 : counts.size() / (1 - (1 - sampled) * once / draws);
  }
}
