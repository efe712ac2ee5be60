package io.dovetail.joins.spatial;

import io.dovetail.core.data.Wkb;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.IntersectionMatrix;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;

/**
 * A union of boxes on a lattice, some of them flat, which gives answers without JTS's algorithms.
 * In doubled coordinates, each vertex, edge and square of the lattice is a cell.
 */
record Figure(Geometry geometry, BitSet cells) {
  static final int SIDE = 19;

  /** A single box, a multipolygon or a collection, whose members may overlap or be empty. */
  static Figure random(Random random) {
    int kind = random.nextInt(4);
    int count = kind == 0 ? 1 : random.nextInt(15) == 0 ? 40 : 2 + random.nextInt(3);
    BitSet cells = new BitSet();
    List<Geometry> boxes =
        Stream.generate(() -> box(random, kind == 1, cells)).limit(count).toList();
    Stream<Geometry> members =
        Stream.concat(
            IntStream.range(0, random.nextInt(2))
                .mapToObj(i -> Wkb.FACTORY.createEmpty(kind == 1 ? 2 : random.nextInt(3))),
            boxes.stream());
    return new Figure(
        switch (kind) {
          case 0 -> boxes.get(0);
          case 1 -> Wkb.FACTORY.createMultiPolygon(members.toArray(Polygon[]::new));
          default -> Wkb.FACTORY.createGeometryCollection(members.toArray(Geometry[]::new));
        },
        cells);
  }

  private static Geometry box(Random random, boolean area, BitSet cells) {
    int x = 1 + random.nextInt(4);
    int y = 1 + random.nextInt(4);
    int right = x + random.nextInt(area ? 1 : 0, 4);
    int top = y + random.nextInt(area ? 1 : 0, 4);
    for (int row = 2 * y; row <= 2 * top; row++) {
      cells.set(row * SIDE + 2 * x, row * SIDE + 2 * right + 1);
    }
    return Wkb.FACTORY.toGeometry(new Envelope(x, right, y, top));
  }

  static int dimensionOf(int cell) {
    return cell % SIDE % 2 + cell / SIDE % 2;
  }

  int dimension() {
    return cells.stream().map(Figure::dimensionOf).max().orElseThrow();
  }

  int locate(int cell) {
    if (!cells.get(cell)) {
      return Location.EXTERIOR;
    }
    int[] around =
        IntStream.of(-SIDE - 1, -SIDE, -SIDE + 1, -1, 1, SIDE - 1, SIDE, SIDE + 1)
            .map(step -> cell + step)
            .filter(cells::get)
            .toArray();
    if (IntStream.of(around).anyMatch(other -> dimensionOf(other) == 2)) {
      return around.length == 8 || (dimensionOf(cell) == 1 && squares(around) == 2)
          ? Location.INTERIOR
          : Location.BOUNDARY;
    }
    long edges = IntStream.of(around).filter(other -> dimensionOf(other) == 1).count();
    return dimensionOf(cell) == 0 && edges % 2 == 1 ? Location.BOUNDARY : Location.INTERIOR;
  }

  private static long squares(int[] cells) {
    return IntStream.of(cells).filter(cell -> dimensionOf(cell) == 2).count();
  }

  boolean relates(Topology topology, Figure other) {
    IntersectionMatrix matrix = new IntersectionMatrix();
    IntStream.range(0, SIDE * SIDE)
        .forEach(cell -> matrix.setAtLeast(locate(cell), other.locate(cell), dimensionOf(cell)));
    return satisfies(matrix, topology, dimension(), other.dimension());
  }

  static boolean satisfies(
      IntersectionMatrix matrix, Topology topology, int dimension, int otherDimension) {
    return switch (topology) {
      case INTERSECTS -> matrix.isIntersects();
      case CONTAINS -> matrix.isContains();
      case WITHIN -> matrix.isWithin();
      case COVERS -> matrix.isCovers();
      case COVEREDBY -> matrix.isCoveredBy();
      case TOUCHES -> matrix.isTouches(dimension, otherDimension);
      case OVERLAPS -> matrix.isOverlaps(dimension, otherDimension);
      case CROSSES -> matrix.isCrosses(dimension, otherDimension);
      case EQUALS -> matrix.isEquals(dimension, otherDimension);
    };
  }

  double distance(Figure other) {
    return cells.stream()
        .mapToDouble(
            a ->
                other.cells.stream()
                    .mapToDouble(b -> Math.hypot(a % SIDE - b % SIDE, a / SIDE - b / SIDE) / 2)
                    .min()
                    .orElseThrow())
        .min()
        .orElseThrow();
  }
}
