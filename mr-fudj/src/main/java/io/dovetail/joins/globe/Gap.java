package io.dovetail.joins.globe;

/** A search for the nearest two places of two shapes. Its lengths are the squares of chords. */
public final class Gap {
  /** Shapes this close meet. */
  public static final double NONE = Direction.TOLERANCE * Direction.TOLERANCE;

  private static final Direction NOWHERE = new Direction(0, 0, 0);

  private final double enough;
  private double least;
  private Direction one = NOWHERE;
  private Direction other = NOWHERE;

  /**
   * A search that ends at a gap of at most {@code enough}, and skips those from {@code tooWide} on.
   */
  public Gap(double enough, double tooWide) {
    this.enough = enough;
    this.least = tooWide;
  }

  public static Gap exact() {
    return new Gap(NONE, Double.POSITIVE_INFINITY);
  }

  public double chordSquared() {
    return least;
  }

  /** One end of the gap, unless the shapes meet. */
  public Direction one() {
    return one;
  }

  public Direction other() {
    return other;
  }

  public Gap between(Geography shape, Direction place) {
    if (shape.encloses(place)) {
      least = 0;
    } else {
      search(shape.outline, shape.edges, place, Box.around(place, place));
    }
    return this;
  }

  public Gap between(Geography left, Geography right) {
    if (enclosesChain(left, right.outline) || enclosesChain(right, left.outline)) {
      least = 0;
    } else {
      search(left.outline, left.edges, right.outline, right.edges);
    }
    return this;
  }

  /** A chain that meets no edge is inside if any one of its vertices is. */
  private static boolean enclosesChain(Geography shape, Outline chains) {
    for (int index = 0; shape.hasArea() && index < chains.size(); index++) {
      if (chains.endsChain(index) && shape.encloses(chains.vertex(index))) {
        return true;
      }
    }
    return false;
  }

  private void search(Outline outline, Edges run, Direction place, Box around) {
    if (cannotImprove(run.box(), around)) {
      return;
    }
    Edges first = run.first();
    Edges second = run.second();
    if (first != null && second != null) {
      boolean inOrder = first.box().gapSquared(around) <= second.box().gapSquared(around);
      search(outline, inOrder ? first : second, place, around);
      search(outline, inOrder ? second : first, place, around);
      return;
    }
    for (int edge = run.from(); edge < run.to() && least > enough; edge++) {
      offer(outline, edge, place);
    }
  }

  private void search(Outline left, Edges lefts, Outline right, Edges rights) {
    if (cannotImprove(lefts.box(), rights.box())) {
      return;
    }
    Edges first = lefts.first();
    Edges second = lefts.second();
    if (lefts.size() < rights.size()) {
      search(right, rights, left, lefts);
    } else if (first != null && second != null) {
      boolean inOrder =
          first.box().gapSquared(rights.box()) <= second.box().gapSquared(rights.box());
      search(left, inOrder ? first : second, right, rights);
      search(left, inOrder ? second : first, right, rights);
    } else {
      for (int edge = lefts.from(); edge < lefts.to(); edge++) {
        if (!cannotImprove(left.edge(edge).box(), rights.box())) {
          compare(left, edge, right, rights);
        }
      }
    }
  }

  /** Two arcs are nearest where they cross or at an end, and every end starts an edge too. */
  private void compare(Outline left, int edge, Outline right, Edges rights) {
    for (int against = rights.from(); against < rights.to() && least > enough; against++) {
      offer(left, edge, right.vertex(against));
      offer(right, against, left.vertex(edge));
      Direction crossing = left.edge(edge).crossingOfCircle(right.edge(against));
      if (crossing != null) {
        offer(right, against, crossing);
      }
    }
  }

  private boolean cannotImprove(Box a, Box b) {
    return least <= enough || a.gapSquared(b) >= least;
  }

  private void offer(Outline outline, int edge, Direction place) {
    Direction nearest = outline.edge(edge).nearestTo(place);
    double gap = nearest.chordSquared(place);
    if (gap < least) {
      least = gap;
      one = nearest;
      other = place;
    }
  }
}
