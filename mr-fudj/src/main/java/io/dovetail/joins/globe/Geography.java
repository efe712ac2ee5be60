package io.dovetail.joins.globe;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A shape on the sphere that is not empty: the union of its points, lines and polygons. */
public final class Geography {
  private static final List<Direction> AXES =
      List.of(
          new Direction(1, 0, 0),
          new Direction(-1, 0, 0),
          new Direction(0, 1, 0),
          new Direction(0, -1, 0),
          new Direction(0, 0, 1),
          new Direction(0, 0, -1));

  final Outline outline;
  final Edges edges;
  private final @Nullable Interior interior;
  private final Box box;

  public Geography(Outline outline) {
    this.outline = outline;
    edges = Edges.of(outline, 0, outline.size());
    interior = outline.polygons() == 0 ? null : new Interior(outline, edges);
    box = interior == null ? edges.box() : withBulges(edges.box(), interior);
  }

  public static Geography point(double longitude, double latitude) {
    Outline outline = new Outline(1);
    outline.moveTo(longitude, latitude);
    return new Geography(outline);
  }

  /** An area passes the box of its edges only where an axis comes out of it. */
  private static Box withBulges(Box ofEdges, Interior interior) {
    int spanned =
        (ofEdges.minX() * ofEdges.maxX() <= 0 ? 1 : 0)
            + (ofEdges.minY() * ofEdges.maxY() <= 0 ? 1 : 0)
            + (ofEdges.minZ() * ofEdges.maxZ() <= 0 ? 1 : 0);
    Box box = ofEdges;
    for (int i = 0; spanned >= 2 && i < AXES.size(); i++) {
      Direction axis = AXES.get(i);
      box = interior.holds(axis) ? box.with(new Arc(axis, axis).box()) : box;
    }
    return box;
  }

  /** Holds all of it. */
  public Box box() {
    return box;
  }

  /** The longitudes and latitudes that hold all of it. Across the antimeridian they pass ±180. */
  public Envelope extent() {
    return Extents.of(
        outline.west(),
        outline.east(),
        Math.toDegrees(StrictMath.asin(Math.max(-1, box.minZ()))),
        Math.toDegrees(StrictMath.asin(Math.min(1, box.maxZ()))));
  }

  /** Whether no point of the other lies outside it. */
  public boolean covers(Geography other) {
    return new Covering(this, other).holds();
  }

  boolean hasArea() {
    return interior != null;
  }

  /** Whether a place is inside a polygon. On an edge, either answer may come. */
  boolean encloses(Direction place) {
    return interior != null && box.holds(place) && interior.holds(place);
  }
}
