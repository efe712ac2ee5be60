package io.dovetail.formats.geojson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.dovetail.formats.nested.JsonSyntax;
import io.dovetail.formats.text.WkbBuffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells GeoJSON from records that only share some of its words. Reading those as features would
 * drop their other members, so an object with such members must be a feature beyond doubt.
 */
final class GeoJsonSniffer {
  private static final Set<String> OF_FEATURES =
      Set.of("type", "id", "geometry", "properties", "bbox", "crs");
  private static final Set<String> OF_GEOMETRIES =
      Set.of("type", "coordinates", "geometries", "bbox", "crs");
  private static final Set<String> OF_COLLECTIONS = Set.of("features", "name", "bbox", "crs");

  /** The first token of each member. */
  private final Map<String, JsonToken> members = new HashMap<>();

  private String type = "";
  private @Nullable GeoJsonSniffer firstFeature;
  private boolean whole;

  private GeoJsonSniffer() {}

  /** Whether all its objects are. The head may be cut off anywhere. */
  static boolean isGeoJson(byte[] head) throws IOException {
    GeoJsonSniffer object = new GeoJsonSniffer();
    boolean seen = false;
    try (JsonParser parser = JsonSyntax.parser(RecordText.of(new ByteArrayInputStream(head)))) {
      while (parser.nextToken() == JsonToken.START_OBJECT) {
        object.read(parser);
        if (!object.isGeoJsonObject()) {
          return false;
        }
        seen = true;
        object = new GeoJsonSniffer();
      }
      return seen;
    } catch (JsonProcessingException cutOff) {
      return seen || object.isGeoJsonObject();
    }
  }

  private void read(JsonParser parser) throws IOException {
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      JsonToken token = parser.nextToken();
      members.put(name, token);
      if (name.equals("type") && token == JsonToken.VALUE_STRING) {
        type = parser.getText();
      } else if (name.equals("features") && token == JsonToken.START_ARRAY) {
        readFeatures(parser);
      } else {
        parser.skipChildren();
      }
    }
    whole = true;
  }

  private void readFeatures(JsonParser parser) throws IOException {
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      if (firstFeature == null && parser.currentToken() == JsonToken.START_OBJECT) {
        firstFeature = new GeoJsonSniffer();
        firstFeature.read(parser);
      } else {
        parser.skipChildren();
      }
    }
  }

  private boolean isGeoJsonObject() {
    if (type.equalsIgnoreCase("FeatureCollection")) {
      return !whole || members.get("features") == JsonToken.START_ARRAY;
    }
    if (firstFeature != null && type.isEmpty()) {
      return firstFeature.isFeature() && (!whole || OF_COLLECTIONS.containsAll(members.keySet()));
    }
    return isFeature() || isGeometry();
  }

  private boolean isFeature() {
    boolean plain = OF_FEATURES.containsAll(members.keySet());
    boolean hasProperties = isObjectOrNull("properties");
    if (!members.containsKey("geometry")) {
      return type.equals("Feature") && plain && hasProperties;
    }
    return isObjectOrNull("geometry")
        && (type.equalsIgnoreCase("Feature")
            ? plain || hasProperties || !whole
            : !members.containsKey("type") && plain && (hasProperties || !whole));
  }

  private boolean isGeometry() {
    return WkbBuffer.KINDS.contains(type.toLowerCase(Locale.ROOT))
        && Character.isUpperCase(type.charAt(0))
        && OF_GEOMETRIES.containsAll(members.keySet())
        && (members.get("coordinates") == JsonToken.START_ARRAY
            || members.get("geometries") == JsonToken.START_ARRAY);
  }

  private boolean isObjectOrNull(String name) {
    return members.get(name) == JsonToken.START_OBJECT || members.get(name) == JsonToken.VALUE_NULL;
  }
}
