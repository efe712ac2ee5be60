package io.dovetail.sql.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Puts values in the place of {@code :name}. Each becomes one literal, whatever text it holds. */
public final class Parameters {
  private Parameters() {}

  public static List<Token> putIn(List<Token> tokens, Map<String, String> parameters) {
    Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    values.putAll(parameters);
    List<Token> result = new ArrayList<>();
    Tokens written = new Tokens(tokens);
    while (!written.atEnd()) {
      Token token = written.take();
      if (token.is(":", "$")
          && written.peek(0).kind() == Token.Kind.WORD
          && written.peek(0).start() == token.end()) {
        String name = written.take().text();
        String value = values.get(name);
        if (value == null) {
          throw token.error(
              "the parameter " + name + " has no value; give one with --param " + name + "=VALUE");
        }
        result.add(literal(value, token));
      } else {
        result.add(token);
      }
    }
    return result;
  }

  /** Digits with a leading zero are text, as in a file; so is anything in single quotes. */
  private static Token literal(String value, Token place) {
    Token.Kind kind =
        value.matches("-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]{1,3})?")
            ? Token.Kind.NUMBER
            : value.matches("(?i)true|false") ? Token.Kind.WORD : Token.Kind.STRING;
    return place.as(
        kind, value.matches("(?s)'.*'") ? value.substring(1, value.length() - 1) : value);
  }
}
