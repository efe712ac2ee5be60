package io.dovetail.sql;

import io.dovetail.core.UserException;
import io.dovetail.sql.parse.Lexer;
import io.dovetail.sql.parse.Parameters;
import io.dovetail.sql.parse.Token;
import io.dovetail.sql.parse.Tokens;
import io.dovetail.sql.syntax.TableNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Statements that semicolons part.
 *
 * @param identity its tokens with the parameters put in: the same wherever the meaning is
 */
public record Script(List<Statement> statements, String identity) {
  public static final int MAX_CHARACTERS = 4 << 20;

  /**
   * Parses a script.
   *
   * @param parameters the value of each {@code :name}
   * @param paths turns a path as written into one that can be opened
   */
  public static Script parse(
      String sql, Map<String, String> parameters, UnaryOperator<String> paths) {
    requireShort(sql.length());
    return parse(Parameters.putIn(Lexer.tokens(sql), parameters), paths);
  }

  /** Each file in a FROM is declared as a table before the first statement that reads it. */
  public static Script parse(List<Token> tokens, UnaryOperator<String> paths) {
    List<Statement> statements = new ArrayList<>();
    UnaryOperator<String> files =
        path -> {
          String location = paths.apply(path);
          Statement.DeclareTable table =
              new Statement.DeclareTable(
                  TableNames.ofFile(location), location, Map.of(), Statement.IfTaken.SKIP);
          if (!statements.contains(table)) {
            statements.add(table);
          }
          return table.name();
        };
    int from = 0;
    for (int to = 0; to <= tokens.size(); to++) {
      if (to == tokens.size() || tokens.get(to).is(";")) {
        if (from < to) {
          Statement statement =
              new StatementParser(new Tokens(tokens.subList(from, to), files), paths).parse();
          statements.add(statement);
        }
        from = to + 1;
      }
    }
    return new Script(
        statements,
        tokens.stream()
            .map(token -> token.kind() + ":" + token.text().length() + ":" + token.text())
            .collect(Collectors.joining()));
  }

  public static Script parse(String sql) {
    return parse(sql, Map.of(), UnaryOperator.identity());
  }

  public static void requireShort(int characters) {
    if (characters > MAX_CHARACTERS) {
      throw new UserException(
          "the SQL is longer than "
              + MAX_CHARACTERS
              + " characters; put long lists of values in a table");
    }
  }

  public <T extends Statement> List<T> all(Class<T> kind) {
    return statements.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** The jars that it names. */
  public List<String> jars() {
    return Stream.concat(
            all(Statement.CreateFunction.class).stream().map(Statement.CreateFunction::jar),
            all(Statement.CreateJoin.class).stream().map(Statement.CreateJoin::jar))
        .flatMap(Optional::stream)
        .toList();
  }
}
