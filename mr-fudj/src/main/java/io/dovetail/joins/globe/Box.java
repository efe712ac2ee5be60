package io.dovetail.joins.globe;

/** A box in the space around the sphere of radius 1. */
public record Box(double minX, double minY, double minZ, double maxX, double maxY, double maxZ) {
  public static Box around(Direction a, Direction b) {
    return new Box(
        Math.min(a.x(), b.x()),
        Math.min(a.y(), b.y()),
        Math.min(a.z(), b.z()),
        Math.max(a.x(), b.x()),
        Math.max(a.y(), b.y()),
        Math.max(a.z(), b.z()));
  }

  Box with(Box other) {
    return new Box(
        Math.min(minX, other.minX),
        Math.min(minY, other.minY),
        Math.min(minZ, other.minZ),
        Math.max(maxX, other.maxX),
        Math.max(maxY, other.maxY),
        Math.max(maxZ, other.maxZ));
  }

  Box grown(double by) {
    return new Box(minX - by, minY - by, minZ - by, maxX + by, maxY + by, maxZ + by);
  }

  boolean holds(Direction place) {
    return place.x() >= minX
        && place.x() <= maxX
        && place.y() >= minY
        && place.y() <= maxY
        && place.z() >= minZ
        && place.z() <= maxZ;
  }

  double gapSquared(Box other) {
    double x = apart(minX - other.maxX, other.minX - maxX);
    double y = apart(minY - other.maxY, other.minY - maxY);
    double z = apart(minZ - other.maxZ, other.minZ - maxZ);
    return x * x + y * y + z * z;
  }

  /** Whether it reaches the plane through the centre that has this normal, of length 1. */
  boolean meetsPlane(Direction normal) {
    Direction centre = new Direction(minX + maxX, minY + maxY, minZ + maxZ);
    return Math.abs(centre.dot(normal))
        <= (maxX - minX) * Math.abs(normal.x())
            + (maxY - minY) * Math.abs(normal.y())
            + (maxZ - minZ) * Math.abs(normal.z());
  }

  private static double apart(double below, double above) {
    return below > 0 ? below : above > 0 ? above : 0;
  }
}
