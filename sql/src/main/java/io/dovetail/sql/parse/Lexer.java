package io.dovetail.sql.parse;

import io.dovetail.sql.syntax.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts SQL into tokens, leaving out comments. */
public final class Lexer {
  private static final List<String> OPERATORS =
      List.of("<->", "<=", ">=", "<>", "!=", "==", "||", "::");
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final String sql;
  private final List<Token> tokens = new ArrayList<>();
  private int at;

  private Lexer(String sql) {
    this.sql = sql;
  }

  public static List<Token> tokens(String sql) {
    Lexer lexer = new Lexer(sql);
    while (lexer.at < sql.length()) {
      lexer.next();
    }
    return lexer.tokens;
  }

  private void next() {
    char first = sql.charAt(at);
    if (Character.isWhitespace(first) || Character.isSpaceChar(first)) {
      at++;
    } else if (sql.startsWith("--", at)) {
      at = endOfRun(c -> c != '\n' && c != '\r');
    } else if (sql.startsWith("/*", at)) {
      at = find("*/", at + 2, "comment") + 2;
    } else if (first == '\'') {
      quoted(Token.Kind.STRING, "string");
    } else if (first == '"' || first == '`') {
      quoted(Token.Kind.QUOTED_NAME, "quoted name");
    } else {
      plain();
    }
  }

  private void plain() {
    Matcher number = NUMBER.matcher(sql).region(at, sql.length());
    int wordEnd = endOfRun(c -> c == '_' || Character.isUnicodeIdentifierPart(c));
    if (number.lookingAt()) {
      if (wordEnd > number.end()) {
        // It would otherwise pass as a number with an alias.
        throw here()
            .error(
                sql.substring(at, wordEnd)
                    + " is not a number; put a name that starts with a digit in double quotes");
      }
      add(Token.Kind.NUMBER, number.group(), number.end());
    } else if (wordEnd > at) {
      add(Token.Kind.WORD, sql.substring(at, wordEnd), wordEnd);
    } else {
      String symbol =
          OPERATORS.stream()
              .filter(operator -> sql.startsWith(operator, at))
              .findFirst()
              .orElseGet(() -> Character.toString(sql.codePointAt(at)));
      add(Token.Kind.SYMBOL, symbol, at + symbol.length());
    }
  }

  private void quoted(Token.Kind kind, String what) {
    String quote = sql.substring(at, at + 1);
    int close = find(quote, at + 1, what);
    while (sql.startsWith(quote, close + 1)) {
      close = find(quote, close + 2, what);
    }
    add(kind, sql.substring(at + 1, close).replace(quote + quote, quote), close + 1);
  }

  private int find(String closing, int from, String what) {
    int found = sql.indexOf(closing, from);
    if (found < 0) {
      throw here().error("a " + what + " is not closed; end it with " + closing);
    }
    return found;
  }

  private int endOfRun(IntPredicate belongs) {
    int end = at;
    while (end < sql.length() && belongs.test(sql.codePointAt(end))) {
      end = sql.offsetByCodePoints(end, 1);
    }
    return end;
  }

  private Place here() {
    return new Place(sql, at);
  }

  private void add(Token.Kind kind, String text, int end) {
    tokens.add(new Token(kind, text, sql, at, end));
    at = end;
  }
}
