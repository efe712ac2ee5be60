package io.dovetail.joins.spatial;

import io.dovetail.joins.globe.Box;
import io.dovetail.joins.globe.Earth;
import io.dovetail.joins.globe.Extents;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** How far apart two shapes are, and which boxes hold all that is within some distance of one. */
public enum Metric {
  /** In the units of the coordinates. */
  PLANE,
  /**
   * In metres on the Earth's mean sphere, between shapes read {@linkplain Shape#onGlobe as
   * geographies}.
   */
  SPHERE,
  /** The same on WGS 84. */
  SPHEROID;

  public double distance(Shape left, Shape right) {
    return this == PLANE
        ? PlaneDistance.between(left, right)
        : GlobeDistance.between(left, right, earth());
  }

  public boolean isWithin(Shape left, Shape right, double limit) {
    return this == PLANE
        ? PlaneDistance.isWithin(left, right, limit)
        : GlobeDistance.isWithin(left, right, limit, earth());
  }

  /** Holds all that is within reach. On the globe it may run on past the antimeridian. */
  public Envelope extent(Shape shape, double reach) {
    if (reach == 0) {
      return shape.box();
    }
    return this == PLANE
        ? widened(shape.box(), reach)
        : Extents.widened(shape.box(), reach / earth().leastRadius());
  }

  /** The extent as boxes that do not meet each other: two where the antimeridian cuts it. */
  public List<Envelope> boxes(Shape shape, double reach) {
    return this == PLANE || (reach == 0 && shape.isPoint())
        ? List.of(extent(shape, reach))
        : Extents.boxes(extent(shape, reach));
  }

  /** Two shapes are at most this many times as far apart as any two of their vertices. */
  double stretch() {
    return this == PLANE ? 1 : earth().greatestRadius() / earth().leastRadius();
  }

  private Earth earth() {
    return this == SPHERE ? Earth.SPHERE : Earth.SPHEROID;
  }

  /**
   * Widens the box to hold all that is within reach, however a distance rounds. It stays finite.
   */
  static Envelope widened(Envelope box, double reach) {
    double largest =
        Math.max(Math.max(-box.getMinX(), box.getMaxX()), Math.max(-box.getMinY(), box.getMaxY()));
    double margin = reach * (1 + 1e-9) + largest * 1e-12;
    return new Envelope(
        Math.max(-Double.MAX_VALUE, box.getMinX() - margin),
        Math.min(Double.MAX_VALUE, box.getMaxX() + margin),
        Math.max(-Double.MAX_VALUE, box.getMinY() - margin),
        Math.min(Double.MAX_VALUE, box.getMaxY() + margin));
  }

  /**
   * Writes a box in space, such that the gap between two boxes is at most their shapes' distance.
   */
  void embed(Shape shape, double[] boxes, int at) {
    if (this == PLANE) {
      System.arraycopy(
          new double[] {shape.minX, shape.minY, 0, shape.maxX, shape.maxY, 0}, 0, boxes, at, 6);
      return;
    }
    Box box =
        shape.isPoint()
            ? Box.around(GlobeDistance.place(shape), GlobeDistance.place(shape))
            : shape.geography().box();
    double[] corners = {box.minX(), box.minY(), box.minZ(), box.maxX(), box.maxY(), box.maxZ()};
    for (int i = 0; i < corners.length; i++) {
      // A micrometre covers the rounding.
      boxes[at + i] = corners[i] * earth().leastRadius() + (i < 3 ? -1e-6 : 1e-6);
    }
  }
}
