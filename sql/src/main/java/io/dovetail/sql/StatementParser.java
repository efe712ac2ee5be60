package io.dovetail.sql;

import io.dovetail.core.data.Field;
import io.dovetail.sql.parse.Token;
import io.dovetail.sql.parse.Tokens;
import io.dovetail.sql.parse.TypeParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Parses one statement. Those that are not queries are Dovetail's own. */
record StatementParser(Tokens tokens, UnaryOperator<String> paths) {
  private static final String SET = "SET key = 'value', or RESET key";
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
      return tokens.ended(
          new Statement.DropIndex(tokens.expect(Token::isName, DROP_INDEX).lower(), ifExists),
          DROP_INDEX);
    }
    boolean replace = tokens.skip("create", "or", "replace", "join");
    if (replace || tokens.skip("create", "join")) {
      return tokens.ended(join(replace), JOIN);
    }
    if (tokens.skip("drop", "join")) {
      boolean ifExists = tokens.skip("if", "exists");
      String name = tokens.expect(Token::isName, DROP).lower();
      if (tokens.peek(0).is("(")) {
        parameters();
      }
      return tokens.ended(new Statement.DropJoin(name, ifExists), DROP);
    }
    if (tokens.skip("show", "joins")) {
      return tokens.ended(new Statement.ShowJoins(), "SHOW JOINS");
    }
    if (tokens.skip("show", "tables")) {
      return tokens.ended(new Statement.ShowTables(), "SHOW TABLES");
    }
    if (tokens.skip("reset")) {
      return tokens.ended(new Statement.Assign(key(), Optional.empty()), SET);
    }
    if (tokens.skip("set")) {
      String key = key();
      tokens.expect(token -> token.is("=", "to"), SET);
      Optional<String> value =
          tokens.skip("default")
              ? Optional.empty()
              : Optional.of(
                  tokens.peek(0).isName()
                      ? tokens.dashedName(SET)
                      : tokens.expect(token -> token.kind() != Token.Kind.SYMBOL, SET).text());
      return tokens.ended(new Statement.Assign(key, value), SET);
    }
    if (tokens.skip("create", "function")) {
      return tokens.ended(function(), FUNCTION);
    }
    return new TableStatementParser(tokens, paths).parse();
  }

  private String key() {
    StringBuilder key = new StringBuilder(tokens.dashedName(SET));
    while (tokens.skip(".")) {
      key.append('.').append(tokens.dashedName(SET));
    }
    return key.toString();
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
    return new Statement.CreateFunction(name, tokens.string(FUNCTION), jar(FUNCTION));
  }

  private Statement join(boolean replace) {
    String name = tokens.expect(Token::isName, JOIN).lower();
    List<Field> parameters = parameters();
    if (parameters.size() < 2 || !tokens.skip("returns", "boolean", "as")) {
      throw tokens.unexpected(JOIN);
    }
    return new Statement.CreateJoin(name, parameters, tokens.string(JOIN), jar(JOIN), replace);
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
    return tokens.skip("at") ? Optional.of(paths.apply(tokens.string(form))) : Optional.empty();
  }
}
