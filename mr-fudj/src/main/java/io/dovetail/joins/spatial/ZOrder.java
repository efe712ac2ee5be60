package io.dovetail.joins.spatial;

import io.dovetail.core.data.RadixOrder;
import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/** Orders boxes so that neighbours mostly lie close together. */
final class ZOrder {
  private static final int SIDE = 1 << 16;

  /** More boxes than this in one square of the curve get a curve of their own. */
  private static final int CROWDED = 32;

  private ZOrder() {}

  /** The numbers of boxes laid out as for a {@link BoxTree}, along the curve. */
  static int[] of(double[] boxes) {
    int[] ids = RadixOrder.identity(boxes.length / 4);
    sort(boxes, ids, 0, ids.length);
    return ids;
  }

  private static void sort(double[] boxes, int[] ids, int from, int to) {
    int[] unsorted = Arrays.copyOfRange(ids, from, to);
    long[] places = places(boxes, unsorted);
    int[] order = RadixOrder.of(places, places.length);
    int runStart = 0;
    for (int i = 0; i < order.length; i++) {
      ids[from + i] = unsorted[order[i]];
      if (i + 1 == order.length || places[order[i + 1]] != places[order[i]]) {
        int run = i + 1 - runStart;
        // One far outlier puts all the others in a single square.
        if (run > CROWDED && run < order.length) {
          sort(boxes, ids, from + runStart, from + i + 1);
        }
        runStart = i + 1;
      }
    }
  }

  /** By the lower left corners, whose coordinates are quartered so that no sum overflows. */
  private static long[] places(double[] boxes, int[] ids) {
    Envelope corners = new Envelope();
    for (int id : ids) {
      corners.expandToInclude(boxes[4 * id] / 4, boxes[4 * id + 1] / 4);
    }
    Slots slots = new Slots(0, corners.maxExtent(), SIDE);
    long[] places = new long[ids.length];
    for (int i = 0; i < ids.length; i++) {
      int column = slots.of(boxes[4 * ids[i]] / 4 - corners.getMinX());
      int row = slots.of(boxes[4 * ids[i] + 1] / 4 - corners.getMinY());
      places[i] = spread(column) << 1 | spread(row);
    }
    return places;
  }

  /** Puts a zero before each of 16 bits. */
  private static long spread(int value) {
    int bits = (value | value << 8) & 0x00ff00ff;
    bits = (bits | bits << 4) & 0x0f0f0f0f;
    bits = (bits | bits << 2) & 0x33333333;
    return (bits | bits << 1) & 0x55555555;
  }
}
