package io.dovetail.joins.globe;

/** A vector from the Earth's centre. A place on the sphere is one of length 1. */
public record Direction(double x, double y, double z) {
  /** Places within this angle, under a micrometre, are the same: rounding moves them by less. */
  public static final double TOLERANCE = 1e-13;

  /** Every longitude of a pole gives the same vector, and so do 180 and -180. */
  public static Direction of(double longitude, double latitude) {
    double ring = sine(90 - Math.abs(latitude));
    double east = Math.abs(longitude) > 90 ? Math.copySign(180, longitude) - longitude : longitude;
    return new Direction(ring * sine(90 - Math.abs(longitude)), ring * sine(east), sine(latitude));
  }

  /**
   * Of up to ±90 degrees, by Taylor's series: quicker than Math's, and the same on every machine.
   */
  private static double sine(double degrees) {
    double angle = Math.toRadians(degrees);
    double a2 = angle * angle;
    double a4 = a2 * a2;
    double a8 = a4 * a4;
    double low = (-1 / 6.0 + a2 * (1 / 120.0)) + a4 * (-1 / 5040.0 + a2 * (1 / 362880.0));
    double middle =
        (-1 / 39916800.0 + a2 * (1 / 6227020800.0))
            + a4 * (-1 / 1307674368000.0 + a2 * (1 / 355687428096000.0));
    double high = -1 / 1.21645100408832e17 + a2 * (1 / 5.109094217170944e19);
    return angle + angle * a2 * (low + a8 * (middle + a8 * high));
  }

  public double longitude() {
    return Math.toDegrees(Math.atan2(y, x));
  }

  public double latitude() {
    return Math.toDegrees(Math.atan2(z, Math.sqrt(x * x + y * y)));
  }

  /** In radians. */
  public double angleTo(Direction other) {
    return StrictMath.atan2(Math.sqrt(normalWith(other).squared()), dot(other));
  }

  /** The square of the straight distance. */
  public double chordSquared(Direction other) {
    return minus(other).squared();
  }

  double dot(Direction other) {
    return x * other.x + y * other.y + z * other.z;
  }

  double squared() {
    return dot(this);
  }

  Direction plus(Direction other) {
    return new Direction(x + other.x, y + other.y, z + other.z);
  }

  Direction minus(Direction other) {
    return new Direction(x - other.x, y - other.y, z - other.z);
  }

  Direction times(double factor) {
    return new Direction(x * factor, y * factor, z * factor);
  }

  Direction unit() {
    return times(1 / Math.sqrt(squared()));
  }

  Direction cross(Direction other) {
    return new Direction(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  /** The cross product of two places, in a form that keeps its digits when they are close. */
  Direction normalWith(Direction other) {
    return plus(other).cross(other.minus(this)).times(0.5);
  }
}
