package io.dovetail.sql.parse;

import io.dovetail.sql.syntax.Alias;
import io.dovetail.sql.syntax.Expression;
import io.dovetail.sql.syntax.QueryTree;
import io.dovetail.sql.syntax.TableNames;
import io.dovetail.sql.syntax.TableTree;
import io.dovetail.sql.syntax.TableTree.Criteria;
import io.dovetail.sql.syntax.TableTree.Derived;
import io.dovetail.sql.syntax.TableTree.Generated;
import io.dovetail.sql.syntax.TableTree.JoinKind;
import io.dovetail.sql.syntax.TableTree.Joined;
import io.dovetail.sql.syntax.TableTree.Named;
import io.dovetail.sql.syntax.TableTree.Renamed;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Parses what follows FROM. */
final class FromParser extends Grammar {
  private final ExpressionParser expressions;
  private final Supplier<QueryTree> subquery;

  FromParser(Tokens tokens, ExpressionParser expressions, Supplier<QueryTree> subquery) {
    super(tokens);
    this.expressions = expressions;
    this.subquery = subquery;
  }

  /** A comma binds as tightly as a JOIN, so an ON can read all tables before it. */
  TableTree from() {
    TableTree tree = joins(table());
    while (skip(",")) {
      tree = joins(new Joined(JoinKind.CROSS, tree, table(), Criteria.NONE));
    }
    return tree;
  }

  private TableTree joins(TableTree first) {
    TableTree tree = first;
    while (Keywords.startsJoin(tokens, 0)) {
      boolean natural = skip("natural");
      JoinKind kind = kind();
      TableTree right = table();
      if (!natural
          && (kind == JoinKind.INNER
              || kind == JoinKind.LEFT
              || kind == JoinKind.RIGHT
              || kind == JoinKind.FULL)) {
        // In a JOIN b JOIN c ON x ON y, the last two are joined first.
        right = joins(right);
      }
      tree = new Joined(kind, tree, right, criteria(natural, kind));
    }
    return tree;
  }

  private JoinKind kind() {
    Token place = tokens.peek(0);
    boolean asOf = skip("asof");
    JoinKind kind =
        at("cross", "inner", "left", "right", "full")
            ? JoinKind.valueOf(tokens.take().text().toUpperCase(Locale.ROOT))
            : JoinKind.INNER;
    if (kind != JoinKind.INNER && kind != JoinKind.CROSS) {
      skip("outer");
    }
    asOf = asOf || skip("asof");
    expect("join");
    if (asOf && kind != JoinKind.INNER && kind != JoinKind.LEFT) {
      throw place.error(
          "ASOF " + kind + " JOIN is not supported; write ASOF JOIN or ASOF LEFT JOIN");
    }
    return !asOf ? kind : kind == JoinKind.LEFT ? JoinKind.LEFT_ASOF : JoinKind.ASOF;
  }

  private Criteria criteria(boolean natural, JoinKind kind) {
    Expression match = kind.isAsOf() ? expressions.after("match_condition") : null;
    return skip("using")
        ? new Criteria(natural, parenthesised(() -> list(this::name)), null, match)
        : new Criteria(natural, List.of(), expressions.after("on"), match);
  }

  private TableTree table() {
    boolean lateral =
        (tokens.peek(1).is("(")
                || (tokens.peek(1).is("unnest", "generate_series") && tokens.peek(2).is("(")))
            && skip("lateral");
    if (atSubquery()) {
      return new Derived(subquery.get(), lateral, alias(""));
    }
    if (at("(")) {
      TableTree join = parenthesised(this::from);
      Alias alias = alias("");
      return alias.table().isEmpty() ? join : new Renamed(join, alias);
    }
    if (at("unnest", "generate_series") && tokens.peek(1).is("(")) {
      String function = tokens.take().lower();
      return new Generated(
          function,
          parenthesised(expressions::expressions),
          skip("with", "ordinality"),
          alias(function));
    }
    if (tokens.peek(0).kind() == Token.Kind.STRING) {
      String path = tokens.take().text();
      return new Named(
          tokens.tableAt(path), tokens.peek(-1).place(), alias(TableNames.aliasOf(path)));
    }
    StringBuilder name = new StringBuilder(name());
    while (skip(".")) {
      name.append('.').append(anyName());
    }
    if (at("(")) {
      throw tokens
          .peek(0)
          .error(
              "the function "
                  + name
                  + " is not supported in FROM; those that are, are UNNEST and generate_series");
    }
    return new Named(name.toString(), tokens.peek(-1).place(), alias(name.toString()));
  }

  private Alias alias(String otherwise) {
    return skip("as") || Keywords.isBareAlias(tokens)
        ? new Alias(anyName(), columnNames())
        : new Alias(otherwise, List.of());
  }
}
