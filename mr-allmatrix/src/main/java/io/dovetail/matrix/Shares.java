package io.dovetail.matrix;

import io.dovetail.interval.multiway.Component;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How many partitions each dimension gets. A relation is copied across the dimensions it is not in.
 */
public record Shares(List<Component> dimensions, List<Integer> sides, List<Double> rows) {
  private static final int MAX_CELLS = 1 << 15;

  /** So few that a cell's indexes stay in the CPU's cache. */
  private static final double ROWS_PER_CELL = 32_768;

  /** The same number in every dimension, as far as the limit on cells allows. */
  public static Shares uniform(List<Component> dimensions, List<Double> rows, int side) {
    int most = (int) Math.floor(Math.pow(MAX_CELLS + 0.5, 1.0 / dimensions.size()));
    return new Shares(
        dimensions, Collections.nCopies(dimensions.size(), Math.min(side, most)), rows);
  }

  /**
   * Grows, step by step, the dimension that lowers a cell's load most for the cells it adds.
   *
   * @param fitting how many rows a task can hold
   */
  public static Shares fitted(
      List<Component> dimensions, List<Double> rows, int leastCells, double fitting) {
    Shares shares = uniform(dimensions, rows, 1);
    while (true) {
      Shares current = shares;
      Shares grown =
          IntStream.range(0, dimensions.size())
              .mapToObj(current::grown)
              .min(
                  Comparator.comparingDouble(
                      next ->
                          Math.log(next.shuffledRows() / current.shuffledRows())
                              / Math.log(next.cells() / current.cells())))
              .orElseThrow();
      boolean free = grown.shuffledRows() <= current.shuffledRows() * 1.001;
      boolean enough =
          current.cells() >= leastCells
              && current.load() <= (free ? Math.min(fitting, ROWS_PER_CELL) : fitting);
      if (enough || grown.cells() > MAX_CELLS) {
        return current;
      }
      shares = grown;
    }
  }

  public double cells() {
    return sides.stream().mapToDouble(Integer::doubleValue).reduce(1, (a, b) -> a * b);
  }

  /** Before any cell is dropped, and without the intervals that cross borders. */
  public double shuffledRows() {
    return IntStream.range(0, rows.size())
        .mapToDouble(relation -> Math.max(1, rows.get(relation)) * copies(relation))
        .sum();
  }

  public double copies(int relation) {
    return IntStream.range(0, sides.size())
        .filter(d -> dimensions.get(d).vertexOf(relation) < 0)
        .mapToDouble(sides::get)
        .reduce(1, (a, b) -> a * b);
  }

  private double load() {
    return shuffledRows() / cells();
  }

  private Shares grown(int dimension) {
    List<Integer> larger = new ArrayList<>(sides);
    larger.set(dimension, sides.get(dimension) + 1 + sides.get(dimension) / 8);
    return new Shares(dimensions, larger, rows);
  }
}
