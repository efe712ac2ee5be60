package io.dovetail.formats.typed;

import com.fasterxml.jackson.core.JsonGenerator;
import io.dovetail.formats.nested.JsonSyntax;
import java.io.IOException;
import java.io.StringWriter;

/** A nested value as the text of a VARCHAR. */
public final class JsonText {
  private JsonText() {}

  /** Writes one value. */
  @FunctionalInterface
  public interface Content {
    void writeTo(JsonGenerator out) throws IOException;
  }

  public static String of(Content content) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JsonSyntax.FACTORY.createGenerator(text)) {
      content.writeTo(out);
    }
    return text.toString();
  }
}
