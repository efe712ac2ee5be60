package io.dovetail.formats.nested;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A small piece of metadata, read whole.
 *
 * @param text that of a scalar, and else empty
 * @param members an array's are named by their positions
 */
public record JsonTree(String text, Map<String, JsonTree> members) {
  private static final JsonTree NOTHING = new JsonTree("", Map.of());

  public static JsonTree parse(String json) throws IOException {
    try (JsonParser parser = JsonSyntax.FACTORY.createParser(json)) {
      return parser.nextToken() == null ? NOTHING : read(parser);
    }
  }

  /** The value that the parser is at. */
  public static JsonTree read(JsonParser parser) throws IOException {
    if (!parser.currentToken().isStructStart()) {
      return parser.currentToken() == JsonToken.VALUE_NULL
          ? NOTHING
          : new JsonTree(parser.getText(), Map.of());
    }
    Map<String, JsonTree> members = new LinkedHashMap<>();
    while (!parser.nextToken().isStructEnd()) {
      String name = String.valueOf(members.size());
      if (parser.currentToken() == JsonToken.FIELD_NAME) {
        name = parser.currentName();
        parser.nextToken();
      }
      members.put(name, read(parser));
    }
    return new JsonTree("", members);
  }

  /** Empty, as null is, if there is no such member. */
  public JsonTree get(String name) {
    return members.getOrDefault(name, NOTHING);
  }

  public String text(String name) {
    return get(name).text;
  }

  public boolean has(String name) {
    return members.containsKey(name);
  }
}
