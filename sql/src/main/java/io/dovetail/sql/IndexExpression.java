package io.dovetail.sql;

import io.dovetail.core.UserException;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.planner.logical.Query;
import io.dovetail.sql.bind.Binder;
import io.dovetail.sql.bind.Catalog;
import io.dovetail.sql.parse.Lexer;
import io.dovetail.sql.parse.QueryParser;
import io.dovetail.sql.parse.Token;
import io.dovetail.sql.parse.Tokens;
import io.dovetail.sql.syntax.Alias;
import io.dovetail.sql.syntax.Expression;
import io.dovetail.sql.syntax.Place;
import io.dovetail.sql.syntax.QueryTree;
import io.dovetail.sql.syntax.TableTree;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * What stands between the parentheses of CREATE INDEX. The catalog keeps it as text, so that it can
 * be bound to a table of any name.
 */
public record IndexExpression(String text) {
  /** Takes the tokens up to the statement's last one. */
  static IndexExpression parse(Tokens tokens) {
    StringBuilder text = new StringBuilder();
    while (tokens.remaining() > 1) {
      boolean tight =
          text.isEmpty()
              || tokens.peek(0).is(",", ")", "::", ".")
              || tokens.peek(-1).is("(", "::", ".")
              || (tokens.peek(0).is("(") && tokens.peek(-1).isName());
      text.append(tight ? "" : " ").append(tokens.take().sql());
    }
    return new IndexExpression(text.toString());
  }

  /** A query of the expression's values in a table; a span gives its two ends. */
  public Query bind(String table, Catalog catalog, FunctionLibrary functions, Instant now) {
    Tokens tokens =
        new Tokens(Lexer.tokens("SELECT " + text).stream().map(Token::withoutPlace).toList());
    if (!(QueryParser.parse(tokens) instanceof QueryTree.Select select) || select.from() != null) {
      throw new UserException("an index is on values of its table's rows, not on " + text);
    }
    List<QueryTree.Item> items = select.items();
    if (items.size() == 1
        && items.get(0).value() instanceof Expression.Invocation span
        && span.name().equals("span")) {
      items =
          Stream.of("span_start", "span_end")
              .map(
                  end ->
                      new QueryTree.Item(
                          new Expression.Invocation(end, List.of(span), Place.NONE), null))
              .toList();
    }
    TableTree from = new TableTree.Named(table, Place.NONE, new Alias("", List.of()));
    return new Binder(catalog, functions, now)
        .bind(
            new QueryTree.Select(
                select.distinct(),
                select.distinctOn(),
                items,
                from,
                select.where(),
                select.groupBy(),
                select.having(),
                select.windows(),
                select.qualify(),
                Place.NONE));
  }
}
