package io.dovetail.joins.spatial;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Proves lines and polygons valid. It is stricter than the OGC: no two rings may touch. */
final class Regularity {
  private Regularity() {}

  /** Whether each line has a length. */
  static boolean ofLines(Edges lines) {
    for (int line = 0; line < lines.chains(); line++) {
      int first = lines.firstVertex(line);
      if (lines.x(first) == lines.x(first + 1) && lines.y(first) == lines.y(first + 1)) {
        return false;
      }
    }
    return true;
  }

  /** Whether only neighbouring edges meet, and the holes lie side by side in the first ring. */
  static boolean ofPolygon(Edges rings) {
    for (int ring = 0; ring < rings.chains(); ring++) {
      if (!isSimple(rings, ring)) {
        return false;
      }
    }
    // A hole in a hole, or the outermost ring if it is not the first, would be evenly nested.
    for (int hole = 1; hole < rings.chains(); hole++) {
      if (!RingLocator.isOddlyNested(rings, hole)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Where an edge doubles back, it also meets one that is no neighbour, unless there are only
   * three.
   */
  private static boolean isSimple(Edges rings, int ring) {
    int first = rings.firstVertex(ring);
    int last = rings.lastVertex(ring) - 1;
    if (last - first < 2 || (last - first == 2 && Contact.turn(rings, first, rings, last) == 0)) {
      return false;
    }
    for (int edge = first; edge <= last; edge++) {
      IntArrayList near = rings.near(rings.box(edge));
      for (int i = 0; i < near.size(); i++) {
        int other = near.getInt(i);
        if (other > edge + 1
            && !(edge == first && other == last)
            && Contact.of(rings, edge, rings, other) != Contact.NONE) {
          return false;
        }
      }
    }
    return true;
  }
}
