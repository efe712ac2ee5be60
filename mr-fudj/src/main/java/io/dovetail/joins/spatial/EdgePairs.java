package io.dovetail.joins.spatial;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.locationtech.jts.geom.Envelope;

/** Searches the pairs of two shapes' edges whose boxes are close. */
final class EdgePairs {
  /** Up to so many edges in the window are quicker to try than to look up. */
  private static final int TRIED = 48;

  enum Verdict {
    NO,
    PERHAPS,
    YES
  }

  /** Judges an edge of each shape. */
  interface Test {
    Verdict of(int largeEdge, int smallEdge);
  }

  private EdgePairs() {}

  /**
   * The strongest verdict on the pairs whose boxes meet the window and are within reach of each
   * other.
   */
  static Verdict strongest(Edges large, Edges small, Envelope window, double reach, Test test) {
    IntArrayList smalls = small.near(window);
    if (smalls.isEmpty()) {
      return Verdict.NO;
    }
    IntArrayList inWindow = large.near(window);
    boolean looksUp = inWindow.size() > TRIED && large.isIndexed();
    Verdict strongest = Verdict.NO;
    for (int i = 0; i < smalls.size() && !inWindow.isEmpty(); i++) {
      int edge = smalls.getInt(i);
      Envelope box = reach == 0 ? small.box(edge) : Metric.widened(small.box(edge), reach);
      IntArrayList larges = looksUp ? large.near(box) : inWindow;
      for (int j = 0; j < larges.size(); j++) {
        int other = larges.getInt(j);
        if (large.boxMeets(other, box)) {
          Verdict verdict = test.of(other, edge);
          if (verdict == Verdict.YES) {
            return verdict;
          }
          strongest = verdict == Verdict.NO ? strongest : verdict;
        }
      }
    }
    return strongest;
  }
}
