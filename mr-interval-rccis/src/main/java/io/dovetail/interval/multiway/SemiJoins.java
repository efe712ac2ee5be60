package io.dovetail.interval.multiway;

import java.util.stream.IntStream;

/** Drops rows that have no partner, without making any tuple. */
public final class SemiJoins {
  private SemiJoins() {}

  /** Those of a relation's rows that agree with one of another's. */
  public static int[] keep(
      IntervalQuery query, long[][][] values, int[][] rows, int relation, int other) {
    RowIndex index = new RowIndex(values, other, rows[other], query.between(relation, other));
    int[] given = new int[query.relations()];
    int[] found = new int[index.size()];
    return IntStream.of(rows[relation])
        .filter(
            row -> {
              given[relation] = row;
              return index.search(given, found, 1) > 0;
            })
        .toArray();
  }

  /**
   * Leaves the rows that take part in a result of the component's spanning tree (Yannakakis, 1981).
   */
  public static void reduce(
      IntervalQuery query, Component component, long[][][] values, int[][] rows) {
    int last = component.vertices().size() - 1;
    for (int step = -last; step <= last; step++) {
      if (step != 0) {
        int child = component.vertices().get(Math.abs(step)).relation();
        int parent = component.vertices().get(component.parents().get(Math.abs(step))).relation();
        int reduced = step < 0 ? parent : child;
        rows[reduced] = keep(query, values, rows, reduced, step < 0 ? child : parent);
      }
    }
  }
}
