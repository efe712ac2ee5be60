package io.dovetail.joins.globe;

/**
 * The inside of a shape's polygons. A ring encloses the smaller of its two sides, and a polygon
 * what an odd number of its rings enclose. So a place is found by counting the edges on the way to
 * one landmark, of which it is known which polygons hold it.
 */
final class Interior {
  /** A place that no real edge runs through, as many do through the poles. */
  private static final Direction LANDMARK = Direction.of(-131.718_281_828_459, -47.314_159_265_358);

  private final Outline outline;
  private final Edges edges;

  /** The numbers of the polygons that hold the landmark, as the words of a bit set. */
  private final long[] atLandmark;

  Interior(Outline outline, Edges edges) {
    this.outline = outline;
    this.edges = edges;
    this.atLandmark = new long[(outline.polygons() + 63) / 64];
    for (int first = 0, last = 0; last < outline.size(); last++) {
      if (outline.endsChain(last)) {
        if (outline.polygon(first) >= 0 && enclosesLandmark(first, last)) {
          flip(atLandmark, outline.polygon(first));
        }
        first = last + 1;
      }
    }
  }

  /** On an edge, either answer may come. */
  boolean holds(Direction place) {
    Direction normal = place.normalWith(LANDMARK);
    if (normal.squared() == 0) {
      return holds(place.plus(new Direction(0, 0, Direction.TOLERANCE / 2)));
    }
    long[] inside = atLandmark.clone();
    cross(edges, place, normal.unit(), inside);
    for (long word : inside) {
      if (word != 0) {
        return true;
      }
    }
    return false;
  }

  private void cross(Edges run, Direction place, Direction normal, long[] inside) {
    if (!run.box().meetsPlane(normal)) {
      return;
    }
    if (run.first() != null && run.second() != null) {
      cross(run.first(), place, normal, inside);
      cross(run.second(), place, normal, inside);
      return;
    }
    for (int edge = run.from(); edge < run.to(); edge++) {
      if (outline.polygon(edge) < 0) {
        continue;
      }
      // Both edges of a vertex put it on the same side, so rounding cannot lose a crossing.
      double start = outline.vertex(edge).dot(normal);
      double end = outline.vertex(edge + 1).dot(normal);
      if ((start > 0) != (end > 0)) {
        Direction crossing = outline.edge(edge).between(start, end);
        if (crossing.dot(normal.cross(place)) > 0 && crossing.dot(LANDMARK.cross(normal)) > 0) {
          flip(inside, outline.polygon(edge));
        }
      }
    }
  }

  private boolean enclosesLandmark(int first, int last) {
    Direction start = outline.vertex(first);
    double farthest = 0;
    for (int index = first; index < last; index++) {
      farthest = Math.max(farthest, start.chordSquared(outline.vertex(index)));
    }
    if (farthest < 1 && farthest < start.chordSquared(LANDMARK)) {
      return false;
    }
    // Triangles from the opposite place add up to the side that is without the landmark.
    Direction apex = LANDMARK.times(-1);
    double area = 0;
    for (int index = first; index < last; index++) {
      Direction a = outline.vertex(index);
      Direction b = outline.vertex(index + 1);
      area += 2 * Math.atan2(apex.dot(a.normalWith(b)), a.plus(apex).dot(b.plus(apex)));
    }
    return Math.abs(area) > 2 * Math.PI;
  }

  private static void flip(long[] bits, int index) {
    bits[index >> 6] ^= 1L << index;
  }
}
