package io.dovetail.formats.nested;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.dovetail.formats.files.Excerpt;
import java.io.IOException;
import java.io.InputStream;

/** The JSON that is read, its limits, and the words for its faults. */
public final class JsonSyntax {
  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          // It gives the fewest digits, which Java 17 does not always.
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Allowance.MAX_DEPTH)
                  .maxStringLength(Allowance.MAX_TEXT)
                  .build())
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(2 * Allowance.MAX_DEPTH + 2).build())
          .build();

  private JsonSyntax() {}

  /** A parser of UTF-8, past any byte-order mark. */
  public static JsonParser parser(InputStream text) throws IOException {
    java.io.PushbackInputStream in = new java.io.PushbackInputStream(text, 3);
    byte[] head = in.readNBytes(3);
    if (!new String(head, UTF_8).equals("\uFEFF")) {
      in.unread(head);
    }
    return FACTORY.createParser(in);
  }

  /** Without Jackson's hints about its own settings, which are of no use to a user. */
  public static String problem(JsonProcessingException fault) {
    if (fault instanceof JsonEOFException) {
      return "the file ends in the middle of its JSON";
    }
    String reason =
        fault
            .getOriginalMessage()
            .replaceAll("(?s)( \\((for \\w+ starting|start marker) at|: enable `|, from `).*", "");
    return Excerpt.visible(
        fault instanceof StreamConstraintsException
            ? reason + ")"
            : reason.startsWith("Invalid UTF-8")
                ? "the text is not valid UTF-8 (see the option encoding)"
                : reason);
  }
}
