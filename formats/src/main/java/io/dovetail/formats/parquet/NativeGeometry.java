package io.dovetail.formats.parquet;

import io.dovetail.core.data.Wkb;
import io.dovetail.formats.typed.BadValue;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * GeoParquet's encodings as lists of positions, which are GeoArrow's. A position is a struct of x,
 * y and perhaps z and m, or a list of them whose items are named xy, xyz, xym or xyzm.
 */
enum NativeGeometry {
  POINT,
  LINESTRING,
  POLYGON,
  MULTIPOINT,
  MULTILINESTRING,
  MULTIPOLYGON;

  private static final int ABSENT = Integer.MAX_VALUE;

  static @Nullable NativeGeometry named(String encoding) {
    String name = encoding.toUpperCase(Locale.ROOT).replace("GEOARROW.", "");
    return Stream.of(values()).filter(kind -> kind.name().equals(name)).findFirst().orElse(null);
  }

  Geometry read(Cell cell) {
    GeometryFactory factory = Wkb.FACTORY;
    try {
      return switch (this) {
        case POINT -> point(cell);
        case LINESTRING -> line(cell);
        case POLYGON -> polygon(cell);
        case MULTIPOINT ->
            factory.createMultiPoint(parts(cell).map(NativeGeometry::point).toArray(Point[]::new));
        case MULTILINESTRING ->
            factory.createMultiLineString(
                parts(cell).map(NativeGeometry::line).toArray(LineString[]::new));
        case MULTIPOLYGON ->
            factory.createMultiPolygon(
                parts(cell).map(NativeGeometry::polygon).toArray(Polygon[]::new));
      };
    } catch (IllegalArgumentException e) {
      throw new BadValue("bad " + this + ": " + e.getMessage());
    }
  }

  /** The empty point has NaN for its ordinates. */
  private static Point point(Cell cell) {
    Coordinate position = position(cell);
    return Double.isNaN(position.x) && Double.isNaN(position.y)
        ? Wkb.FACTORY.createPoint()
        : Wkb.FACTORY.createPoint(finite(position));
  }

  private static LineString line(Cell cell) {
    return Wkb.FACTORY.createLineString(positions(cell));
  }

  private static Polygon polygon(Cell cell) {
    LinearRing[] rings =
        parts(cell)
            .map(ring -> Wkb.FACTORY.createLinearRing(positions(ring)))
            .toArray(LinearRing[]::new);
    return rings.length == 0
        ? Wkb.FACTORY.createPolygon()
        : Wkb.FACTORY.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length));
  }

  private static Coordinate[] positions(Cell cell) {
    return parts(cell).map(part -> finite(position(part))).toArray(Coordinate[]::new);
  }

  private static Stream<Cell> parts(Cell cell) {
    if (cell.isNull() || !cell.isList()) {
      throw new IllegalArgumentException("a list is missing");
    }
    return cell.items().stream();
  }

  private static Coordinate position(Cell cell) {
    if (cell.isNull() || cell.isPrimitive()) {
      throw new IllegalArgumentException("a position is missing");
    }
    List<Cell> ordinates = cell.isList() ? cell.items() : cell.members();
    if (ordinates.size() < 2 || !ordinates.get(0).isPrimitive()) {
      throw new IllegalArgumentException("a position needs an x and a y");
    }
    double x = ordinate(ordinates, "x", 0);
    double y = ordinate(ordinates, "y", 1);
    if (ordinates.size() == 2) {
      return new Coordinate(x, y);
    }
    boolean measured = ordinates.get(0).name().equalsIgnoreCase("xym");
    int z = cell.isList() && !measured ? 2 : ABSENT;
    int m = !cell.isList() ? ABSENT : measured ? 2 : 3;
    return new CoordinateXYZM(x, y, ordinate(ordinates, "z", z), ordinate(ordinates, "m", m));
  }

  private static double ordinate(List<Cell> ordinates, String name, int usualPlace) {
    for (Cell ordinate : ordinates) {
      if (ordinate.name().equalsIgnoreCase(name)) {
        return ordinate.ordinate();
      }
    }
    return usualPlace < ordinates.size() ? ordinates.get(usualPlace).ordinate() : Double.NaN;
  }

  private static Coordinate finite(Coordinate position) {
    if (!position.isValid()) {
      throw new IllegalArgumentException(
          "the position (" + position.x + " " + position.y + ") is not finite");
    }
    return position;
  }
}
