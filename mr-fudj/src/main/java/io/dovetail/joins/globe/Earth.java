package io.dovetail.joins.globe;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicMask;
import net.sf.geographiclib.PolygonArea;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;

/** The surface on which metres are measured. */
public enum Earth {
  /** The mean sphere. */
  SPHERE(6_371_008.8, 6_371_008.8),
  /** WGS 84, whose radii of curvature lie between these. */
  SPHEROID(6_335_439, 6_399_594);

  private final double leastRadius;
  private final double greatestRadius;

  Earth(double leastRadius, double greatestRadius) {
    this.leastRadius = leastRadius;
    this.greatestRadius = greatestRadius;
  }

  /** A radian between two places is at least so many metres. */
  public double leastRadius() {
    return leastRadius;
  }

  /** And at most so many. */
  public double greatestRadius() {
    return greatestRadius;
  }

  /** Between two points in degrees. */
  public double distance(double x1, double y1, double x2, double y2) {
    double metres =
        this == SPHERE
            ? haversine(x1, y1, x2, y2)
            : Geodesics.of(this).Inverse(y1, x1, y2, x2, GeodesicMask.DISTANCE).s12;
    return metres <= Direction.TOLERANCE * leastRadius ? 0 : metres;
  }

  /** Across a gap, whose ends were found on the sphere, as PostGIS finds them. */
  public double distance(Gap gap) {
    if (gap.chordSquared() <= Gap.NONE) {
      return 0;
    }
    Direction a = gap.one();
    Direction b = gap.other();
    return this == SPHERE
        ? leastRadius * a.angleTo(b)
        : distance(a.longitude(), a.latitude(), b.longitude(), b.latitude());
  }

  public double length(LineString line) {
    return Geodesics.trace(this, line, true).Compute().perimeter;
  }

  /** Of the smaller side of a ring. */
  public double area(LineString ring) {
    return Math.abs(Geodesics.trace(this, ring, false).Compute(false, true).area);
  }

  /** With StrictMath, so that every task and the driver agree on a pair at the limit. */
  private double haversine(double x1, double y1, double x2, double y2) {
    double latitudes = StrictMath.sin(Math.toRadians(y1 - y2) / 2);
    double longitudes = StrictMath.sin(Math.toRadians(x1 - x2) / 2);
    double half =
        latitudes * latitudes
            + StrictMath.cos(Math.toRadians(y1))
                * StrictMath.cos(Math.toRadians(y2))
                * (longitudes * longitudes);
    return 2 * leastRadius * StrictMath.asin(Math.min(1, Math.sqrt(half)));
  }

  /** A class of its own, so that GeographicLib is loaded only when it is needed. */
  private static final class Geodesics {
    private static final Geodesic ROUND = new Geodesic(SPHERE.leastRadius, 0);

    static Geodesic of(Earth earth) {
      return earth == SPHERE ? ROUND : Geodesic.WGS84;
    }

    static PolygonArea trace(Earth earth, LineString line, boolean isOpen) {
      PolygonArea path = new PolygonArea(of(earth), isOpen);
      for (Coordinate vertex : line.getCoordinates()) {
        path.AddPoint(vertex.y, vertex.x);
      }
      return path;
    }
  }
}
