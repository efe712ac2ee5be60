package io.dovetail.formats.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.formats.files.TextEncoding;
import io.dovetail.formats.text.Utf8;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decodes the text of a dBASE file. Without a code page it is UTF-8 where it can be. */
final class AttributeText {
  private final @Nullable CharsetDecoder declared;
  private boolean guessed;

  AttributeText(Optional<Charset> codePage) {
    declared = codePage.map(Charset::newDecoder).orElse(null);
  }

  /**
   * Without the blanks that pad it, or a last character that the field's width cut in two. Null if
   * it is not in the declared code page.
   */
  @Nullable String decode(byte[] bytes, int from, int padded) {
    int to = padded;
    while (to > from && (bytes[to - 1] == ' ' || bytes[to - 1] == 0)) {
      to--;
    }
    if (declared == null) {
      // A field that is full may end in a part of a character, which proves nothing.
      String text = decode(UTF_8.newDecoder(), bytes, from, to);
      boolean whole = Utf8.isValid(bytes, from, to);
      if (whole || (text != null && to == padded && text.chars().anyMatch(c -> c > 0x7f))) {
        return text;
      }
      guessed = true;
      return new String(bytes, from, to - from, Charset.forName(TextEncoding.WESTERN));
    }
    String text = decode(declared, bytes, from, to);
    boolean cutEarly =
        to < padded && declared.charset().equals(UTF_8) && !Utf8.isValid(bytes, from, to);
    return cutEarly ? null : text;
  }

  /** Whether some text was taken to be Western. */
  boolean hasGuessed() {
    return guessed;
  }

  String codePage() {
    return declared == null ? UTF_8.name() : declared.charset().name();
  }

  private static @Nullable String decode(CharsetDecoder decoder, byte[] bytes, int from, int to) {
    CharBuffer text = CharBuffer.allocate(to - from);
    return decoder.reset().decode(ByteBuffer.wrap(bytes, from, to - from), text, false).isError()
        ? null
        : text.flip().toString();
  }
}
