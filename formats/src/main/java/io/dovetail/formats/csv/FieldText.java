package io.dovetail.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.formats.text.Words;
import java.util.ArrayList;
import java.util.List;

/** A field's value, without its quotes. One instance is moved from field to field. */
final class FieldText {
  byte[] bytes = {};
  int from;
  int to;
  private byte[] unescaped = {};

  /** The text of each field of a record. */
  static List<String> strings(Tokenizer tokens, int record) {
    FieldText text = new FieldText();
    List<String> strings = new ArrayList<>();
    for (int i = 0; i < tokens.width(record); i++) {
      strings.add(text.moveTo(tokens, tokens.firstField(record) + i).toString());
    }
    return strings;
  }

  FieldText moveTo(Tokenizer tokens, int field) {
    bytes = tokens.buffer();
    from = tokens.start(field);
    to = tokens.end(field);
    if (tokens.isQuoted(field)) {
      unquote(tokens.quote(), tokens.isEscaped());
    }
    return this;
  }

  /** Drops the blanks at both ends. */
  FieldText trim() {
    while (from < to && isBlank(bytes[from])) {
      from++;
    }
    while (from < to && isBlank(bytes[to - 1])) {
      to--;
    }
    return this;
  }

  @Override
  public String toString() {
    return new String(bytes, from, to - from, UTF_8);
  }

  private void unquote(int quote, boolean escaped) {
    from++;
    do {
      to--;
    } while (bytes[to] != quote);
    if (escaped) {
      unescape(quote, '\\');
      return;
    }
    long quotes = Words.repeated(quote);
    int at = from;
    long marks;
    while ((marks = Words.marks(Words.at(bytes, at), quotes)) == 0) {
      at += Long.BYTES;
    }
    if (at + Words.first(marks) < to) {
      unescape(quote, quote);
    }
  }

  /** A backslash before anything but a quote or a backslash stays. */
  private void unescape(int quote, int escape) {
    if (unescaped.length < to - from) {
      unescaped = new byte[Math.max(to - from, 2 * unescaped.length)];
    }
    int length = 0;
    int at = from;
    while (at < to) {
      boolean pair =
          bytes[at] == quote
              || (bytes[at] == escape && (bytes[at + 1] == quote || bytes[at + 1] == escape));
      at += pair ? 1 : 0;
      unescaped[length++] = bytes[at++];
    }
    bytes = unescaped;
    from = 0;
    to = length;
  }

  private static boolean isBlank(byte character) {
    return character == ' ' || character == '\t';
  }
}
