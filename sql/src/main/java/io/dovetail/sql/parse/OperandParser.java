package io.dovetail.sql.parse;

import static java.util.Objects.requireNonNullElse;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.sql.syntax.Expression;
import io.dovetail.sql.syntax.Expression.ArrayValue;
import io.dovetail.sql.syntax.Expression.Case;
import io.dovetail.sql.syntax.Expression.Collected;
import io.dovetail.sql.syntax.Expression.Constant;
import io.dovetail.sql.syntax.Expression.Conversion;
import io.dovetail.sql.syntax.Expression.Exists;
import io.dovetail.sql.syntax.Expression.Identifier;
import io.dovetail.sql.syntax.Expression.Interval;
import io.dovetail.sql.syntax.Expression.RowValue;
import io.dovetail.sql.syntax.Expression.Star;
import io.dovetail.sql.syntax.Expression.Subquery;
import io.dovetail.sql.syntax.Place;
import io.dovetail.sql.syntax.QueryTree;
import io.dovetail.sql.syntax.TypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Parses what stands between operators. */
final class OperandParser extends Grammar {
  private static final String UNIT = "(year|quarter|month|week|day|hour|minute|second)s?";

  private final ExpressionParser expressions;
  private final Supplier<QueryTree> subquery;

  OperandParser(Tokens tokens, ExpressionParser expressions, Supplier<QueryTree> subquery) {
    super(tokens);
    this.expressions = expressions;
    this.subquery = subquery;
  }

  Expression operand() {
    Place place = here();
    return switch (tokens.peek(0).kind()) {
      case STRING -> new Constant(Constant.Kind.STRING, tokens.take().text(), place);
      case NUMBER -> new Constant(Constant.Kind.NUMBER, tokens.take().text(), place);
      case SYMBOL -> symbol();
      case QUOTED_NAME -> named();
      case WORD -> tokens.peek(1).is(".") ? named() : word();
    };
  }

  private Expression symbol() {
    Place place = here();
    if (skip("*")) {
      return star(List.of(), place);
    }
    if (!at("(")) {
      throw syntaxError("a value");
    }
    if (atSubquery()) {
      return new Subquery(subquery.get());
    }
    List<Expression> items = parenthesised(expressions::expressions);
    return items.size() == 1 ? items.get(0) : new RowValue(items);
  }

  private Expression word() {
    Place place = here();
    Token next = tokens.peek(1);
    if (skip("null")) {
      return Constant.NULL;
    }
    if (at("true", "false")) {
      return new Constant(Constant.Kind.BOOLEAN, tokens.take().lower());
    }
    if (tokens.remaining() > 1 && !next.is(",", ")", "from", "=", "as") && skip("case")) {
      return choice(place);
    }
    if ((next.kind() == Token.Kind.STRING || next.kind() == Token.Kind.NUMBER)
        && skip("interval")) {
      return interval();
    }
    if (atTypedString()) {
      TypeName type = new TypeParser(tokens).typeName();
      return new Conversion(Constant.string(tokens.take().text()), type, false, place);
    }
    if (skip("array", "[")) {
      List<Expression> items = at("]") ? List.of() : expressions.expressions();
      expect("]");
      return new ArrayValue(items, place);
    }
    if (next.is("(") && tokens.peek(2).is("select", "with", "values", "(") && skip("array")) {
      return new Collected(subquery.get());
    }
    if (next.is("(") && skip("exists")) {
      return new Exists(subquery.get());
    }
    return next.is("(") && skip("row")
        ? new RowValue(parenthesised(expressions::expressions))
        : named();
  }

  private boolean atTypedString() {
    boolean zoneFollows =
        tokens.peek(1).is("with", "without")
            && tokens.peek(2).is("time")
            && tokens.peek(3).is("zone");
    return tokens.peek(zoneFollows ? 4 : 1).kind() == Token.Kind.STRING
        && (at("timestamptz") || Type.named(tokens.peek(0).text()).isPresent());
  }

  private Expression named() {
    Identifier name = identifier("a value");
    if (skip(".", "*")) {
      return star(name.parts(), name.place());
    }
    return at("(")
        ? new CallParser(tokens, expressions, subquery, name.place())
            .call(String.join(".", name.parts()).toLowerCase(Locale.ROOT))
        : name;
  }

  private Identifier identifier(String expected) {
    Place place = here();
    List<String> parts = new ArrayList<>(List.of(name(expected)));
    while (!tokens.peek(1).is("*") && skip(".")) {
      parts.add(anyName());
    }
    return new Identifier(parts, place);
  }

  /** A star takes no alias, so EXCLUDE after it is never a name. */
  private Star star(List<String> table, Place place) {
    Supplier<Identifier> column = () -> identifier("a column to leave out");
    if (!skip("exclude")) {
      return new Star(table, List.of(), place);
    }
    return new Star(
        table, at("(") ? parenthesised(() -> list(column)) : List.of(column.get()), place);
  }

  private Expression choice(Place place) {
    Expression operand = at("when") ? null : expressions.expression();
    List<Expression> branches = new ArrayList<>();
    do {
      expect("when");
      List<Expression> tests =
          operand == null ? List.of(expressions.expression()) : expressions.expressions();
      expect("then");
      Expression result = expressions.expression();
      tests.forEach(test -> branches.addAll(List.of(test, result)));
    } while (at("when"));
    Expression otherwise = requireNonNullElse(expressions.after("else"), Constant.NULL);
    expect("end");
    return new Case(operand, branches, otherwise, place);
  }

  /** The standard's {@code '2' DAY}, or PostgreSQL's {@code '2 days'}. */
  private Expression interval() {
    Token amount = tokens.take();
    String text = amount.text().strip();
    if (text.matches("[-+]?[0-9]*\\.?[0-9]+")) {
      text +=
          " "
              + tokens
                  .expect(unit -> unit.isName() && !unit.is("as", "from"), "INTERVAL '2' DAY")
                  .text();
    } else if (text.chars().noneMatch(Character::isLetter)
        && tokens.peek(0).kind() == Token.Kind.WORD
        && tokens.peek(0).lower().matches(UNIT)) {
      throw severalUnits(amount);
    }
    if (at("to")) {
      throw severalUnits(amount);
    }
    return new Interval(text, amount.place());
  }

  private static UserException severalUnits(Token amount) {
    return amount.error(
        "an INTERVAL of several units has them inside its quotes, as in INTERVAL '1 hour 30 minutes'");
  }
}
