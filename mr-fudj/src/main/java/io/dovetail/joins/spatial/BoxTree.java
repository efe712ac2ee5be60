package io.dovetail.joins.spatial;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/**
 * A packed R-tree in arrays. Its boxes are numbered, and four doubles each: both least, both
 * greatest.
 */
final class BoxTree {
  private static final int FAN_OUT_BITS = 3;
  private static final int FAN_OUT = 1 << FAN_OUT_BITS;

  /** The leaves first. A node's children are the nodes from {@code FAN_OUT} times its number on. */
  private final double[][] levels;

  private final int[] ids;

  /** For boxes of which neighbours lie close together already. It keeps the array. */
  static BoxTree inOrder(double[] boxes) {
    int[] ids = new int[boxes.length / 4];
    Arrays.setAll(ids, id -> id);
    return new BoxTree(boxes, ids);
  }

  /** For boxes in any order. */
  static BoxTree clustering(double[] boxes) {
    int[] ids = ZOrder.of(boxes);
    double[] sorted = new double[boxes.length];
    for (int leaf = 0; leaf < ids.length; leaf++) {
      System.arraycopy(boxes, 4 * ids[leaf], sorted, 4 * leaf, 4);
    }
    return new BoxTree(sorted, ids);
  }

  private BoxTree(double[] leaves, int[] ids) {
    List<double[]> built = new ArrayList<>();
    built.add(leaves);
    for (double[] level = leaves; level.length > 4 * FAN_OUT; built.add(level)) {
      level = parents(level);
    }
    this.levels = built.toArray(double[][]::new);
    this.ids = ids;
  }

  static void put(Envelope box, double[] boxes, int id) {
    boxes[4 * id] = box.getMinX();
    boxes[4 * id + 1] = box.getMinY();
    boxes[4 * id + 2] = box.getMaxX();
    boxes[4 * id + 3] = box.getMaxY();
  }

  /** Adds the numbers of the boxes that meet the window, if only at an edge. */
  void search(Envelope window, IntArrayList found) {
    searchFrom(0, window, found);
  }

  /** The same among the boxes from a number on, in a tree made {@link #inOrder}. */
  void searchFrom(int leastId, Envelope window, IntArrayList found) {
    search(levels.length - 1, 0, leastId, window, found);
  }

  private void search(int level, int first, int leastId, Envelope window, IntArrayList found) {
    double[] boxes = levels[level];
    int end = Math.min(first + FAN_OUT, boxes.length / 4);
    int meeting = 0;
    for (int node = Math.max(first, leastId >>> (FAN_OUT_BITS * level)); node < end; node++) {
      long apart =
          Signs.ofDifference(window.getMaxX(), boxes[4 * node])
              | Signs.ofDifference(window.getMaxY(), boxes[4 * node + 1])
              | Signs.ofDifference(boxes[4 * node + 2], window.getMinX())
              | Signs.ofDifference(boxes[4 * node + 3], window.getMinY());
      meeting |= Signs.oneUnlessNegative(apart) << (node - first);
    }
    for (; meeting != 0; meeting &= meeting - 1) {
      int node = first + Integer.numberOfTrailingZeros(meeting);
      if (level == 0) {
        found.add(ids[node]);
      } else {
        search(level - 1, node * FAN_OUT, leastId, window, found);
      }
    }
  }

  private static double[] parents(double[] children) {
    int count = children.length / 4;
    double[] parents = new double[4 * ((count + FAN_OUT - 1) / FAN_OUT)];
    for (int child = 0; child < count; child++) {
      int parent = child / FAN_OUT;
      if (child % FAN_OUT == 0) {
        System.arraycopy(children, 4 * child, parents, 4 * parent, 4);
      }
      for (int axis = 0; axis < 2; axis++) {
        int least = 4 * parent + axis;
        parents[least] = Math.min(parents[least], children[4 * child + axis]);
        parents[least + 2] = Math.max(parents[least + 2], children[4 * child + axis + 2]);
      }
    }
    return parents;
  }
}
