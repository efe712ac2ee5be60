package io.dovetail.joins.spatial;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.dovetail.core.geometry.PointSets;
import io.dovetail.joins.globe.Geography;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.io.ByteOrderValues;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.operation.relateng.RelateNG;

/**
 * A geometry that is not empty, with its bounding box. It is a view of WKB without Z and M, and
 * makes its edges, indexes and JTS's objects only when a predicate needs them.
 */
public final class Shape {
  static final GeometryFactory FACTORY = new GeometryFactory();

  final double minX;
  final double minY;
  final double maxX;
  final double maxY;

  /** Null for a point. */
  private final @Nullable Body body;

  private static final class Body {
    final byte[] data;
    final int from;
    final int to;
    final boolean isArea;
    final boolean hasParts;
    @Nullable Geometry geometry;
    @Nullable Parts parts;
    @Nullable Shape dissolved;
    @Nullable Shape areas;
    @Nullable PreparedGeometry prepared;
    @Nullable RelateNG relate;
    @Nullable Edges edges;
    @Nullable RingLocator locator;
    @Nullable Boolean isRegular;
    @Nullable IndexedFacetDistance facets;
    @Nullable Geography geography;

    Body(byte[] data, int from, int to) {
      this.data = data;
      this.from = from;
      this.to = to;
      this.isArea = WkbWalk.isArea(data, from);
      this.hasParts = WkbWalk.hasParts(data, from);
    }
  }

  private Shape(double minX, double minY, double maxX, double maxY, @Nullable Body body) {
    this.minX = minX;
    this.minY = minY;
    this.maxX = maxX;
    this.maxY = maxY;
    this.body = body;
  }

  /** Null if a coordinate is not finite: such a point counts as empty. */
  public static @Nullable Shape point(double x, double y) {
    return Double.isFinite(x) && Double.isFinite(y) ? new Shape(x, y, x, y, null) : null;
  }

  /** Null if the geometry is empty or not finite. The bytes are not copied, and must not change. */
  public static @Nullable Shape of(byte[] wkb, int from, int to) {
    if (WkbWalk.hasZOrM(wkb, from)) {
      byte[] flat = WkbWalk.flat(wkb, from, to);
      return of(flat, 0, flat.length);
    }
    if (WkbWalk.type(wkb, from) == WkbWalk.POINT) {
      return point(WkbWalk.x(wkb, from + WkbWalk.HEADER), WkbWalk.y(wkb, from + WkbWalk.HEADER));
    }
    double[] box = WkbWalk.box(wkb, from);
    return Double.isFinite(box[0])
            && Double.isFinite(box[1])
            && Double.isFinite(box[2])
            && Double.isFinite(box[3])
        ? new Shape(box[0], box[1], box[2], box[3], new Body(wkb, from, to))
        : null;
  }

  /** As {@link #of}, for a GEOGRAPHY. Its box is its {@link Geography#extent}. */
  public static @Nullable Shape onGlobe(byte[] wkb, int from, int to) {
    Shape flat = of(wkb, from, to);
    if (flat == null || flat.body == null) {
      return flat;
    }
    Body body = flat.body;
    body.geography = new Geography(WkbWalk.outline(body.data, body.from, body.to));
    Envelope extent = body.geography.extent();
    return new Shape(extent.getMinX(), extent.getMinY(), extent.getMaxX(), extent.getMaxY(), body);
  }

  Geography geography() {
    return body == null ? Geography.point(minX, minY) : requireNonNull(body.geography);
  }

  /** A point that is part of it. */
  Shape firstVertex() {
    if (body == null) {
      return this;
    }
    int vertex = WkbWalk.firstVertex(body.data, body.from);
    return requireNonNull(
        vertex >= 0
            ? point(WkbWalk.x(body.data, vertex), WkbWalk.y(body.data, vertex))
            : point(geometry().getCoordinates()[0].x, geometry().getCoordinates()[0].y));
  }

  /** Whether a point is in this area or on its boundary. */
  boolean areaCovers(double x, double y) {
    return x >= minX && x <= maxX && y >= minY && y <= maxY && locate(x, y) != Location.EXTERIOR;
  }

  /** Whether it is made of lines alone, or of polygons alone. */
  boolean hasEdges() {
    return body != null && (body.isArea || WkbWalk.isLinear(body.data, body.from));
  }

  /** Of a point, or a shape that {@link #hasEdges}. */
  Edges edges() {
    if (body == null) {
      return Edges.ofPoint(minX, minY);
    }
    if (body.edges == null) {
      body.edges = WkbWalk.edges(body.data, body.from, body.to);
    }
    return body.edges;
  }

  /** Of lines or of one polygon; see {@link Regularity}. */
  boolean isRegular() {
    Body checked = requireNonNull(body);
    if (checked.isRegular == null) {
      checked.isRegular =
          checked.isArea ? Regularity.ofPolygon(edges()) : Regularity.ofLines(edges());
    }
    return checked.isRegular;
  }

