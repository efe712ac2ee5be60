package io.dovetail.sql.parse;

import io.dovetail.core.data.ValueText;
import io.dovetail.core.expr.Literal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Puts values in the place of JDBC's {@code ?}. Each becomes one literal, whatever text it holds.
 */
public final class Marks {
  private Marks() {}

  public static int count(List<Token> tokens) {
    return (int) tokens.stream().filter(token -> token.is("?")).count();
  }

  public static List<Token> putIn(List<Token> tokens, List<Literal> values) {
    Iterator<Literal> remaining = values.iterator();
    List<Token> filled = new ArrayList<>();
    tokens.forEach(
        token -> filled.addAll(token.is("?") ? spelt(remaining.next(), token) : List.of(token)));
    return filled;
  }

  private static List<Token> spelt(Literal literal, Token place) {
    Object value = literal.value();
    if (value == null) {
      return List.of(place.as(Token.Kind.WORD, "null"));
    }
    String text = ValueText.of(value);
    return switch (literal.type()) {
      case VARCHAR -> List.of(place.as(Token.Kind.STRING, text));
      case BOOLEAN -> List.of(place.as(Token.Kind.WORD, text));
      case BIGINT -> List.of(place.as(Token.Kind.NUMBER, text));
      default ->
          List.of(
              place.as(Token.Kind.WORD, "cast"),
              place.as(Token.Kind.SYMBOL, "("),
              place.as(Token.Kind.STRING, text),
              place.as(Token.Kind.WORD, "as"),
              place.as(Token.Kind.WORD, literal.type().name()),
              place.as(Token.Kind.SYMBOL, ")"));
    };
  }
}
