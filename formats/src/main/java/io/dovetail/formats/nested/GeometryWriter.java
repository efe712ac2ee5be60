package io.dovetail.formats.nested;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Writes a geometry as RFC 7946 has it, with all its digits and its rings as they are. */
public final class GeometryWriter {
  private GeometryWriter() {}

  public static void write(@Nullable Geometry geometry, JsonGenerator out) throws IOException {
    if (geometry == null) {
      out.writeNull();
      return;
    }
    out.writeStartObject();
    out.writeStringField("type", geometry.getGeometryType());
    if (geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      out.writeArrayFieldStart("geometries");
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        write(geometry.getGeometryN(i), out);
      }
      out.writeEndArray();
    } else {
      out.writeFieldName("coordinates");
      writeCoordinates(geometry, out);
    }
    out.writeEndObject();
  }

  private static void writeCoordinates(Geometry geometry, JsonGenerator out) throws IOException {
    out.writeStartArray();
    if (geometry instanceof Point point && !point.isEmpty()) {
      writeOrdinates(point.getCoordinate(), out);
    } else if (geometry instanceof LineString line) {
      for (Coordinate position : line.getCoordinates()) {
        out.writeStartArray();
        writeOrdinates(position, out);
        out.writeEndArray();
      }
    } else if (geometry instanceof Polygon polygon && !polygon.isEmpty()) {
      writeCoordinates(polygon.getExteriorRing(), out);
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        writeCoordinates(polygon.getInteriorRingN(i), out);
      }
    }
    for (int i = 0;
        geometry instanceof GeometryCollection && i < geometry.getNumGeometries();
        i++) {
      writeCoordinates(geometry.getGeometryN(i), out);
    }
    out.writeEndArray();
  }

  /** GeoJSON has no place for M. */
  private static void writeOrdinates(Coordinate position, JsonGenerator out) throws IOException {
    out.writeNumber(position.x);
    out.writeNumber(position.y);
    if (Double.isFinite(position.getZ())) {
      out.writeNumber(position.getZ());
    }
  }
}