  /** Orders by size, and then by content. All points are equal. */
  int compareBytes(Shape other) {
    return body == null || other.body == null || bytes() != other.bytes()
        ? Integer.compare(bytes(), other.bytes())
        : Arrays.compare(
            body.data, body.from, body.to, other.body.data, other.body.from, other.body.to);
  }

  boolean hasSameBytes(Shape other) {
    return !isPoint() && compareBytes(other) == 0;
  }

  public boolean isPoint() {
    return body == null;
  }

  boolean isArea() {
    return body != null && body.isArea;
  }

  boolean isMixed() {
    return body != null && WkbWalk.type(body.data, body.from) == WkbWalk.COLLECTION;
  }

  boolean hasParts() {
    return body != null && body.hasParts;
  }

  Parts parts() {
    Body whole = requireNonNull(body);
    if (whole.parts == null) {
      whole.parts = new Parts(whole.data, whole.from);
    }
    return whole.parts;
  }

  /** The same points as a valid shape. That takes a check of validity, so ask only at need. */
  Shape dissolved() {
    if (body == null || !(isArea() || isMixed())) {
      return this;
    }
    if (body.dissolved == null) {
      Geometry valid = PointSets.dissolve(geometry());
      Shape changed = valid.equalsExact(geometry()) ? null : ofValid(valid);
      body.dissolved = requireNonNullElse(changed, this);
    }
    return body.dissolved;
  }

  boolean isDissolved() {
    return dissolved().equals(this);
  }

  /** The polygons of a dissolved shape; null if it has none. */
  @Nullable Shape areas() {
    if (body == null || !isMixed()) {
      return isArea() ? this : null;
    }
    if (body.areas == null) {
      body.areas = ofValid(PointSets.layer(geometry(), Dimension.A));
    }
    return body.areas;
  }

  private static @Nullable Shape ofValid(Geometry geometry) {
    byte[] wkb = new WKBWriter(2, ByteOrderValues.LITTLE_ENDIAN).write(geometry);
    Shape shape = of(wkb, 0, wkb.length);
    if (shape != null && shape.body != null) {
      shape.body.dissolved = shape;
    }
    return shape;
  }

  /** A measure of how much work it is to visit. */
  int bytes() {
    return body == null ? 0 : body.to - body.from;
  }

  public Envelope box() {
    return new Envelope(minX, maxX, minY, maxY);
  }

  boolean boxMeets(Shape other) {
    return minX <= other.maxX && other.minX <= maxX && minY <= other.maxY && other.minY <= maxY;
  }

  boolean boxCovers(Shape other) {
    return minX <= other.minX && other.maxX <= maxX && minY <= other.minY && other.maxY <= maxY;
  }

  /** The JTS {@link Location} of a point in this area: the union of its polygons. */
  int locate(double x, double y) {
    if (!hasParts()) {
      return locateByRings(x, y);
    }
    int boundaries = 0;
    for (Shape part : parts().near(new Shape(x, y, x, y, null))) {
      int location = part.locateByRings(x, y);
      if (location == Location.INTERIOR) {
        return location;
      }
      boundaries += location == Location.BOUNDARY ? 1 : 0;
    }
    // An edge that two parts share lies inside their union.
    if (boundaries > 1
        && dissolved().isArea()
        && dissolved().locateByRings(x, y) == Location.INTERIOR) {
      return Location.INTERIOR;
    }
    return boundaries > 0 ? Location.BOUNDARY : Location.EXTERIOR;
  }

  /** By the even-odd rule over all rings. */
  private int locateByRings(double x, double y) {
    Body area = requireNonNull(body);
    if (area.locator == null) {
      area.locator = new RingLocator(edges(), box());
    }
    return area.locator.locate(x, y);
  }

  Geometry geometry() {
    if (body == null) {
      return FACTORY.createPoint(new Coordinate(minX, minY));
    }
    if (body.geometry == null) {
      try {
        body.geometry =
            PointSets.withoutEmptyMembers(
                new WKBReader(FACTORY).read(Arrays.copyOfRange(body.data, body.from, body.to)));
      } catch (ParseException e) {
        throw new IllegalStateException("a stored geometry is damaged", e);
      }
    }
    return body.geometry;
  }

  PreparedGeometry prepared() {
    if (body != null && body.prepared == null) {
      body.prepared = PreparedGeometryFactory.prepare(geometry());
    }
    return body == null
        ? PreparedGeometryFactory.prepare(geometry())
        : requireNonNull(body.prepared);
  }

  RelateNG relate() {
    if (body != null && body.relate == null) {
      body.relate = RelateNG.prepare(geometry());
    }
    return body == null ? RelateNG.prepare(geometry()) : requireNonNull(body.relate);
  }

  IndexedFacetDistance facets() {
    Body indexed = requireNonNull(body);
    if (indexed.facets == null) {
      indexed.facets = new IndexedFacetDistance(geometry());
    }
    return indexed.facets;
  }
}
