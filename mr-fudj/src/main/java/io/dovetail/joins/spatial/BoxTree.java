package io.dovetail.joins.spatial;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** A packed R-tree in arrays. Its boxes are numbered, and four doubles each: both least, both greatest. */
final class BoxTree {
  private static final int FAN_OUT = 8;

  /** The leaves first. A node's children are the nodes from {@code FAN_OUT} times its number on. */
  private final double[][] levels;

  private final int[] ids;

  /** For boxes of which neighbours lie close together already. It keeps the array. */
  static BoxTree inOrder(double[] boxes) {
    int[] ids = new int[boxes.length / 4];
    Arrays.setAll(ids, id -> id);
    return new BoxTree(boxes, ids);
  }

  /** For boxes in any order, which it sorts along a Z-order curve. */
  static BoxTree clustering(double[] boxes, int count) {
    Envelope corners = new Envelope();
    for (int id = 0; id < count; id++) {
      corners.expandToInclude(boxes[4 * id], boxes[4 * id + 1]);
    }
    Slots columns = new Slots(corners.getMinX(), corners.getMaxX(), 1 << 15);
    Slots rows = new Slots(corners.getMinY(), corners.getMaxY(), 1 << 15);
    long[] places = new long[count];
    for (int id = 0; id < count; id++) {
      long place = spread(columns.of(boxes[4 * id])) << 1 | spread(rows.of(boxes[4 * id + 1]));
      places[id] = place << Integer.SIZE | id;
    }
    Arrays.sort(places);
    int[] ids = new int[count];
    double[] sorted = new double[4 * count];
    for (int leaf = 0; leaf < count; leaf++) {
      ids[leaf] = (int) places[leaf];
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
    search(levels.length - 1, 0, window, found);
  }

  private void search(int level, int first, Envelope window, IntArrayList found) {
    double[] boxes = levels[level];
    int end = Math.min(first + FAN_OUT, boxes.length / 4);
    int meeting = 0;
    for (int node = first; node < end; node++) {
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
        search(level - 1, node * FAN_OUT, window, found);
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

  /** Puts a zero before each of 16 bits. */
  private static long spread(int value) {
    int bits = (value | value << 8) & 0x00ff00ff;
    bits = (bits | bits << 4) & 0x0f0f0f0f;
    bits = (bits | bits << 2) & 0x33333333;
    return (bits | bits << 1) & 0x55555555;
  }
}
