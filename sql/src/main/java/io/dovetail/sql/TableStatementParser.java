package io.dovetail.sql;

import io.dovetail.core.Suggestion;
import io.dovetail.sql.Statement.IfTaken;
import io.dovetail.sql.parse.QueryParser;
import io.dovetail.sql.parse.Token;
import io.dovetail.sql.parse.Tokens;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Parses the statements that take a query, or that define a table. */
record TableStatementParser(Tokens tokens, UnaryOperator<String> paths) {
  private static final String TABLE =
      "CREATE TABLE name FROM 'path' [WITH (key = 'value', ...)], or CREATE TABLE name AS SELECT ...";
  private static final String VIEW = "CREATE VIEW name [(columns)] AS SELECT ...";
  private static final String DROP = "DROP {TABLE | VIEW} [IF EXISTS] name";
  private static final String COPY = "COPY {table | (query)} TO 'path' [(FORMAT name, OVERWRITE)]";
  private static final List<String> STARTS =
      List.of(
          "select",
          "with",
          "values",
          "from",
          "create",
          "drop",
          "copy",
          "describe",
          "show",
          "explain",
          "set",
          "reset");

  Statement parse() {
    int kind = tokens.peek(1).is("or") && tokens.peek(2).is("replace") ? 3 : 1;
    kind += tokens.peek(kind).is("temp", "temporary") ? 1 : 0;
    if (tokens.peek(0).is("create") && tokens.peek(kind).is("table", "view")) {
      return create(kind);
    }
    if (tokens.skip("drop", "table") || tokens.skip("drop", "view")) {
      boolean ifExists = tokens.skip("if", "exists");
      return tokens.ended(
          new Statement.DropTable(tokens.expect(Token::isName, DROP).text(), ifExists), DROP);
    }
    if (tokens.skip("copy")) {
      return copy();
    }
    if (tokens.skip("describe") || tokens.skip("desc")) {
      return new Statement.Describe(
          tokens.remaining() == 1 ? table() : query(tokens.remaining(), "DESCRIBE table"));
    }
    if (tokens.skip("explain")) {
      boolean analyze =
          tokens.skip("analyze") || tokens.skip("analyse") || tokens.skip("(", "analyze", ")");
      return new Statement.Explain(
          query(tokens.remaining(), "EXPLAIN [ANALYZE] SELECT ..."), analyze);
    }
    return query(tokens.remaining(), "SELECT ...");
  }

  private Statement create(int words) {
    boolean replace = tokens.peek(1).is("or");
    boolean isView = tokens.peek(words).is("view");
    tokens.takeAfter(List.of(), words + 1);
    IfTaken ifTaken =
        tokens.skip("if", "not", "exists")
            ? IfTaken.SKIP
            : replace ? IfTaken.REPLACE : IfTaken.FAIL;
    String name = tokens.expect(Token::isName, isView ? VIEW : TABLE).text();
    if (!isView) {
      return tokens.skip("as")
          ? new Statement.CreateTableAs(name, query(tokens.remaining(), TABLE), ifTaken)
          : tokens.ended(declaration(name, ifTaken), TABLE);
    }
    List<String> columns = new ArrayList<>();
    if (tokens.skip("(")) {
      do {
        columns.add(tokens.expect(Token::isName, VIEW).text());
      } while (tokens.skip(","));
      tokens.expect(token -> token.is(")"), VIEW);
    }
    tokens.expect(token -> token.is("as"), VIEW);
    return new Statement.CreateView(name, columns, query(tokens.remaining(), VIEW), ifTaken);
  }

  private Statement declaration(String name, IfTaken ifTaken) {
    tokens.expect(token -> token.is("from"), TABLE);
    String location = paths.apply(tokens.string(TABLE));
    Map<String, String> options = new HashMap<>();
    if (tokens.skip("with", "(")) {
      do {
        String key = tokens.dashedName(TABLE).toLowerCase(Locale.ROOT);
        tokens.expect(token -> token.is("="), TABLE);
        options.put(key, tokens.expect(token -> token.kind() != Token.Kind.SYMBOL, TABLE).text());
      } while (tokens.skip(","));
      tokens.expect(token -> token.is(")"), TABLE);
    }
    return new Statement.DeclareTable(name, location, options, ifTaken);
  }

  private Statement copy() {
    if (tokens.remaining() < 3) {
      throw tokens.unexpected(COPY);
    }
    Statement.Query query =
        tokens.peek(0).is("(")
            ? query(Math.min(tokens.remaining(), tokens.closing(0) + 1), COPY)
            : table();
    tokens.expect(token -> token.is("to"), COPY);
    String location = paths.apply(tokens.string(COPY));
    Optional<String> format = Optional.empty();
    boolean overwrite = false;
    if (tokens.skip("(") || tokens.skip("with", "(")) {
      do {
        Token option = tokens.expect(token -> token.is("format", "overwrite", "header"), COPY);
        if (option.is("format")) {
          format =
              Optional.of(tokens.expect(token -> token.kind() != Token.Kind.SYMBOL, COPY).text());
        } else if (option.is("overwrite")) {
          overwrite = tokens.skip("true") || !tokens.skip("false");
        } else {
          // CSV always has one.
          tokens.skip("true");
        }
      } while (tokens.skip(","));
      tokens.expect(token -> token.is(")"), COPY);
    }
    return tokens.ended(new Statement.Copy(query, location, format, overwrite), COPY);
  }

  /** All of the table or the file that the next token names. */
  private Statement.Query table() {
    return query(tokens.takeAfter(everything("select", "*", "from"), 1));
  }

  private Statement.Query query(int length, String form) {
    if (length == 0) {
      throw tokens.unexpected(form);
    }
    Token first = tokens.peek(0);
    if (!first.is("select", "with", "values", "from", "(")) {
      String start =
          first.text() + (first.is("create", "drop", "show") ? " " + tokens.peek(1).text() : "");
      throw first.error(
          start
              + " is not supported; docs/sql.md lists the statements that are"
              + (STARTS.contains(first.lower()) ? "" : Suggestion.of(first.text(), STARTS)));
    }
    return query(
        tokens.takeAfter(first.is("from") ? everything("select", "*") : List.of(), length));
  }

  private List<Token> everything(String... words) {
    return Stream.of(words)
        .map(
            word -> tokens.peek(0).as(word.equals("*") ? Token.Kind.SYMBOL : Token.Kind.WORD, word))
        .toList();
  }

  private static Statement.Query query(Tokens own) {
    List<String> words =
        IntStream.range(0, own.remaining())
            .mapToObj(own::peek)
            .filter(Token::isName)
            .map(Token::text)
            .toList();
    return new Statement.Query(QueryParser.parse(own), Instant.now(), words);
  }
}
