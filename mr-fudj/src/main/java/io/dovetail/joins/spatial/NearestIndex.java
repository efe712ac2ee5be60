package io.dovetail.joins.spatial;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A balanced tree of boxes in space, searched nearest branch first. It serves one thread. */
final class NearestIndex {
  private static final int LEAF = 8;
  private static final int BOX = 6;

  /** A greater gap may overflow when it is squared. */
  private static final double GREATEST_GAP = 1e150;

  private final Metric metric;
  private final List<Shape> shapes;
  private final boolean ties;
  private final int[] order;
  private final double[] boxes;
  private final double[] nodes;
  private final double[] probe = new double[BOX];

  /** The nearest so far, as a heap with the farthest on top. */
  private final double[] distances;

  private final int[] found;
  private int size;

  /** Those outside the heap that are exactly as far as its top. */
  private final IntArrayList tied = new IntArrayList();

  NearestIndex(Metric metric, List<Shape> shapes, int k, boolean ties) {
    this.ties = ties;
    this.metric = metric;
    this.shapes = shapes;
    this.order = IntStream.range(0, shapes.size()).toArray();
    this.boxes = new double[BOX * order.length];
    this.nodes = new double[BOX * 4 * (order.length / LEAF + 1)];
    this.distances = new double[Math.min(k, order.length)];
    this.found = new int[distances.length];
    for (int i = 0; i < order.length; i++) {
      embed(shapes.get(i), boxes, BOX * i);
    }
    build(1, 0, order.length);
  }

  /** Finds the k nearest among the allowed positions, with any ties, and returns how many. */
  int search(Shape query, IntPredicate allowed) {
    size = 0;
    tied.clear();
    embed(query, probe, 0);
    visit(1, 0, order.length, query, allowed);
    return size + tied.size();
  }

  int found(int index) {
    return index < size ? found[index] : tied.getInt(index - size);
  }

  /** The distance of the farthest that the last search found. */
  double farthest() {
    return distances[0];
  }

  /** A gap and a distance round differently, so a tie is safe only in a slightly larger box. */
  private void embed(Shape shape, double[] all, int at) {
    metric.embed(shape, all, at);
    if (ties) {
      double largest = 0;
      for (int i = at; i < at + BOX; i++) {
        largest = Math.max(largest, Math.abs(all[i]));
      }
      double margin = largest * 1e-12 + 1 / GREATEST_GAP;
      for (int i = at; i < at + 3; i++) {
        all[i] -= margin;
        all[i + 3] += margin;
      }
    }
  }

  private void visit(int node, int from, int to, Shape query, IntPredicate allowed) {
    if (to - from <= LEAF) {
      for (int i = from; i < to; i++) {
        if (mayBeNearer(gap(boxes, order[i])) && allowed.test(order[i])) {
          offer(order[i], metric.distance(query, shapes.get(order[i])));
        }
      }
      return;
    }
    int middle = (from + to) >>> 1;
    double[] gaps = {gap(nodes, 2 * node), gap(nodes, 2 * node + 1)};
    int first = gaps[0] <= gaps[1] ? 0 : 1;
    for (int turn = 0; turn < 2; turn++) {
      int half = first ^ turn;
      if (mayBeNearer(gaps[half])) {
        visit(2 * node + half, half == 0 ? from : middle, half == 0 ? middle : to, query, allowed);
      }
    }
  }

  private boolean mayBeNearer(double gap) {
    return size < distances.length
        || (ties ? Math.min(gap, GREATEST_GAP) <= distances[0] : gap < distances[0]);
  }

  private double gap(double[] all, int index) {
    double squared = 0;
    for (int axis = 0; axis < 3; axis++) {
      double below = all[BOX * index + axis] - probe[3 + axis];
      double above = probe[axis] - all[BOX * index + 3 + axis];
      double apart = below > 0 ? below : above > 0 ? above : 0;
      squared += apart * apart;
    }
    return Math.sqrt(squared);
  }

  private void offer(int position, double distance) {
    if (!ties || size < distances.length) {
      push(position, distance);
    } else if (distance == distances[0]) {
      tied.add(position);
    } else if (distance < distances[0]) {
      double before = distances[0];
      tied.add(found[0]);
      push(position, distance);
      if (distances[0] < before) {
        tied.clear();
      }
    }
  }

  private void push(int position, double distance) {
    int at = 0;
    if (size < distances.length) {
      for (at = size++; at > 0 && distances[(at - 1) / 2] < distance; at = (at - 1) / 2) {
        put(at, found[(at - 1) / 2], distances[(at - 1) / 2]);
      }
    } else if (distance < distances[0]) {
      for (int child = 1; child < size; child = 2 * at + 1) {
        child += child + 1 < size && distances[child + 1] > distances[child] ? 1 : 0;
        if (distances[child] <= distance) {
          break;
        }
        put(at, found[child], distances[child]);
        at = child;
      }
    } else {
      return;
    }
    put(at, position, distance);
  }

  private void put(int at, int position, double distance) {
    found[at] = position;
    distances[at] = distance;
  }

  private void build(int node, int from, int to) {
    int widest = 0;
    for (int axis = 0; axis < 3; axis++) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        least = Math.min(least, boxes[BOX * order[i] + axis]);
        most = Math.max(most, boxes[BOX * order[i] + 3 + axis]);
      }
      nodes[BOX * node + axis] = least;
      nodes[BOX * node + 3 + axis] = most;
      widest =
          most - least > nodes[BOX * node + 3 + widest] - nodes[BOX * node + widest]
              ? axis
              : widest;
    }
    if (to - from > LEAF) {
      int middle = (from + to) >>> 1;
      select(from, to - 1, middle, widest);
      build(2 * node, from, middle);
      build(2 * node + 1, middle, to);
    }
  }

  /**
   * Hoare's selection: afterwards no box before {@code nth} starts later on the axis than one after
   * it.
   */
  private void select(int first, int last, int nth, int axis) {
    for (int low = first, high = last; low < high; ) {
      double pivot = boxes[BOX * order[nth] + axis];
      int i = low;
      int j = high;
      while (i <= j) {
        while (boxes[BOX * order[i] + axis] < pivot) {
          i++;
        }
        while (boxes[BOX * order[j] + axis] > pivot) {
          j--;
        }
        if (i <= j) {
          IntArrays.swap(order, i++, j--);
        }
      }
      low = j < nth ? i : low;
      high = nth < i ? j : high;
    }
  }
}
