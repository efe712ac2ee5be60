package io.dovetail.core.data;

import java.util.Locale;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Polygon;

/** Writes well-known text that reads back equal. JTS's own writer stops at 16 decimal places. */
final class WktText {
  private final StringBuilder text = new StringBuilder();

  private final Ordinates ordinates;

  private WktText(Ordinates ordinates) {
    this.ordinates = ordinates;
  }

  static String of(Geometry geometry) {
    WktText writer = new WktText(Ordinates.of(geometry));
    writer.tagged(geometry);
    return writer.text.toString();
  }

  private void tagged(Geometry geometry) {
    text.append(geometry.getGeometryType().toUpperCase(Locale.ROOT)).append(' ');
    if (ordinates != Ordinates.XY) {
      text.append(ordinates.tag()).append(' ');
    }
    body(geometry);
  }

  private void body(Geometry geometry) {
    if (geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      list(geometry.getNumGeometries(), i -> tagged(geometry.getGeometryN(i)));
    } else if (geometry instanceof GeometryCollection) {
      list(geometry.getNumGeometries(), i -> body(geometry.getGeometryN(i)));
    } else if (geometry instanceof Polygon polygon) {
      list(
          polygon.isEmpty() ? 0 : 1 + polygon.getNumInteriorRing(),
          i -> body(i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1)));
    } else {
      Coordinate[] vertices = geometry.getCoordinates();
      list(vertices.length, i -> vertex(vertices[i]));
    }
  }

  private void vertex(Coordinate vertex) {
    text.append(ordinate(vertex.x)).append(' ').append(ordinate(vertex.y));
    if (ordinates.hasZ()) {
      text.append(' ').append(ordinate(vertex.getZ()));
    }
    if (ordinates.hasM()) {
      text.append(' ').append(ordinate(vertex.getM()));
    }
  }

  private void list(int size, IntConsumer member) {
    for (int i = 0; i < size; i++) {
      text.append(i == 0 ? "(" : ", ");
      member.accept(i);
    }
    text.append(size == 0 ? "EMPTY" : ")");
  }

  private static String ordinate(double value) {
    String digits = ValueText.of(value);
    return digits.endsWith(".0")
        ? digits.substring(0, digits.length() - 2)
        : digits.replace(".0E", "E");
  }
}
