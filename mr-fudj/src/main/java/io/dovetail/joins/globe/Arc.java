package io.dovetail.joins.globe;

import org.jspecify.annotations.Nullable;

/** The shorter way along a great circle between two places, which may be the same. */
record Arc(Direction from, Direction to) {
  /** Its place that is nearest to another. */
  Direction nearestTo(Direction place) {
    Direction along = to.minus(from);
    Direction afterStart = place.minus(from);
    Direction afterEnd = place.minus(to);
    double bend = along.squared() / 4;
    // The tangents at both ends lead towards the place, so it lies beside the arc.
    if (afterStart.dot(along) > bend * afterStart.squared()
        && -afterEnd.dot(along) > bend * afterEnd.squared()) {
      Direction normal = from.normalWith(to);
      Direction foot = place.minus(normal.times(afterStart.dot(normal) / normal.squared()));
      if (foot.squared() > 1e-20) {
        return foot.unit();
      }
    }
    return afterStart.squared() <= afterEnd.squared() ? from : to;
  }

  /** Where it passes from one side of the other's whole great circle to the other side. */
  @Nullable Direction crossingOfCircle(Arc other) {
    Direction normal = other.from.normalWith(other.to);
    double start = from.minus(other.from).dot(normal);
    double end = to.minus(other.from).dot(normal);
    return start * end < 0 ? between(start, end).unit() : null;
  }

  /** The direction in which it meets a plane, given how far its ends are to either side. */
  Direction between(double start, double end) {
    double share = start / (start - end);
    return from.plus(to.minus(from).times(share));
  }

  boolean touches(Direction place) {
    return nearestTo(place).chordSquared(place) <= Gap.NONE;
  }

  Box box() {
    return Box.around(from, to).grown(bulge(from.chordSquared(to)));
  }

  /** At least as far as an arc strays from its chord. */
  static double bulge(double chordSquared) {
    return chordSquared / 8 * (1 + chordSquared / 4) + Direction.TOLERANCE;
  }
}
