package io.dovetail.core.data;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryEditor;

/** What each vertex of a geometry holds, in the order of the thousands of ISO WKB's type codes. */
public enum Ordinates {
  XY(""),
  XYZ("Z"),
  XYM("M"),
  XYZM("ZM");

  private static final Ordinates[] ALL = values();
  private static final int CODE_STEP = 1000;

  private final String tag;

  Ordinates(String tag) {
    this.tag = tag;
  }

  public static Ordinates of(boolean z, boolean m) {
    return z ? (m ? XYZM : XYZ) : (m ? XYM : XY);
  }

  /** JTS holds NaN for an absent ordinate, so a geometry has those that any vertex has. */
  public static Ordinates of(Geometry geometry) {
    boolean[] found = new boolean[2];
    geometry.apply(
        (Coordinate vertex) -> {
          found[0] |= !Double.isNaN(vertex.getZ());
          found[1] |= !Double.isNaN(vertex.getM());
        });
    return of(found[0], found[1]);
  }

  /** Those of the stored geometry that starts at {@code at}. */
  public static Ordinates of(byte[] wkb, int at) {
    return wkb[at + 2] == 0 ? XY : ALL[Wkb.code(wkb, at) / CODE_STEP];
  }

  public boolean hasZ() {
    return this == XYZ || this == XYZM;
  }

  public boolean hasM() {
    return this == XYM || this == XYZM;
  }

  public int count() {
    return 2 + tag.length();
  }

  /** What follows the type's name in WKT. */
  public String tag() {
    return tag;
  }

  /** The type code of a kind of geometry, from 1 to 7, with these ordinates. */
  public int code(int kind) {
    return kind + CODE_STEP * (hasZ() ? 1 : 0) + CODE_STEP * (hasM() ? 2 : 0);
  }

  /** The geometry with no ordinates but these. */
  public Geometry keep(Geometry geometry) {
    Ordinates present = of(geometry);
    Ordinates kept = of(hasZ() && present.hasZ(), hasM() && present.hasM());
    return kept == present ? geometry : Wkb.read(Wkb.write(geometry, kept));
  }

  /**
   * A copy for JTS's overlays, which give Z to the vertices that lack it, and fail on one that has
   * no room for it. Like PostGIS's, they drop M.
   */
  public static Geometry withRoomForZ(Geometry geometry) {
    return mapVertices(geometry, vertex -> new Coordinate(vertex.x, vertex.y, vertex.getZ()));
  }

  /** A copy without empty members. */
  public static Geometry mapVertices(Geometry geometry, UnaryOperator<Coordinate> change) {
    return new GeometryEditor(Wkb.FACTORY)
        .edit(
            geometry,
            new GeometryEditor.CoordinateOperation() {
              @Override
              public Coordinate[] edit(Coordinate[] vertices, Geometry member) {
                return Stream.of(vertices).map(change).toArray(Coordinate[]::new);
              }
            });
  }
}
