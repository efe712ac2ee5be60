package io.dovetail.formats.geojson;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Ordinates;
import io.dovetail.core.data.Wkb;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.text.WkbBuffer;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The members of a geometry object, kept until its end because its type may come last. */
final class Shape {

  private static final int POSITION = -1;

  /** The fewest that JTS takes for a ring. Three make an invalid polygon, which is allowed. */
  private static final int RING_POSITIONS = 3;

  private final int line;
  private String type = "";

  /** Each array of the coordinates, parents first: its length, or {@link #POSITION}. */
  private final IntArrayList arrays = new IntArrayList();

  /** An x, a y and a z for each position. As in PostGIS, a z that only others have is 0. */
  private final DoubleArrayList ordinates = new DoubleArrayList();

  private final List<Shape> members = new ArrayList<>();
  private boolean hasZ;
  private boolean beyondDegrees;
  private int nextArray;
  private int nextOrdinate;

  /** Thrown where the coordinates do not suit the type. */
  static final class Malformed extends Exception {
    private static final long serialVersionUID = 1L;

    Malformed(String message) {
      super(message);
    }
  }

  Shape(int line) {
    this.line = line;
  }

  /** Reads the object whose start the parser is at. */
  static Shape read(JsonParser parser) throws IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw new JsonParseException(parser, "a geometry must be an object");
    }
    Shape shape = new Shape(parser.currentTokenLocation().getLineNr());
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      shape.readMember(name, parser);
    }
    return shape;
  }

  /** Reads or skips the value that the parser is at. */
  void readMember(String name, JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (name.equals("type") && token == JsonToken.VALUE_STRING) {
      type = parser.getText();
    } else if (name.equals("coordinates") && token != JsonToken.VALUE_NULL) {
      arrays.clear();
      ordinates.clear();
      hasZ = false;
      readArray(parser);
    } else if (name.equals("geometries") && token == JsonToken.START_ARRAY) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        members.add(read(parser));
      }
    } else {
      parser.skipChildren();
    }
  }

  int line() {
    return line;
  }

  String type() {
    return type;
  }

  boolean mayBeDegrees() {
    return !beyondDegrees && members.stream().allMatch(Shape::mayBeDegrees);
  }

  boolean hasGeometryType() {
    return kind() > 0;
  }

  void write(WkbBuffer wkb) throws Malformed {
    wkb.clear(Ordinates.of(hasZ(), false));
    append(wkb);
  }

  private boolean hasZ() {
    return hasZ || (!members.isEmpty() && members.stream().anyMatch(Shape::hasZ));
  }

  private void append(WkbBuffer wkb) throws Malformed {
    int kind = kind();
    if (kind == 0) {
      throw new Malformed("unknown geometry type " + Excerpt.of(type));
    }
    if (kind == Wkb.COLLECTION) {
      wkb.begin(kind);
      wkb.count(members.size());
      for (Shape member : members) {
        member.append(wkb);
      }
    } else if (arrays.isEmpty()) {
      throw new Malformed("the " + type + " has no coordinates");
    } else {
      write(kind, wkb);
    }
  }

  private int kind() {
    return WkbBuffer.KINDS.indexOf(type.toLowerCase(Locale.ROOT)) + 1;
  }

  private void readArray(JsonParser parser) throws IOException {
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      throw new JsonParseException(parser, "coordinates must be arrays of numbers");
    }
    int place = arrays.size();
    arrays.add(POSITION);
    if (parser.nextToken().isNumeric()) {
      readPosition(parser);
      return;
    }
    int length = 0;
    while (parser.currentToken() != JsonToken.END_ARRAY) {
      readArray(parser);
      length++;
      parser.nextToken();
    }
    arrays.set(place, length);
  }

  private void readPosition(JsonParser parser) throws IOException {
    double x = parser.getDoubleValue();
    double y = parser.nextToken().isNumeric() ? parser.getDoubleValue() : Double.NaN;
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      throw new JsonParseException(parser, "a position needs two finite numbers");
    }
    beyondDegrees |= !ReferenceSystem.mayBeDegrees(x, y);
    ordinates.add(x);
    ordinates.add(y);
    boolean third = parser.nextToken().isNumeric() && Double.isFinite(parser.getDoubleValue());
    ordinates.add(third ? parser.getDoubleValue() : 0);
    hasZ |= third;
    // RFC 7946 gives a fourth number no meaning.
    while (parser.currentToken() != JsonToken.END_ARRAY) {
      parser.skipChildren();
      parser.nextToken();
    }
  }

  private void write(int kind, WkbBuffer wkb) throws Malformed {
    wkb.begin(kind);
    if (kind == Wkb.POINT) {
      writePoint(wkb);
    } else if (kind == Wkb.LINE_STRING) {
      if (writePositions(wkb) == 1) {
        throw new Malformed("a line needs at least two positions");
      }
    } else if (kind == Wkb.POLYGON) {
      writeRings(wkb);
    } else {
      int parts = length();
      wkb.count(parts);
      for (int i = 0; i < parts; i++) {
        write(WkbBuffer.partOf(kind), wkb);
      }
    }
  }

  private void writePoint(WkbBuffer wkb) throws Malformed {
    if (arrays.getInt(nextArray) == 0) {
      nextArray++;
      wkb.position(Double.NaN, Double.NaN);
      if (wkb.ordinates().hasZ()) {
        wkb.extend(Double.NaN);
      }
    } else {
      writePosition(wkb);
    }
  }

  private void writeRings(WkbBuffer wkb) throws Malformed {
    int rings = length();
    if (rings == 1 && arrays.getInt(nextArray) == 0) {
      // [[]] is a common spelling of the empty polygon.
      nextArray++;
      rings = 0;
    }
    wkb.count(rings);
    for (int i = 0; i < rings; i++) {
      int positions = writePositions(wkb);
      if (positions < RING_POSITIONS || !wkb.isClosed(positions)) {
        throw new Malformed("a polygon's ring is not closed or has too few positions");
      }
    }
  }

  private int writePositions(WkbBuffer wkb) throws Malformed {
    int positions = length();
    wkb.count(positions);
    for (int i = 0; i < positions; i++) {
      writePosition(wkb);
    }
    return positions;
  }

  private void writePosition(WkbBuffer wkb) throws Malformed {
    if (arrays.getInt(nextArray++) != POSITION) {
      throw badNesting();
    }
    wkb.position(ordinates.getDouble(nextOrdinate), ordinates.getDouble(nextOrdinate + 1));
    if (wkb.ordinates().hasZ()) {
      wkb.extend(ordinates.getDouble(nextOrdinate + 2));
    }
    nextOrdinate += 3;
  }

  private int length() throws Malformed {
    int length = arrays.getInt(nextArray++);
    if (length == POSITION) {
      throw badNesting();
    }
    return length;
  }

  private Malformed badNesting() {
    return new Malformed("the coordinates are not nested as those of a " + type);
  }
}
