package io.dovetail.joins.spatial;

/**
 * How one polygon or set of lines lies to another, as far as their edges show it without an
 * overlay. Where edges do not meet, each line or ring lies wholly inside or outside the other
 * shape, so one of its vertices speaks for it.
 */
enum Placement {
  APART,
  /** The second lies in the interior of the first. */
  AROUND,
  /** The first lies in the interior of the second. */
  INSIDE,
  /** The interiors meet, and each reaches outside the other. Two lines meet only in points. */
  ACROSS,
  SAME,
  /** Edges touch, which only an overlay can judge, or a shape may be invalid. */
  UNSETTLED;

  /** Exact for invalid polygons too. Either may also be a point, if the other is not a polygon. */
  static boolean intersect(Shape large, Shape small) {
    return large.hasSameBytes(small)
        || chainsInside(small, large) > 0
        || Contact.exists(large, small)
        || chainsInside(large, small) > 0;
  }

  static Placement of(Shape first, Shape second) {
    Placement placement = ifRegular(first, second);
    return placement == APART || placement == UNSETTLED || (first.isRegular() && second.isRegular())
        ? placement
        : UNSETTLED;
  }

  private static Placement ifRegular(Shape first, Shape second) {
    if (first.hasSameBytes(second)) {
      return SAME;
    }
    // Two lines that cross may also run along each other, or end where they cross.
    Contact contact =
        first.isArea() || second.isArea()
            ? Contact.crossingFirst(first, second)
            : Contact.touchingFirst(first, second);
    if (contact != Contact.NONE) {
      return contact == Contact.CROSS ? ACROSS : UNSETTLED;
    }
    int inFirst = chainsInside(second, first);
    int inSecond = chainsInside(first, second);
    if (inFirst == 0 && inSecond == 0) {
      return APART;
    }
    if (inSecond == 0 && inFirst == second.edges().chains()) {
      return AROUND;
    }
    return inFirst == 0 && inSecond == first.edges().chains() ? INSIDE : ACROSS;
  }

  /** How many of a shape's lines or rings start in the area; 0 if it is no area. */
  private static int chainsInside(Shape shape, Shape area) {
    if (!area.isArea()) {
      return 0;
    }
    Edges edges = shape.edges();
    int inside = 0;
    for (int chain = 0; chain < edges.chains(); chain++) {
      int vertex = edges.firstVertex(chain);
      inside += area.areaCovers(edges.x(vertex), edges.y(vertex)) ? 1 : 0;
    }
    return inside;
  }
}
