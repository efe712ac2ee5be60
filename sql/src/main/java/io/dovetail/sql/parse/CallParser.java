package io.dovetail.sql.parse;

import io.dovetail.sql.syntax.Expression;
import io.dovetail.sql.syntax.Expression.Constant;
import io.dovetail.sql.syntax.Expression.Conversion;
import io.dovetail.sql.syntax.Expression.Invocation;
import io.dovetail.sql.syntax.Expression.Operation;
import io.dovetail.sql.syntax.Expression.Subquery;
import io.dovetail.sql.syntax.OrderTerm;
import io.dovetail.sql.syntax.Place;
import io.dovetail.sql.syntax.QueryTree;
import io.dovetail.sql.syntax.WindowSpec;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses a call from its opening parenthesis on, with the clauses that may follow it. */
final class CallParser extends Grammar {
  private final ExpressionParser expressions;
  private final Supplier<QueryTree> subquery;

  /** That of the function's name. */
  private final Place place;

  CallParser(
      Tokens tokens, ExpressionParser expressions, Supplier<QueryTree> subquery, Place place) {
    super(tokens);
    this.place = place;
    this.expressions = expressions;
    this.subquery = subquery;
  }

  Expression call(String name) {
    Supplier<Expression> special =
        switch (name) {
          case "cast", "try_cast" -> () -> conversion(name.equals("try_cast"));
          case "extract" -> encloses("from") ? this::extract : null;
          case "substring" ->
              encloses("from") || (encloses("for") && !encloses(",")) ? this::substring : null;
          case "position" -> encloses("in") ? this::position : null;
          case "trim" ->
              encloses("from")
                      || (tokens.peek(1).is("both", "leading", "trailing")
                          && !tokens.peek(2).is(")", ",", ".", "||"))
                  ? this::trim
                  : null;
          default -> null;
        };
    return special == null ? invocation(name) : parenthesised(special);
  }

  /** Whether the word stands directly inside the parentheses that open here. */
  private boolean encloses(String word) {
    int end = tokens.closing(0);
    for (int ahead = 1;
        ahead < end;
        ahead = (tokens.peek(ahead).is("(") ? tokens.closing(ahead) : ahead) + 1) {
      if (tokens.peek(ahead).is(word) && !tokens.peek(ahead - 1).is(".")) {
        return true;
      }
    }
    return false;
  }

  private Expression conversion(boolean orNull) {
    Expression value = expressions.expression();
    expect("as");
    return new Conversion(value, new TypeParser(tokens).typeName(), orNull, place);
  }

  private Expression extract() {
    String unit = tokens.peek(0).kind() == Token.Kind.STRING ? tokens.take().text() : name();
    expect("from");
    return new Operation(place, "extract", Constant.string(unit), expressions.expression());
  }

  private Expression substring() {
    Expression text = expressions.expression();
    Expression start =
        skip("from") || skip(",")
            ? expressions.expression()
            : new Constant(Constant.Kind.NUMBER, "1");
    return skip("for") || skip(",")
        ? new Operation(place, "substring", text, start, expressions.expression())
        : new Operation(place, "substring", text, start);
  }

  private Expression position() {
    Expression needle = expressions.concatenation();
    expect("in");
    return new Operation(place, "position", needle, expressions.expression());
  }

  private Expression trim() {
    String function = skip("leading") ? "ltrim" : skip("trailing") ? "rtrim" : "trim";
    if (function.equals("trim")) {
      skip("both");
    }
    Expression space = Constant.string(" ");
    Expression first = at("from") ? space : expressions.expression();
    return skip("from")
        ? new Operation(place, function, expressions.expression(), first)
        : new Operation(place, function, first, space);
  }

  private Expression invocation(String name) {
    if (tokens.peek(1).is("select", "with") && atSubquery()) {
      return new Invocation(name, List.of(new Subquery(subquery.get())), place);
    }
    expect("(");
    boolean distinct = !skip("all") && skip("distinct");
    List<Expression> arguments = at(")") ? List.of() : expressions.expressions();
    List<OrderTerm> order = expressions.orderBy();
    boolean ignoreNulls = ignoresNulls();
    expect(")");
    boolean withinGroup = order.isEmpty() && skip("within", "group", "(");
    if (withinGroup) {
      order = expressions.orderBy();
      expect(order.isEmpty() ? "order by" : ")");
    }
    Expression filter = null;
    if (skip("filter", "(")) {
      expect("where");
      filter = expressions.expression();
      expect(")");
    }
    return new Invocation(
        name,
        arguments,
        distinct,
        order,
        withinGroup,
        filter,
        ignoreNulls || ignoresNulls(),
        over(),
        place);
  }

  private boolean ignoresNulls() {
    return !skip("respect", "nulls") && skip("ignore", "nulls");
  }

  private @Nullable WindowSpec over() {
    boolean isNamed = Keywords.isName(tokens, 1);
    if (!(isNamed || tokens.peek(1).is("(")) || !skip("over")) {
      return null;
    }
    return isNamed
        ? new WindowSpec(name(), List.of(), List.of(), null)
        : new WindowParser(tokens, expressions).window();
  }
}
