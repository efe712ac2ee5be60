package io.dovetail.sql.parse;

import io.dovetail.core.UserException;
import io.dovetail.sql.syntax.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the parsers of a query's parts share: the tokens, and the rules that all of them use. */
abstract class Grammar {
  final Tokens tokens;

  Grammar(Tokens tokens) {
    this.tokens = tokens;
  }

  boolean at(String... choices) {
    return tokens.peek(0).is(choices);
  }

  boolean skip(String... sequence) {
    return tokens.skip(sequence);
  }

  /** That of the next token. */
  Place here() {
    return tokens.peek(0).place();
  }

  void expect(String... sequence) {
    for (String expected : sequence) {
      if (!skip(expected)) {
        throw syntaxError(expected.toUpperCase(Locale.ROOT));
      }
    }
  }

  String name() {
    return name("a name");
  }

  /** A name, where the error is to say that something wider was expected. */
  String name(String expected) {
    if (!Keywords.isName(tokens, 0)) {
      throw syntaxError(
          expected
              + (Keywords.standsAsName(tokens)
                  ? "; a name that is a keyword needs double quotes"
                  : ""));
    }
    return anyName();
  }

  /** After AS or a dot, where reserved words are names too. */
  String anyName() {
    Token token = tokens.peek(0);
    if (!token.isName()) {
      throw syntaxError("a name");
    }
    if (token.text().isEmpty()
        || token.text().chars().anyMatch(c -> c == 0 || c == '\n' || c == '\r')) {
      throw token.error(
          "a quoted name must be one line that is not empty; text goes in single quotes");
    }
    return tokens.take().text();
  }

  /** One or more, parted by commas. */
  <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (skip(","));
    return items;
  }

  <T> T parenthesised(Supplier<T> content) {
    expect("(");
    T result = content.get();
    expect(")");
    return result;
  }

  /** Names in parentheses, if there are any. */
  List<String> columnNames() {
    return at("(") ? parenthesised(() -> list(this::name)) : List.of();
  }

  /** Whether the parenthesis that comes next holds a query, and not a value or a join. */
  boolean atSubquery() {
    int open = 0;
    while (tokens.peek(open).is("(") && tokens.peek(open + 1).is("(")) {
      if (!tokens
          .peek(tokens.closing(++open) + 1)
          .is(")", "union", "intersect", "except", "order", "limit", "offset", "fetch")) {
        return false;
      }
    }
    Token first = tokens.peek(open + 1);
    return at("(")
        && !tokens.peek(open + 2).is(".")
        && (first.is("select", "with") || (first.is("values") && tokens.peek(open + 2).is("(")));
  }

  UserException syntaxError(String expected) {
    if (tokens.atEnd()) {
      return tokens.peek(-1).error("the query ends too soon, after " + tokens.peek(-1).text());
    }
    Keywords.refuseUnsupported(tokens);
    Token token = tokens.peek(0);
    String near =
        IntStream.range(0, 4)
            .mapToObj(ahead -> tokens.peek(ahead).text())
            .collect(Collectors.joining(" "))
            .strip();
    return token.error(
        "syntax error at \""
            + near
            + "\" (column "
            + token.place().column()
            + "): expected "
            + expected);
  }
}
