package io.dovetail.core.geometry;

import io.dovetail.core.data.Ordinates;
import io.dovetail.core.data.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** The two methods of {@code ST_MakeValid}. Both keep Z and drop M, as PostGIS does. */
public final class Repair {
  private Repair() {}

  /** Shells add and holes take away, so polygons that overlap are merged. */
  public static Geometry byStructure(Geometry geometry, boolean keepsCollapsed) {
    Geometry plain = Ordinates.XYZ.keep(geometry);
    if (plain.isValid()) {
      return plain;
    }
    GeometryFixer fixer = new GeometryFixer(plain);
    fixer.setKeepCollapsed(keepsCollapsed);
    fixer.setKeepMulti(false);
    return fixer.getResult();
  }

  /** No edge is lost: each parts inside from outside, or else stays as a line. */
  public static Geometry byLinework(Geometry geometry) {
    Geometry plain = Ordinates.XYZ.keep(geometry);
    if (plain.isValid()) {
      return plain;
    }
    if (Members.areMixed(plain)) {
      return Members.mixed(Members.of(plain).stream().map(Repair::byLinework).toList());
    }
    return plain instanceof Polygonal
            && Stream.of(plain.getCoordinates()).allMatch(Coordinate::isValid)
        ? ofRings(plain)
        : byStructure(plain, true);
  }

  /** Peels off outline after outline; each turns what it encloses inside out. */
  private static Geometry ofRings(Geometry polygons) {
    Geometry edges = OverlayNGRobust.union(polygons.getBoundary());
    Geometry points = collapsedRings(polygons, edges);
    Geometry area = Wkb.FACTORY.createPolygon();
    while (!edges.isEmpty()) {
      List<Geometry> faces = outerFaces(edges);
      if (faces.isEmpty()) {
        break;
      }
      Geometry enclosed = OverlayNGRobust.union(faces);
      Geometry rest = OverlayNGRobust.overlay(edges, enclosed.getBoundary(), OverlayNG.DIFFERENCE);
      if (rest.getLength() >= edges.getLength()) {
        // Rounding has moved the outline off the edges, so this would never end.
        return PointSets.dissolve(polygons);
      }
      area = OverlayNGRobust.overlay(area, enclosed, OverlayNG.SYMDIFFERENCE);
      edges = rest;
    }
    List<Geometry> layers =
        Stream.of(area, edges, points).filter(layer -> !layer.isEmpty()).toList();
    return layers.size() == 1 ? layers.get(0) : Members.mixed(layers);
  }

  private static Geometry collapsedRings(Geometry polygons, Geometry edges) {
    Set<Coordinate> seen = new HashSet<>(Arrays.asList(edges.getCoordinates()));
    List<Geometry> points = new ArrayList<>();
    for (Coordinate vertex : polygons.getCoordinates()) {
      if (seen.add(vertex)) {
        points.add(Wkb.FACTORY.createPoint(vertex));
      }
    }
    return Wkb.FACTORY.buildGeometry(points);
  }

  /** The faces of the edges, but for those that fill a hole of one that is taken. */
  private static List<Geometry> outerFaces(Geometry edges) {
    Polygonizer polygonizer = new Polygonizer();
    polygonizer.add(edges);
    List<Geometry> faces = Members.of(polygonizer.getGeometry());
    Map<Geometry, Polygon> byHole = new HashMap<>();
    for (Geometry face : faces) {
      Polygon polygon = (Polygon) face;
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        byHole.put(polygon.getInteriorRingN(i).norm(), polygon);
      }
    }
    return faces.stream().filter(face -> depth((Polygon) face, byHole) % 2 == 0).toList();
  }

  private static int depth(Polygon face, Map<Geometry, Polygon> byHole) {
    int depth = 0;
    for (Polygon around = byHole.get(face.getExteriorRing().norm());
        around != null;
        around = byHole.get(around.getExteriorRing().norm())) {
      depth++;
    }
    return depth;
  }
}
