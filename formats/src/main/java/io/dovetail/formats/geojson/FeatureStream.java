package io.dovetail.formats.geojson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.dovetail.core.UserException;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.nested.JsonSyntax;
import io.dovetail.formats.nested.JsonTree;
import java.io.CharConversionException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The features of a file that holds collections, features or bare geometries, one or many. */
final class FeatureStream implements Closeable {

  private final InputFile file;
  private final JsonParser parser;
  private final Predicate<String> wantsProperty;
  private final boolean wantsGeometry;
  private final Feature feature = new Feature();
  private boolean inCollection;
  private long count;
  private @Nullable JsonTree crs;

  FeatureStream(
      InputFile file, InputStream text, Predicate<String> wantsProperty, boolean wantsGeometry)
      throws IOException {
    this.file = file;
    this.parser = JsonSyntax.parser(text);
    this.wantsProperty = wantsProperty;
    this.wantsGeometry = wantsGeometry;
  }

  /** The next feature, valid until the call after, or null at the end. */
  @Nullable Feature next() throws IOException {
    try {
      count++;
      return advance() ? feature : null;
    } catch (JsonProcessingException e) {
      throw error(parser.currentLocation().getLineNr(), JsonSyntax.problem(e));
    } catch (CharConversionException e) {
      throw error(parser.currentLocation().getLineNr(), "the text is not valid Unicode");
    }
  }

  /** The member of that name, if a collection or a lone feature has shown one so far. */
  Optional<JsonTree> crs() {
    return Optional.ofNullable(crs);
  }

  /** About how many bytes have been read. */
  long position() {
    return Math.max(
        parser.currentLocation().getByteOffset(), parser.currentLocation().getCharOffset());
  }

  UserException error(int line, String problem) {
    return new UserException(
        file
            + ", line "
            + line
            + ": bad GeoJSON: "
            + problem
            + " (feature "
            + count
            + "); correct the file or export it again");
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  private boolean advance() throws IOException {
    for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
      if (token == JsonToken.START_OBJECT) {
        if (readObject()) {
          return true;
        }
      } else if (token == JsonToken.END_ARRAY && inCollection) {
        inCollection = false;
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
          parser.nextToken();
          if (name.equals("crs")) {
            crs = JsonTree.read(parser);
          } else {
            parser.skipChildren();
          }
        }
      } else {
        throw new JsonParseException(
            parser,
            inCollection
                ? "a feature must be an object"
                : "expected a FeatureCollection, a Feature or a geometry");
      }
    }
    return false;
  }

  /** False if the object turns out to be a collection; the parser is then at its features. */
  private boolean readObject() throws IOException {
    feature.clear();
    Shape bare = new Shape(parser.currentTokenLocation().getLineNr());
    boolean hasGeometryMember = false;
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      JsonToken token = parser.nextToken();
      if (name.equals("features")
          && token == JsonToken.START_ARRAY
          && !inCollection
          && !bare.type().equalsIgnoreCase("Feature")) {
        inCollection = true;
        return false;
      }
      switch (name) {
        case "properties" -> readProperties();
        case "crs" -> crs = JsonTree.read(parser);
        case "id" -> feature.id = value();
        case "geometry" -> {
          hasGeometryMember = true;
          readGeometry();
        }
        default -> bare.readMember(name, parser);
      }
    }
    if (bare.hasGeometryType() && !hasGeometryMember) {
      feature.geometry = bare;
    } else if (!hasGeometryMember && !bare.type().equalsIgnoreCase("Feature")) {
      throw error(
          bare.line(),
          bare.type().equalsIgnoreCase("FeatureCollection")
              ? "the collection has no array of features, or lies in another"
              : "expected a FeatureCollection, a Feature or a geometry");
    }
    return true;
  }

  private void readGeometry() throws IOException {
    if (wantsGeometry && parser.currentToken() != JsonToken.VALUE_NULL) {
      feature.geometry = Shape.read(parser);
    } else {
      parser.skipChildren();
    }
  }

  private void readProperties() throws IOException {
    JsonToken token = parser.currentToken();
    // PHP writes an empty object as [].
    if (token == JsonToken.VALUE_NULL
        || (token == JsonToken.START_ARRAY && parser.nextToken() == JsonToken.END_ARRAY)) {
      return;
    }
    if (token != JsonToken.START_OBJECT) {
      throw new JsonParseException(parser, "properties must be an object or null");
    }
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      feature.properties.put(name, wantsProperty.test(name) ? value() : null);
      parser.skipChildren();
    }
  }

  private Feature.@Nullable Value value() throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.VALUE_NULL) {
      return null;
    }
    return new Feature.Value(token, token.isStructStart() ? nestedText() : parser.getText());
  }

  private String nestedText() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = JsonSyntax.FACTORY.createGenerator(text)) {
      generator.copyCurrentEvent(parser);
      while (!generator.getOutputContext().inRoot()) {
        if (parser.nextToken().isNumeric()) {
          // As written, not as the nearest double.
          generator.writeNumber(parser.getText());
        } else {
          generator.copyCurrentEvent(parser);
        }
      }
    }
    return text.toString();
  }
}
