package io.dovetail.formats.shapefile;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.Wkb;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;

/** Turns a record of a .shp file into a geometry. */
final class Shapes {
  private static final int BOX_BYTES = 4 * Double.BYTES;
  private static final int POINT = 1;
  private static final int POLYLINE = 3;
  private static final int POLYGON = 5;
  private static final int MULTIPOINT = 8;
  private static final int MULTIPATCH = 31;

  /** What the tens of a shape's type stand for. One with Z may have M as well. */
  private static final int WITH_Z = 1;

  /** An M below this stands for none. */
  private static final double NO_MEASURE = -1e38;

  private Shapes() {}

  /** Null for the null shape. A malformed record throws one of the JDK's unchecked exceptions. */
  static @Nullable Geometry read(ByteBuffer record) {
    int kind = record.getInt();
    if (kind == 0) {
      return null;
    }
    if (kind < 0
        || kind >= MULTIPATCH
        || !Set.of(POINT, POLYLINE, POLYGON, MULTIPOINT).contains(kind % 10)) {
      throw new IllegalArgumentException("shapes of type " + kind + " are not supported");
    }
    if (kind % 10 == POINT) {
      return Wkb.FACTORY.createPoint(positions(record, 1, kind)[0]);
    }
    record.position(record.position() + BOX_BYTES);
    if (kind % 10 == MULTIPOINT) {
      return Wkb.FACTORY.createMultiPointFromCoords(positions(record, record.getInt(), kind));
    }
    List<Coordinate[]> parts = parts(record, kind);
    if (kind % 10 == POLYGON) {
      return polygons(parts.stream().map(Wkb.FACTORY::createLinearRing).toList());
    }
    LineString[] lines =
        parts.stream().map(Wkb.FACTORY::createLineString).toArray(LineString[]::new);
    return lines.length == 1 ? lines[0] : Wkb.FACTORY.createMultiLineString(lines);
  }

  private static List<Coordinate[]> parts(ByteBuffer record, int kind) {
    int count = record.getInt();
    int points = record.getInt();
    requireRoom(record, count, Integer.BYTES);
    int[] starts =
        IntStream.rangeClosed(0, count)
            .map(part -> part < count ? record.getInt() : points)
            .toArray();
    Coordinate[] all = positions(record, points, kind);
    if (IntStream.range(0, count)
        .anyMatch(part -> starts[part] < 0 || starts[part] > starts[part + 1])) {
      throw new IllegalArgumentException("a shape is longer than its record");
    }
    return IntStream.range(0, count)
        .mapToObj(part -> Arrays.copyOfRange(all, starts[part], starts[part + 1]))
        .filter(part -> part.length > 0)
        .toList();
  }

  private static Coordinate[] positions(ByteBuffer record, int count, int kind) {
    requireRoom(record, count, 2 * Double.BYTES);
    Coordinate[] positions = new Coordinate[count];
    for (int i = 0; i < count; i++) {
      positions[i] = new Coordinate(record.getDouble(), record.getDouble());
      if (!positions[i].isValid()) {
        throw new IllegalArgumentException("a coordinate is not a finite number");
      }
    }
    if (kind / 10 > 0) {
      double[] z = kind / 10 == WITH_Z ? ordinates(record, count, kind) : absent(count);
      double[] m = ordinates(record, count, kind);
      for (int i = 0; i < count; i++) {
        positions[i] =
            new CoordinateXYZM(
                positions[i].x, positions[i].y, z[i], m[i] < NO_MEASURE ? Double.NaN : m[i]);
      }
    }
    return positions;
  }

  /** The Z or the M of all positions, which follow their range. A record may end without them. */
  private static double[] ordinates(ByteBuffer record, int count, int kind) {
    double[] values = absent(count);
    int range = kind % 10 == POINT ? 0 : 2;
    if (record.remaining() / Double.BYTES >= range + count) {
      record.position(record.position() + range * Double.BYTES);
      Arrays.setAll(values, i -> record.getDouble());
    }
    return values;
  }

  private static double[] absent(int count) {
    double[] values = new double[count];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  private static void requireRoom(ByteBuffer record, int count, int bytesEach) {
    if (count < 0 || count > record.remaining() / bytesEach) {
      throw new IllegalArgumentException("a shape is longer than its record");
    }
  }

  /**
   * Clockwise rings are outlines. Any other is a hole of the smallest outline around it, or else an
   * outline wound wrongly.
   */
  private static Geometry polygons(List<LinearRing> rings) {
    Map<Boolean, List<LinearRing>> byWinding =
        rings.stream()
            .collect(
                Collectors.partitioningBy(ring -> Orientation.isCCWArea(ring.getCoordinates())));
    List<List<LinearRing>> polygons = new ArrayList<>();
    requireNonNull(byWinding.get(false))
        .forEach(outline -> polygons.add(new ArrayList<>(List.of(outline))));
    for (LinearRing hole : requireNonNull(byWinding.get(true))) {
      polygons.stream()
          .filter(polygon -> surrounds(polygon.get(0), hole))
          .min(
              Comparator.comparingDouble(polygon -> polygon.get(0).getEnvelopeInternal().getArea()))
          .ifPresentOrElse(
              polygon -> polygon.add(hole), () -> polygons.add(new ArrayList<>(List.of(hole))));
    }
    Polygon[] built =
        polygons.stream()
            .map(
                polygon ->
                    Wkb.FACTORY.createPolygon(
                        polygon.get(0), polygon.stream().skip(1).toArray(LinearRing[]::new)))
            .toArray(Polygon[]::new);
    return built.length == 1 ? built[0] : Wkb.FACTORY.createMultiPolygon(built);
  }

  private static boolean surrounds(LinearRing outline, LinearRing hole) {
    return outline.getEnvelopeInternal().covers(hole.getEnvelopeInternal())
        && Stream.of(hole.getCoordinates())
                .map(position -> PointLocation.locateInRing(position, outline.getCoordinates()))
                .filter(place -> place != Location.BOUNDARY)
                .findFirst()
                .orElse(Location.INTERIOR)
            == Location.INTERIOR;
  }
}
