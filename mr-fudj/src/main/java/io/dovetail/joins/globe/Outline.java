package io.dovetail.joins.globe;

import io.dovetail.core.UserException;
import io.dovetail.core.data.ValueText;

/**
 * A shape's points, lines and rings, as chains of vertices. Edge {@code i} leads from vertex {@code
 * i} to the next, or at the end of a chain to itself.
 */
public final class Outline {
  /** In place of a polygon's number. */
  private static final int NO_POLYGON = -1;

  private static final int END = -2;

  private final double[] places;

  /** By edge: the polygon that it bounds, NO_POLYGON or END. */
  private final int[] owners;

  private int size;
  private int polygons;

  /** Longitudes run on past ±180, so that no edge jumps. */
  private double unrolled;

  private double west = Double.POSITIVE_INFINITY;
  private double east = Double.NEGATIVE_INFINITY;

  public Outline(int capacity) {
    places = new double[3 * capacity];
    owners = new int[capacity];
  }

  /** Starts a chain. */
  public void moveTo(double longitude, double latitude) {
    Direction place = Direction.of(longitude, latitude);
    places[3 * size] = place.x();
    places[3 * size + 1] = place.y();
    places[3 * size + 2] = place.z();
    owners[size++] = END;
    unrolled = longitude + 360 * Math.rint((unrolled - longitude) * (1 / 360.0));
    west = Math.min(west, unrolled);
    east = Math.max(east, unrolled);
  }

  /** The rings that follow belong together. */
  public void startPolygon() {
    polygons++;
  }

  public void lineTo(double longitude, double latitude, boolean inRing) {
    owners[size - 1] = inRing ? polygons - 1 : NO_POLYGON;
    moveTo(longitude, latitude);
    if (vertex(size - 2).plus(vertex(size - 1)).squared() < 1e-20) {
      throw new UserException(
          "the edge to (%s %s) starts on the opposite side of the globe, so it has no one shortest way; add a vertex between its ends"
              .formatted(ValueText.of(longitude), ValueText.of(latitude)));
    }
  }

  int size() {
    return size;
  }

  int polygons() {
    return polygons;
  }

  double west() {
    return west;
  }

  double east() {
    return east;
  }

  Direction vertex(int index) {
    return new Direction(places[3 * index], places[3 * index + 1], places[3 * index + 2]);
  }

  Arc edge(int index) {
    return new Arc(vertex(index), vertex(endsChain(index) ? index : index + 1));
  }

  boolean endsChain(int index) {
    return owners[index] == END;
  }

  /** The polygon that an edge bounds; negative if there is none. */
  int polygon(int edge) {
    return owners[edge];
  }

  /** Holds a run of edges. */
  Box box(int from, int to) {
    double[] least = {2, 2, 2};
    double[] most = {-2, -2, -2};
    double longest = 0;
    for (int index = from; index < (endsChain(to - 1) ? to : to + 1); index++) {
      for (int axis = 0; axis < 3; axis++) {
        least[axis] = Math.min(least[axis], places[3 * index + axis]);
        most[axis] = Math.max(most[axis], places[3 * index + axis]);
      }
      if (index < to && !endsChain(index)) {
        longest = Math.max(longest, vertex(index).chordSquared(vertex(index + 1)));
      }
    }
    return new Box(least[0], least[1], least[2], most[0], most[1], most[2])
        .grown(Arc.bulge(longest));
  }
}
