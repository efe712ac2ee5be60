package io.dovetail.sql;

import io.dovetail.core.data.Field;
import io.dovetail.sql.parse.QueryParser;
import io.dovetail.sql.parse.Token;
import io.dovetail.sql.parse.Tokens;
import io.dovetail.sql.parse.TypeParser;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Parses one statement. Those that are not queries are Dovetail's own. */
record StatementParser(Tokens tokens, UnaryOperator<String> paths) {
  private static final String TABLE =
      "CREATE TABLE name FROM 'path' [WITH (key = 'value', ...)], or CREATE TABLE name AS SELECT ...";
  private static final String FUNCTION =
      "CREATE FUNCTION name AS 'package.Class.method' AT 'library.jar'";

  private static final String JOIN =
      "CREATE JOIN name(a TYPE, b TYPE [, parameter TYPE ...]) RETURNS BOOLEAN AS 'package.Class' AT 'library.jar'";
  private static final String DROP = "DROP JOIN [IF EXISTS] name";

  private static final String INDEX = "CREATE INDEX name ON table (expression)";
  private static final String DROP_INDEX = "DROP INDEX [IF EXISTS] name";

  Statement parse() {
    if (tokens.skip("create", "index") || tokens.skip("create", "or", "replace", "index")) {
      return index(tokens.peek(-2).is("replace"));
    }
    if (tokens.skip("drop", "index")) {
      boolean ifExists = tokens.skip("if", "exists");
      return ended(
          new Statement.DropIndex(tokens.expect(Token::isName, DROP_INDEX).lower(), ifExists),
          DROP_INDEX);
    }
    boolean replace = tokens.skip("create", "or", "replace", "join");
    if (replace || tokens.skip("create", "join")) {
      return ended(join(replace), JOIN);
    }
    if (tokens.skip("drop", "join")) {
      boolean ifExists = tokens.skip("if", "exists");
      String name = tokens.expect(Token::isName, DROP).lower();
      if (tokens.peek(0).is("(")) {
        parameters();
      }
      return ended(new Statement.DropJoin(name, ifExists), DROP);
    }
    if (tokens.skip("show", "joins")) {
      return ended(new Statement.ShowJoins(), "SHOW JOINS");
    }
    if (tokens.skip("create", "table")
        || tokens.skip("create", "temporary", "table")
        || tokens.skip("create", "temp", "table")) {
      String name = tokens.expect(Token::isName, TABLE).text();
      return tokens.skip("as")
          ? new Statement.CreateTableAs(name, query())
          : ended(declaration(name), TABLE);
    }
    if (tokens.skip("create", "function")) {
      return ended(function(), FUNCTION);
    }
    return query();
  }

  private Statement.Query query() {
    if (tokens.atEnd()) {
      throw tokens.unexpected(TABLE);
    }
    if (!tokens.peek(0).is("select", "with", "values", "(")) {
      String start =
          tokens.peek(0).text()
              + (tokens.peek(0).is("create", "drop", "show") ? " " + tokens.peek(1).text() : "");
      throw tokens
          .peek(0)
          .error(start + " is not supported; docs/sql.md lists the statements that are");
    }
    List<String> words =
        IntStream.range(0, tokens.remaining())
            .mapToObj(tokens::peek)
            .filter(Token::isName)
            .map(Token::text)
            .toList();
    return new Statement.Query(QueryParser.parse(tokens), Instant.now(), words);
  }

  private Statement declaration(String name) {
    tokens.expect(token -> token.is("from"), TABLE);
    String location = paths.apply(string(TABLE));
    Map<String, String> options = new HashMap<>();
    if (tokens.skip("with", "(")) {
      do {
        StringBuilder key = new StringBuilder(tokens.expect(Token::isName, TABLE).lower());
        while (tokens.skip("-")) {
          key.append('-').append(tokens.expect(Token::isName, TABLE).lower());
        }
        tokens.expect(token -> token.is("="), TABLE);
        options.put(
            key.toString(),
            tokens.expect(token -> token.kind() != Token.Kind.SYMBOL, TABLE).text());
      } while (tokens.skip(","));
      tokens.expect(token -> token.is(")"), TABLE);
    }
    return new Statement.DeclareTable(name, location, options);
  }

  private Statement index(boolean replace) {
    boolean ifNotExists = tokens.skip("if", "not", "exists");
    String name = tokens.expect(token -> token.isName() && tokens.peek(1).is("on"), INDEX).lower();
    tokens.take();
    String table = tokens.expect(Token::isName, INDEX).lower();
    // PostgreSQL's methods; here the expression's type decides.
    if (tokens.skip("using")) {
      tokens.expect(token -> token.is("btree", "gist", "spgist", "hash", "brin", "rtree"), INDEX);
    }
    tokens.expect(
        token ->
            token.is("(") && tokens.closing(0) > 1 && tokens.closing(0) == tokens.remaining() - 1,
        INDEX);
    return new Statement.CreateIndex(
        name, table, IndexExpression.parse(tokens), replace, ifNotExists);
  }

  private Statement function() {
    String name = tokens.expect(Token::isName, FUNCTION).lower();
    tokens.expect(token -> token.is("as"), FUNCTION);
    return new Statement.CreateFunction(name, string(FUNCTION), jar(FUNCTION));
  }

  private Statement join(boolean replace) {
    String name = tokens.expect(Token::isName, JOIN).lower();
    List<Field> parameters = parameters();
    if (parameters.size() < 2 || !tokens.skip("returns", "boolean", "as")) {
      throw tokens.unexpected(JOIN);
    }
    return new Statement.CreateJoin(name, parameters, string(JOIN), jar(JOIN), replace);
  }

  private List<Field> parameters() {
    List<Field> parameters = new ArrayList<>();
    tokens.expect(token -> token.is("("), JOIN);
    do {
      parameters.add(
          new Field(
              tokens.expect(Token::isName, JOIN).text(),
              TypeParser.type(tokens.expect(Token::isName, JOIN).text())));
    } while (tokens.skip(","));
    tokens.expect(token -> token.is(")"), JOIN);
    return parameters;
  }

  private Optional<String> jar(String form) {
    return tokens.skip("at") ? Optional.of(paths.apply(string(form))) : Optional.empty();
  }

  private String string(String form) {
    return tokens.expect(token -> token.kind() == Token.Kind.STRING, form).text();
  }

  private Statement ended(Statement statement, String form) {
    if (!tokens.atEnd()) {
      throw tokens.unexpected(form);
    }
    return statement;
  }
}
