package io.dovetail.formats.geojson;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonToken;
import io.dovetail.core.data.Infinity;
import io.dovetail.core.data.Type;
import io.dovetail.formats.text.ValueParser;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The feature that was read last. One instance is filled again and again. */
final class Feature {
  /** A value other than null, with its text; for an array or object that is JSON. */
  record Value(JsonToken token, String text) {
    /** Strings are text unless they are ISO dates or timestamps, which JSON cannot mark. */
    Type type(ValueParser parser) {
      return switch (token) {
        case VALUE_TRUE, VALUE_FALSE -> Type.BOOLEAN;
        case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> detect(parser);
        case VALUE_STRING -> {
          boolean mayBeDate =
              (text.length() > 4 && text.charAt(4) == '-') || Infinity.parse(text).isPresent();
          Type type = mayBeDate ? detect(parser) : Type.VARCHAR;
          yield type == Type.DATE || type.isTimestamp() ? type : Type.VARCHAR;
        }
        default -> Type.VARCHAR;
      };
    }

    private Type detect(ValueParser parser) {
      byte[] bytes = text.getBytes(UTF_8);
      return parser.detect(bytes, 0, bytes.length);
    }
  }

  /** In the file's order. Those that are null or were not asked for have no value. */
  final Map<String, @Nullable Value> properties = new LinkedHashMap<>();

  @Nullable Value id;

  /** Null also if geometries were not asked for. */
  @Nullable Shape geometry;

  void clear() {
    properties.clear();
    id = null;
    geometry = null;
  }
}
