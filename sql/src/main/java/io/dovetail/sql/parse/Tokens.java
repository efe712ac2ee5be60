package io.dovetail.sql.parse;

import io.dovetail.core.UserException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** The tokens of one statement, with a place among them. */
public final class Tokens {
  private final List<Token> tokens;
  private final int[] closings;
  private int at;

  public Tokens(List<Token> tokens) {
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

  public UserException unexpected(String form) {
    return atEnd()
        ? peek(-1).error("the statement ends too soon; write " + form)
        : peek(0).error("did not expect " + peek(0).text() + "; write " + form);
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
