package io.dovetail.formats.parquet;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.dovetail.core.data.BytesColumn;
import io.dovetail.core.data.Ordinates;
import io.dovetail.core.data.Wkb;
import io.dovetail.formats.nested.JsonSyntax;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** GeoParquet's {@code geometry_types}: the kinds that each column holds, such as "Point Z". */
final class GeometryTypes {
  static final String KEY = "geometry_types";

  private static final List<String> KINDS =
      List.of(
          "Point",
          "LineString",
          "Polygon",
          "MultiPoint",
          "MultiLineString",
          "MultiPolygon",
          "GeometryCollection");

  private final Map<String, Set<String>> byColumn = new HashMap<>();

  Set<String> of(String column) {
    return byColumn.computeIfAbsent(column, name -> new TreeSet<>());
  }

  void add(String column, BytesColumn geometries) {
    int last = 0;
    for (int row = 0; row < geometries.size(); row++) {
      if (!geometries.isNull(row)) {
        int kind = Wkb.kind(geometries.data(), geometries.start(row));
        Ordinates ordinates = Ordinates.of(geometries.data(), geometries.start(row));
        if (ordinates.code(kind) != last) {
          last = ordinates.code(kind);
          of(column).add((KINDS.get(kind - 1) + " " + ordinates.tag()).strip());
        }
      }
    }
  }

  /** Adds those that the metadata of a part of the same result lists. */
  void addListed(@Nullable String geo) throws IOException {
    if (geo == null) {
      return;
    }
    try (JsonParser parser = JsonSyntax.FACTORY.createParser(geo)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.START_ARRAY && KEY.equals(parser.currentName())) {
          Set<String> types =
              of(parser.getParsingContext().getParent().getParent().getCurrentName());
          while (parser.nextToken() != JsonToken.END_ARRAY) {
            types.add(parser.getText());
          }
        }
      }
    }
  }
}
