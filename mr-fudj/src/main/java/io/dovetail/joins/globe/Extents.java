package io.dovetail.joins.globe;

import java.util.List;
import org.locationtech.jts.geom.Envelope;

/**
 * Ranges of longitude and latitude. One that crosses the antimeridian runs on past ±180, and one
 * that reaches a pole has all longitudes.
 */
public final class Extents {
  private static final double POLAR = 89.999;

  private Extents() {}

  static Envelope of(double west, double east, double south, double north) {
    if (south <= -POLAR || north >= POLAR || east - west > 359) {
      return new Envelope(-180, 180, Math.max(south, -90), Math.min(north, 90));
    }
    double turns = 360 * Math.rint((west + east) / 720);
    return new Envelope(west - turns, east - turns, south, north);
  }

  /** Holds all that is within an angle, in radians, however a distance rounds. */
  public static Envelope widened(Envelope extent, double angle) {
    double safe = angle * (1 + 1e-9) + 10 * Direction.TOLERANCE;
    double farthest = Math.max(-extent.getMinY(), extent.getMaxY());
    // This is above the sine of the width, and a tangent is above its angle.
    double sine = safe / Direction.of(0, farthest).x();
    double width = sine < 0.8 ? Math.toDegrees(sine / Math.sqrt(1 - sine * sine)) : 90;
    return of(
        extent.getMinX() - width,
        extent.getMaxX() + width,
        extent.getMinY() - Math.toDegrees(safe),
        extent.getMaxY() + Math.toDegrees(safe));
  }

  /** One box, or two that do not meet where the antimeridian cuts the extent. */
  public static List<Envelope> boxes(Envelope extent) {
    if (extent.getWidth() >= 360 || (extent.getMinX() > -180 && extent.getMaxX() < 180)) {
      return List.of(extent);
    }
    Envelope wrapped = new Envelope(extent);
    wrapped.translate(extent.getMaxX() >= 180 ? -360 : 360, 0);
    return List.of(extent, wrapped);
  }
}
