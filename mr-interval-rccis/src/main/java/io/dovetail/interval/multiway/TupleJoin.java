package io.dovetail.interval.multiway;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.RadixOrder;
import io.dovetail.joins.engine.Tuples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Joins all relations in memory by backtracking over indexes. A relation's candidates are looked up
 * as soon as the rows they depend on are chosen, so they serve all tuples that share those rows,
 * and a row without candidates is given up at once.
 */
public final class TupleJoin {
  private final IntervalQuery query;
  private final Tuples.Wide out;

  /** The relation at each level. */
  private final int[] order;

  /** By level: the last earlier level that it is compared with. */
  private final int[] dependsOn;

  private final List<List<Atom>> atoms = new ArrayList<>();

  public TupleJoin(IntervalQuery query, Tuples.Wide out) {
    this.query = query;
    this.out = out;
    this.order = new int[query.relations()];
    this.dependsOn = new int[order.length];
    List<Integer> remaining =
        IntStream.range(0, order.length).boxed().collect(Collectors.toCollection(ArrayList::new));
    for (int level = 0; level < order.length; level++) {
      List<Integer> earlier =
          level == 0 ? List.copyOf(remaining) : IntStream.of(order).limit(level).boxed().toList();
      // More comparisons leave fewer candidates; the first relation is the most connected.
      int next =
          Collections.max(
              remaining,
              Comparator.comparingInt(relation -> atomsBetween(relation, earlier).size()));
      remaining.remove(Integer.valueOf(next));
      order[level] = next;
      atoms.add(atomsBetween(next, earlier));
      dependsOn[level] =
          IntStream.range(0, level)
              .filter(before -> !query.between(next, order[before]).isEmpty())
              .max()
              .orElse(-1);
    }
  }

  /**
   * Passes on the tuples whose rows' marks, taken together, have all the {@code required} bits.
   *
   * @param marks by relation and row
   */
  public void join(List<Block> blocks, int[][] marks, int required) {
    long[][][] values = new long[order.length][][];
    int[][] rows = new int[order.length][];
    for (int relation = 0; relation < order.length; relation++) {
      values[relation] = query.values(relation, blocks.get(relation));
      rows[relation] = RadixOrder.identity(blocks.get(relation).rows());
    }
    for (int level = order.length - 1; level > 0; level--) {
      if (dependsOn[level] > 0) {
        int parent = order[dependsOn[level]];
        rows[parent] = SemiJoins.keep(query, values, rows, parent, order[level]);
      }
    }
    out.start(blocks);
    // A bit that every row of some relation has need not be looked for.
    int missing = required;
    for (int[] ofRelation : marks) {
      missing &= ~commonBits(ofRelation);
    }
    new Search(values, rows, marks).extend(0, missing);
    out.flush();
  }

  private static int commonBits(int[] marks) {
    int common = -1;
    for (int mark : marks) {
      common &= mark;
    }
    return common;
  }

  private List<Atom> atomsBetween(int relation, List<Integer> others) {
    return others.stream().flatMap(other -> query.between(relation, other).stream()).toList();
  }

  private final class Search {
    private final RowIndex[] indexes = new RowIndex[order.length];
    private final int[][] candidates = new int[order.length][];
    private final int[] counts = new int[order.length];
    private final int[] chosen = new int[order.length];
    private final int[][] marks;
    private final int[] marked;
    private int steps;

    Search(long[][][] values, int[][] rows, int[][] marks) {
      this.marks = marks;
      this.marked = new int[rows[order[order.length - 1]].length];
      // In the order of a value, so that successive searches visit the same parts of the indexes.
      candidates[0] = RadixOrder.of(values[order[0]][0], rows[order[0]].length);
      counts[0] = candidates[0].length;
      for (int level = 1; level < order.length; level++) {
        indexes[level] = new RowIndex(values, order[level], rows[order[level]], atoms.get(level));
        candidates[level] = new int[indexes[level].size()];
      }
    }

    void extend(int level, int missing) {
      int relation = order[level];
      int[] rows = candidates[level];
      boolean beforeLast = level == order.length - 2;
      boolean restIsFree = true;
      for (int later = level + 1; later < order.length; later++) {
        restIsFree &= dependsOn[later] <= level;
      }
      for (int i = 0; i < counts[level]; i++) {
        chosen[relation] = rows[i];
        int stillMissing = missing & ~marks[relation][rows[i]];
        if (!lookUpAfter(level)) {
          keepAlive();
        } else if (restIsFree && stillMissing == 0) {
          out.addProduct(chosen, order, level + 1, candidates, counts);
          keepAlive();
        } else if (beforeLast) {
          emit(stillMissing);
        } else {
          extend(level + 1, stillMissing);
        }
      }
    }

    private boolean lookUpAfter(int level) {
      for (int later = level + 1; later < order.length; later++) {
        if (dependsOn[later] == level) {
          counts[later] = indexes[later].search(chosen, candidates[later], Integer.MAX_VALUE);
          if (counts[later] == 0) {
            return false;
          }
        }
      }
      return true;
    }

    private void emit(int missing) {
      int last = order.length - 1;

      int count = 0;
      for (int i = 0; i < counts[last]; i++) {
        marked[count] = candidates[last][i];
        count += (missing & ~marks[order[last]][marked[count]]) == 0 ? 1 : 0;
      }
      out.addEach(chosen, order[last], marked, count);
      keepAlive();
    }

    /** A flush also tells Hadoop that the task is alive. */
    private void keepAlive() {
      if ((++steps & 0xfffff) == 0) {
        out.flush();
      }
    }
  }
}
