package io.dovetail.joins.spatial;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.locationtech.jts.geom.Envelope;

/** Searches the pairs of two shapes' edges whose boxes are close. */
final class EdgePairs {
  /** Up to so many edges in the window are quicker to try than to look up. */
  private static final int TRIED = 48;

  /** Judges an edge of each shape. */
  interface Test {
    Contact of(int largeEdge, int smallEdge);
  }

  private EdgePairs() {}

  /**
   * The strongest verdict on the pairs whose boxes meet the window and are within reach of each
   * other. The search ends at one that is {@code enough}.
   */
  static Contact strongest(Edges large, Edges small, Envelope window, double reach, Contact enough, Test test) {
    IntArrayList smalls = small.near(window);
    if (smalls.isEmpty()) {
      return Contact.NONE;
    }
    IntArrayList inWindow = large.near(window);
    boolean looksUp = inWindow.size() > TRIED && large.isIndexed();
    Contact strongest = Contact.NONE;
    for (int i = 0; i < smalls.size() && !inWindow.isEmpty(); i++) {
      int edge = smalls.getInt(i);
      Envelope box = reach == 0 ? small.box(edge) : Metric.widened(small.box(edge), reach);
      IntArrayList larges = looksUp ? large.near(box) : inWindow;
      for (int j = 0; j < larges.size(); j++) {
        int other = larges.getInt(j);
        if (large.boxMeets(other, box)) {
          Contact verdict = test.of(other, edge);
          if (verdict.compareTo(enough) >= 0) {
            return verdict;
          }
          strongest = verdict == Contact.NONE ? strongest : verdict;
        }
      }
    }
    return strongest;
  }
}
