package io.dovetail.sql.parse;

import io.dovetail.core.UserException;
import io.dovetail.sql.syntax.Place;
import java.util.Arrays;
import java.util.Locale;

/**
 * A piece of SQL text.
 *
 * @param text without its quotes, for a string or a quoted name
 * @param script all the text that it is a piece of
 * @param start its offset in the script
 */
public record Token(Kind kind, String text, String script, int start, int end) {
  /** Stands before the first token and after the last. */
  static final Token NONE = new Token(Kind.SYMBOL, "", "", 0, 0);

  /** What it is made of. */
  public enum Kind {
    WORD,
    QUOTED_NAME,
    STRING,
    NUMBER,
    SYMBOL
  }

  /** Whether it is one of the lower-case words or the symbols. */
  public boolean is(String... choices) {
    return (kind == Kind.WORD || kind == Kind.SYMBOL) && Arrays.asList(choices).contains(lower());
  }

  public boolean isName() {
    return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
  }

  /** Another token in its place. */
  public Token as(Kind otherKind, String otherText) {
    return new Token(otherKind, otherText, script, start, end);
  }

  /** For text that the user did not write in this form, which an error should not show. */
  public Token withoutPlace() {
    return NONE.as(kind, text);
  }

  public Place place() {
    return new Place(script, start);
  }

  /** Text that would be read as this token again. */
  public String sql() {
    String quote = kind == Kind.STRING ? "'" : "\"";
    return kind == Kind.STRING || kind == Kind.QUOTED_NAME
        ? quote + text.replace(quote, quote + quote) + quote
        : text;
  }

  public String lower() {
    return text.toLowerCase(Locale.ROOT);
  }

  public UserException error(String problem) {
    return place().error(problem);
  }
}
