package io.dovetail.sql.parse;

import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Tells keywords from names by their neighbours. Few words are reserved, since users' files have
 * columns such as {@code date}, {@code order} and {@code end}.
 */
final class Keywords {
  private static final Set<String> RESERVED =
      Set.of(
          "select",
          "from",
          "where",
          "having",
          "join",
          "on",
          "using",
          "as",
          "and",
          "or",
          "not",
          "in",
          "is",
          "null",
          "true",
          "false",
          "between",
          "like",
          "ilike",
          "when",
          "then",
          "else",
          "distinct",
          "all",
          "union",
          "intersect",
          "except",
          "with");

  private Keywords() {}

  /** Whether the token so far ahead can be a name. */
  static boolean isName(Tokens tokens, int ahead) {
    Token token = tokens.peek(ahead);
    return token.kind() == Token.Kind.QUOTED_NAME
        || (token.kind() == Token.Kind.WORD
            && (!RESERVED.contains(token.lower()) || tokens.peek(ahead + 1).is(".")));
  }

  /** Whether the next token, which follows a value or a table, is an alias without AS. */
  static boolean isBareAlias(Tokens tokens) {
    refuseUnsupported(tokens);
    return isName(tokens, 0) && !startsClause(tokens, 0) && !startsQualify(tokens);
  }

  /** Whether the next token is a word that, by what follows it, was meant as a name. */
  static boolean standsAsName(Tokens tokens) {
    Token next = tokens.peek(1);
    return tokens.peek(0).kind() == Token.Kind.WORD
        && (tokens.remaining() == 1
            || (next.kind() == Token.Kind.SYMBOL && !next.is("(", "*"))
            || (next.kind() == Token.Kind.WORD
                && RESERVED.contains(next.lower())
                && !next.is("select", "with", "not", "null", "true", "false", "distinct", "all"))
            || startsClause(tokens, 1));
  }

  /** Whether what comes next follows a GROUP BY, and so is not its first key. */
  static boolean followsGroupBy(Tokens tokens) {
    return tokens.atEnd()
        || tokens.peek(0).is(")", "having", "union", "intersect", "except")
        || ((startsClause(tokens, 0) || startsQualify(tokens))
            && !standsAsName(tokens)
            && !tokens.peek(1).is("*"));
  }

  static boolean startsJoin(Tokens tokens, int ahead) {
    int at = ahead;
    while (at < ahead + 4 && mayPrecede(tokens.peek(at), tokens.peek(at + 1))) {
      at++;
    }
    return tokens.peek(at).is("join");
  }

  private static boolean mayPrecede(Token word, Token next) {
    if (word.is("natural")) {
      return next.is("join", "left", "right", "full", "inner", "asof");
    }
    if (word.is("asof")) {
      return next.is("join", "left", "inner", "right", "full");
    }
    return word.is("left", "right", "full")
        ? next.is("join", "outer", "asof")
        : word.is("inner", "cross", "outer") && next.is("join", "asof");
  }

  private static boolean startsClause(Tokens tokens, int ahead) {
    Token word = tokens.peek(ahead);
    Token next = tokens.peek(ahead + 1);
    return word.kind() == Token.Kind.WORD
        && switch (word.lower()) {
          case "group", "order" -> next.is("by");
          case "limit", "offset", "fetch" -> !next.is(",", "from");
          case "window" -> next.isName() && tokens.peek(ahead + 2).is("as");
          case "match_condition", "asc", "desc", "escape" -> true;
          default -> startsJoin(tokens, ahead);
        };
  }

  /** QUALIFY is followed by a condition; an alias by a clause, or by the names of its columns. */
  private static boolean startsQualify(Tokens tokens) {
    Token next = tokens.peek(1);
    if (!tokens.peek(0).is("qualify")) {
      return false;
    }
    if (next.is("(")) {
      return IntStream.range(2, tokens.closing(1))
          .anyMatch(at -> at % 2 == 0 ? !isName(tokens, at) : !tokens.peek(at).is(","));
    }
    return next.isName()
        ? next.is("not", "null", "true", "false")
            || (isName(tokens, 1) && !startsClause(tokens, 1) && !next.is("qualify"))
        : next.kind() != Token.Kind.SYMBOL || next.is("-", "+");
  }

  /** As names, these would give a puzzling syntax error or, before JOIN, pass as an alias. */
  static void refuseUnsupported(Tokens tokens) {
    Token word = tokens.peek(0);
    Token next = tokens.peek(1);
    String upper = word.text().toUpperCase(Locale.ROOT);
    String feature =
        word.kind() == Token.Kind.QUOTED_NAME || word.kind() == Token.Kind.STRING
            ? null
            : switch (word.lower()) {
              case "semi", "anti", "positional" -> next.is("join", "left") ? upper + " JOIN" : null;
              case "pivot", "unpivot", "match_recognize" -> next.is("(") ? upper : null;
              case "tablesample", "collate" ->
                  isName(tokens, 1) && !startsClause(tokens, 1) && !next.is("qualify")
                      ? upper
                      : null;
              case "similar" -> next.is("to") ? "SIMILAR TO" : null;
              case "left", "right" ->
                  next.is("semi", "anti") ? next.text().toUpperCase(Locale.ROOT) + " JOIN" : null;
              case "?" -> "the parameter mark ?";
              default -> null;
            };
    if (feature != null) {
      throw word.error(feature + " is not supported");
    }
  }
}
