package io.dovetail.sql.parse;

import io.dovetail.core.UserException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The tokens of one statement, with a place among them. */
public final class Tokens {
  private final List<Token> tokens;
  private final int[] closings;
  private final UnaryOperator<String> files;
  private int at;

  public Tokens(List<Token> tokens) {
    this(
        tokens,
        path -> {
          throw new UserException("a file cannot be read here");
        });
  }

  /** {@code files} gives the name of the table that a path in FROM stands for. */
  public Tokens(List<Token> tokens, UnaryOperator<String> files) {
    this.files = files;
    this.tokens = tokens;
    this.closings = closings(tokens);
  }

  public boolean atEnd() {
    return at >= tokens.size();
  }

  /** The token so many places from here, which may be before. */
  public Token peek(int ahead) {
    return at + ahead >= 0 && at + ahead < tokens.size() ? tokens.get(at + ahead) : Token.NONE;
  }

  public Token take() {
    return tokens.get(at++);
  }

  /** Moves past the given words or symbols, if they all come next. */
  public boolean skip(String... expected) {
    for (int i = 0; i < expected.length; i++) {
      if (!peek(i).is(expected[i])) {
        return false;
      }
    }
    at += expected.length;
    return true;
  }

  /** Takes a token that fits, or says what form the statement should have. */
  public Token expect(Predicate<Token> fits, String form) {
    if (atEnd() || !fits.test(peek(0))) {
      throw unexpected(form);
    }
    return take();
  }

  public String string(String form) {
    return expect(token -> token.kind() == Token.Kind.STRING, form).text();
  }

  /** One such as {@code on-error}. */
  public String dashedName(String form) {
    StringBuilder name = new StringBuilder(expect(Token::isName, form).text());
    while (skip("-")) {
      name.append('-').append(expect(Token::isName, form).text());
    }
    return name.toString();
  }

  /** What has been parsed, if no token is left. */
  public <T> T ended(T parsed, String form) {
    if (!atEnd()) {
      throw unexpected(form);
    }
    return parsed;
  }

  public UserException unexpected(String form) {
    return atEnd()
        ? peek(-1).error("the statement ends too soon; write " + form)
        : peek(0).error("did not expect " + peek(0).text() + "; write " + form);
  }

  /** Takes so many, after the given ones, as the tokens of a statement of their own. */
  public Tokens takeAfter(List<Token> first, int count) {
    at += count;
    return new Tokens(
        Stream.concat(first.stream(), tokens.subList(at - count, at).stream()).toList(), files);
  }

  String tableAt(String path) {
    return files.apply(path);
  }

  public int remaining() {
    return tokens.size() - at;
  }

  /** How far ahead the parenthesis closes that opens so far ahead; at the end, if it never does. */
  public int closing(int ahead) {
    return closings[at + ahead] - at;
  }

  private static int[] closings(List<Token> tokens) {
    int[] closings = new int[tokens.size()];
    Arrays.fill(closings, tokens.size());
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < closings.length; i++) {
      if (tokens.get(i).is("(")) {
        open.push(i);
      } else if (tokens.get(i).is(")") && !open.isEmpty()) {
        closings[open.pop()] = i;
      }
    }
    return closings;
  }
}
