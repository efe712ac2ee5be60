package io.dovetail.core.geometry;

import io.dovetail.core.data.Wkb;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * Geometries as the sets of points that they cover: the union of their members, where a polygon
 * covers what its rings enclose an odd number of times. JTS's operations want valid geometries of
 * one dimension, so these bring any other into that form first.
 */
public final class PointSets {
  private PointSets() {}

  /** A valid geometry of the same points, with no member over another; itself if it is one. */
  public static Geometry dissolve(Geometry geometry) {
    if (geometry.isEmpty() || (!Members.areMixed(geometry) && geometry.isValid())) {
      return withoutEmptyMembers(geometry);
    }
    return unionOf(members(geometry).map(PointSets::repair).toList());
  }

  public static Geometry intersection(Geometry left, Geometry right) {
    List<Geometry> rights = layers(right);
    List<Geometry> pieces = new ArrayList<>();
    for (Geometry one : layers(left)) {
      for (Geometry other : rights) {
        pieces.add(OverlayNGRobust.overlay(one, other, OverlayNG.INTERSECTION));
      }
    }
    return pieces.size() == 1 ? pieces.get(0) : unionOf(pieces);
  }

  public static Geometry union(Geometry left, Geometry right) {
    List<Geometry> pieces = Stream.concat(layers(left).stream(), layers(right).stream()).toList();
    return pieces.size() == 2
        ? OverlayNGRobust.overlay(pieces.get(0), pieces.get(1), OverlayNG.UNION)
        : unionOf(pieces);
  }

  /** A cascaded union, of at least one geometry. */
  public static Geometry union(List<Geometry> geometries) {
    Geometry all = Members.mixed(geometries);
    return all.isEmpty()
        ? geometries.stream().max(Comparator.comparingInt(Geometry::getDimension)).orElseThrow()
        : dissolve(all);
  }

  public static Geometry difference(Geometry left, Geometry right) {
    List<Geometry> pieces = layers(left);
    for (Geometry removed : layers(right)) {
      pieces =
          pieces.stream()
              .map(piece -> OverlayNGRobust.overlay(piece, removed, OverlayNG.DIFFERENCE))
              .toList();
    }
    return pieces.size() == 1 ? pieces.get(0) : unionOf(pieces);
  }

  /** Several of JTS's algorithms take a vertex of each member, and fail on one without. */
  public static Geometry withoutEmptyMembers(Geometry geometry) {
    if (!(geometry instanceof GeometryCollection)
        || geometry.isEmpty()
        || allMembers(geometry).noneMatch(Geometry::isEmpty)) {
      return geometry;
    }
    List<Geometry> members = members(geometry).toList();
    return Members.areMixed(geometry) ? Members.mixed(members) : Wkb.FACTORY.buildGeometry(members);
  }

  /** The points, the lines and the areas, each as one valid geometry. There is at least one. */
  private static List<Geometry> layers(Geometry geometry) {
    Geometry dissolved = dissolve(geometry);
    if (!Members.areMixed(dissolved)) {
      return List.of(dissolved);
    }
    if (dissolved.isEmpty()) {
      return List.of(Wkb.FACTORY.createEmpty(dissolved.getDimension()));
    }
    return IntStream.rangeClosed(Dimension.P, Dimension.A)
        .mapToObj(dimension -> layer(dissolved, dimension))
        .filter(layer -> !layer.isEmpty())
        .toList();
  }

  public static Geometry layer(Geometry geometry, int dimension) {
    return Wkb.FACTORY.buildGeometry(
        members(geometry).filter(member -> member.getDimension() == dimension).toList());
  }

  private static Geometry repair(Geometry member) {
    if (member.isValid()) {
      return member;
    }
    if (member instanceof Polygon
        && Stream.of(member.getCoordinates()).allMatch(Coordinate::isValid)) {
      List<Geometry> faces = enclosedFaces(member);
      if (!faces.isEmpty()) {
        return unionOf(faces);
      }
    }
    GeometryFixer fixer = new GeometryFixer(member);
    fixer.setKeepCollapsed(true);
    return fixer.getResult();
  }

  /** JTS's own repair would fill what a ring winds round twice. */
  private static List<Geometry> enclosedFaces(Geometry polygon) {
    Polygonizer faces = new Polygonizer();
    faces.add(OverlayNGRobust.union(polygon.getBoundary()));
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(polygon);
    return members(faces.getGeometry())
        .filter(
            face -> locator.locate(face.getInteriorPoint().getCoordinate()) == Location.INTERIOR)
        .toList();
  }

  private static Geometry unionOf(List<Geometry> valid) {
    return OverlayNGRobust.union(Members.mixed(valid));
  }

  /** The points, lines and polygons at any depth that are not empty. */
  private static Stream<Geometry> members(Geometry geometry) {
    return allMembers(geometry).filter(member -> !member.isEmpty());
  }

  private static Stream<Geometry> allMembers(Geometry geometry) {
    return geometry instanceof GeometryCollection && !geometry.isEmpty()
        ? IntStream.range(0, geometry.getNumGeometries())
            .mapToObj(geometry::getGeometryN)
            .flatMap(PointSets::allMembers)
        : Stream.of(geometry);
  }
}
