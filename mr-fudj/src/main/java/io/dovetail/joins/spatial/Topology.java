package io.dovetail.joins.spatial;

import java.util.List;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.operation.relateng.RelatePredicate;
import org.locationtech.jts.operation.relateng.TopologyPredicate;

/**
 * The named predicates of the DE-9IM, on shapes as {@link PointSets}. Which algorithm answers
 * depends on the pair alone, so a join and a filter agree even on invalid polygons, where those
 * algorithms may not.
 */
public enum Topology implements ShapeCondition {
  INTERSECTS,
  CONTAINS,
  WITHIN,
  COVERS,
  COVEREDBY,
  TOUCHES,
  OVERLAPS,
  CROSSES,
  EQUALS;

  @Override
  public boolean holds(Shape left, Shape right) {
    if (this == WITHIN || this == COVEREDBY) {
      return (this == WITHIN ? CONTAINS : COVERS).holds(right, left);
    }
    boolean enclosing = isEnclosing();
    if (enclosing ? !left.boxCovers(right) : !left.boxMeets(right)) {
      return false;
    }
    // The others are symmetric, so the larger shape is the one to index, on either side.
    return (enclosing || left.compareBytes(right) >= 0)
        ? holdsIndexing(left, right)
        : holdsIndexing(right, left);
  }

  @Override
  public boolean isSymmetric() {
    return !isEnclosing() && this != WITHIN && this != COVEREDBY;
  }

  private boolean holdsIndexing(Shape indexed, Shape other) {
    if (other.isPoint() && (indexed.isPoint() || indexed.isArea())) {
      return holdsForPoint(
          indexed.isPoint() ? Location.INTERIOR : indexed.locate(other.minX, other.minY),
          indexed.isPoint());
    }
    return (indexed.hasParts() || other.hasParts())
        ? holdsByParts(indexed, other)
        : holdsAsWholes(indexed, other);
  }

  /** The parts settle most pairs. A union costs far more, and rounds where their edges cross. */
  private boolean holdsByParts(Shape indexed, Shape other) {
    if (this == EQUALS) {
      return COVERS.holds(indexed, other) && COVERS.holds(other, indexed);
    }
    if (isEnclosing() && other.hasParts()) {
      List<Shape> parts = other.parts().all();
      return parts.stream().allMatch(part -> COVERS.holds(indexed, part))
          && (this == COVERS || parts.stream().anyMatch(part -> holds(indexed, part)));
    }
    Shape whole = indexed.hasParts() ? other : indexed;
    List<Shape> near = (indexed.hasParts() ? indexed : other).parts().near(whole);
    if (isEnclosing()
        && near.stream()
            .anyMatch(part -> (this == COVERS || part.isArea()) && holds(part, whole))) {
      return true;
    }
    return near.stream().anyMatch(part -> INTERSECTS.holds(part, whole))
        && (this == INTERSECTS || holdsOfUnions(indexed, other));
  }

  /**
   * RelateNG takes a collection's point outside an area as proof that the collection does not cover
   * the area. So that is asked of the collection's own areas alone.
   */
  private boolean holdsOfUnions(Shape indexed, Shape other) {
    if (isEnclosing() && other.isArea()) {
      Shape areas = indexed.dissolved().areas();
      return areas != null && holdsAsWholes(areas, other);
    }
    return holdsAsWholes(indexed.dissolved(), other.dissolved())
        && !(this == OVERLAPS
            && (indexed.isMixed() || other.isMixed())
            && (COVERS.holds(indexed, other) || COVERS.holds(other, indexed)));
  }

  private boolean holdsAsWholes(Shape indexed, Shape other) {
    if (!indexed.hasEdges() || indexed.hasParts() || other.hasParts()) {
      return holdsByJts(indexed, other);
    }
    if (this == INTERSECTS && (other.hasEdges() || other.isPoint())) {
      return Placement.intersect(indexed, other);
    }
    return switch (other.hasEdges() ? Placement.of(indexed, other) : Placement.UNSETTLED) {
      case APART, INSIDE -> false;
      case AROUND -> isEnclosing();
      case ACROSS -> this == (indexed.isArea() && other.isArea() ? OVERLAPS : CROSSES);
      case SAME -> isEnclosing() || this == EQUALS;
      case UNSETTLED -> holdsByJts(indexed, other);
    };
  }

  private boolean holdsByJts(Shape indexed, Shape other) {
    if ((this == INTERSECTS || isEnclosing()) && !indexed.isMixed() && !other.isMixed()) {
      try {
        if (this == INTERSECTS) {
          return indexed.prepared().intersects(other.geometry());
        }
        boolean encloses =
            this == CONTAINS
                ? indexed.prepared().contains(other.geometry())
                : indexed.prepared().covers(other.geometry());
        if (encloses || !mayMistakeOwnCrossing(indexed, other)) {
          return encloses;
        }
      } catch (TopologyException invalid) {
        // The slower way below repairs the polygons first.
      }
    }
    return indexed.dissolved().relate().evaluate(other.dissolved().geometry(), predicate());
  }

  /** The prepared form takes any crossing of a ring for a way out, also where rings cross. */
  private static boolean mayMistakeOwnCrossing(Shape indexed, Shape other) {
    Shape vertex = other.firstVertex();
    return indexed.isArea()
        && indexed.locate(vertex.minX, vertex.minY) != Location.EXTERIOR
        && !indexed.isDissolved();
  }

  private boolean isEnclosing() {
    return this == CONTAINS || this == COVERS;
  }

  private boolean holdsForPoint(int location, boolean inPoint) {
    return switch (this) {
      case INTERSECTS, COVERS -> location != Location.EXTERIOR;
      case CONTAINS -> location == Location.INTERIOR;
      case TOUCHES -> location == Location.BOUNDARY;
      case EQUALS -> inPoint;
      default -> false;
    };
  }

  private TopologyPredicate predicate() {
    return switch (this) {
      case INTERSECTS -> RelatePredicate.intersects();
      case CONTAINS -> RelatePredicate.contains();
      case WITHIN -> RelatePredicate.within();
      case COVERS -> RelatePredicate.covers();
      case COVEREDBY -> RelatePredicate.coveredBy();
      case TOUCHES -> RelatePredicate.touches();
      case OVERLAPS -> RelatePredicate.overlaps();
      case CROSSES -> RelatePredicate.crosses();
      case EQUALS -> RelatePredicate.equalsTopo();
    };
  }
}
