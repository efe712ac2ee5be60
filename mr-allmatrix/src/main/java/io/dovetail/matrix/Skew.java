package io.dovetail.matrix;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * Finds the cells that would overload a reducer, with rows or with results. It takes the axes to be
 * independent; a wrong guess costs time, and never a row.
 *
 * @param loads by axis
 * @param rows by relation
 */
record Skew(List<AxisLoad> loads, List<Double> rows) {
  /** Pieces differ in their work, so a reducer gets a few. */
  private static final int PIECES_PER_REDUCER = 2;

  /** A cell is hot from this part of what a reducer should get in all. */
  private static final double HOT = 0.75;

  /**
   * Splits the hot cells, and if there are any, weighs all cells by the samples.
   *
   * @param work by cell: the part of it in which results can lie, and afterwards its weight
   * @param coordinate of a cell on an axis
   */
  Int2ObjectOpenHashMap<Split> split(double[] work, IntBinaryOperator coordinate, int reducers) {
    Int2ObjectOpenHashMap<Split> splits = new Int2ObjectOpenHashMap<>();
    if (reducers < 2 || !loads.stream().allMatch(AxisLoad::isKnown)) {
      return splits;
    }
    double[] shuffled = new double[work.length];
    double[] results = work.clone();
    for (int cell = 0; cell < work.length; cell++) {
      shuffled[cell] = work[cell] > 0 ? Arrays.stream(rowsOf(cell, coordinate)).sum() : 0;
      for (int axis = 0; axis < loads.size(); axis++) {
        results[cell] *= loads.get(axis).results(coordinate.applyAsInt(cell, axis));
      }
    }
    double allShuffled = Math.max(Double.MIN_NORMAL, Arrays.stream(shuffled).sum());
    double allResults = Math.max(Double.MIN_NORMAL, Arrays.stream(results).sum());
    double[] shares =
        IntStream.range(0, work.length)
            .mapToDouble(cell -> Math.max(shuffled[cell] / allShuffled, results[cell] / allResults))
            .toArray();
    for (int cell = 0; cell < work.length; cell++) {
      if (shares[cell] > HOT / reducers) {
        splits.put(
            cell,
            Split.into(
                (int) Math.ceil(shares[cell] * reducers * PIECES_PER_REDUCER),
                rowsOf(cell, coordinate)));
      }
    }
    if (!splits.isEmpty()) {
      // A cell in which the samples have no row may have some all the same.
      Arrays.setAll(work, cell -> work[cell] > 0 ? Math.max(shares[cell], Double.MIN_NORMAL) : 0);
    }
    return splits;
  }

  private double[] rowsOf(int cell, IntBinaryOperator coordinate) {
    double[] within = rows.stream().mapToDouble(Double::doubleValue).toArray();
    for (int axis = 0; axis < loads.size(); axis++) {
      for (int relation = 0; relation < within.length; relation++) {
        within[relation] *= loads.get(axis).rows(relation, coordinate.applyAsInt(cell, axis));
      }
    }
    return within;
  }
}
