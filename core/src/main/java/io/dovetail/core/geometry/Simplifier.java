package io.dovetail.core.geometry;

import io.dovetail.core.data.Wkb;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * Douglas and Peucker's simplification, as {@code ST_Simplify} has it. JTS's own also moves a
 * ring's start and mends the result, and so gives other vertices than PostGIS.
 *
 * @param keepsCollapsed whether a line or a polygon that is smaller than the tolerance stays
 */
public record Simplifier(double tolerance, boolean keepsCollapsed) {
  private static final int LEAST_RING = 4;

  /** Null if nothing is left of it. */
  public @Nullable Geometry simplify(Geometry geometry) {
    if (geometry.isEmpty()) {
      return geometry;
    }
    if (geometry instanceof LineString line) {
      Coordinate[] kept = thin(line, 2);
      boolean collapsed = kept.length == 2 && line.getNumPoints() > 2 && line.isClosed();
      return collapsed && !keepsCollapsed ? null : Wkb.FACTORY.createLineString(kept);
    }
    if (geometry instanceof Polygon polygon) {
      return polygon(polygon);
    }
    if (!(geometry instanceof GeometryCollection)) {
      return geometry;
    }
    List<Geometry> members =
        Members.of(geometry).stream().map(this::simplify).filter(Objects::nonNull).toList();
    if (members.stream().allMatch(Geometry::isEmpty)) {
      return null;
    }
    return Members.areMixed(geometry) ? Members.mixed(members) : Members.collect(members);
  }

  private @Nullable Geometry polygon(Polygon polygon) {
    Coordinate[] shell = thin(polygon.getExteriorRing(), keepsCollapsed ? LEAST_RING : 2);
    if (shell.length < LEAST_RING) {
      return null;
    }
    List<LinearRing> holes = new ArrayList<>();
    for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
      Coordinate[] hole = thin(polygon.getInteriorRingN(i), 2);
      if (hole.length >= LEAST_RING) {
        holes.add(Wkb.FACTORY.createLinearRing(hole));
      }
    }
    return Wkb.FACTORY.createPolygon(
        Wkb.FACTORY.createLinearRing(shell), holes.toArray(LinearRing[]::new));
  }

  /** Keeps its own stack, as a spiral splits as deep as it has vertices. */
  private Coordinate[] thin(LineString line, int least) {
    Coordinate[] vertices = line.getCoordinates();
    if (vertices.length <= least) {
      return vertices;
    }
    BitSet kept = new BitSet();
    kept.set(0);
    kept.set(vertices.length - 1);
    int count = 2;
    int from = 0;
    IntArrayList ends = IntArrayList.of(vertices.length - 1);
    while (!ends.isEmpty()) {
      int split = farthest(vertices, from, ends.topInt(), count < least ? -1 : Math.abs(tolerance));
      if (split == from) {
        from = ends.popInt();
      } else {
        kept.set(split);
        count++;
        ends.push(split);
      }
    }
    return kept.stream().mapToObj(vertex -> vertices[vertex]).toArray(Coordinate[]::new);
  }

  /** The vertex between two that is farthest from their segment; {@code from} if none is beyond. */
  private static int farthest(Coordinate[] vertices, int from, int to, double beyond) {
    int farthest = from;
    double most = beyond;
    for (int i = from + 1; i < to; i++) {
      double distance = Distance.pointToSegment(vertices[i], vertices[from], vertices[to]);
      if (distance > most) {
        most = distance;
        farthest = i;
      }
    }
    return farthest;
  }
}
