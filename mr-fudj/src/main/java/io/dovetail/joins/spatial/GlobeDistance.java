package io.dovetail.joins.spatial;

import io.dovetail.joins.globe.Direction;
import io.dovetail.joins.globe.Earth;
import io.dovetail.joins.globe.Gap;

/** Metres between shapes that were read {@linkplain Shape#onGlobe as geographies}. */
final class GlobeDistance {
  private GlobeDistance() {}

  static double between(Shape left, Shape right, Earth earth) {
    return left.isPoint() && right.isPoint()
        ? earth.distance(left.minX, left.minY, right.minX, right.minY)
        : earth.distance(search(Gap.exact(), left, right));
  }

  /** A chord settles all pairs but those within a percent or so of the limit. */
  static boolean isWithin(Shape left, Shape right, double limit, Earth earth) {
    if (!(limit >= 0)) {
      return false;
    }
    double angle = Math.min(limit / earth.greatestRadius(), 2);
    double near =
        Math.max(
            angle * (1 - 1e-9 - angle * angle / 24) - Direction.TOLERANCE, Direction.TOLERANCE / 2);
    double far = limit / earth.leastRadius() * (1 + 1e-9) + 2 * Direction.TOLERANCE;
    double chordSquared =
        left.isPoint() && right.isPoint()
            ? place(left).chordSquared(place(right))
            : search(new Gap(near * near, far * far), left, right).chordSquared();
    return chordSquared <= near * near
        || (chordSquared < far * far && between(left, right, earth) <= limit);
  }

  /** In an order of the shapes' own, so that among equal gaps both orders find the same. */
  private static Gap search(Gap gap, Shape left, Shape right) {
    if (left.isPoint() || right.isPoint()) {
      return gap.between(
          (left.isPoint() ? right : left).geography(), place(left.isPoint() ? left : right));
    }
    return left.minY < right.minY || (left.minY == right.minY && left.minX <= right.minX)
        ? gap.between(left.geography(), right.geography())
        : gap.between(right.geography(), left.geography());
  }

  static Direction place(Shape point) {
    return Direction.of(point.minX, point.minY);
  }
}
