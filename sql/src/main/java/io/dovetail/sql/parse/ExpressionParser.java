package io.dovetail.sql.parse;

import io.dovetail.sql.syntax.Expression;
import io.dovetail.sql.syntax.Expression.Between;
import io.dovetail.sql.syntax.Expression.Constant;
import io.dovetail.sql.syntax.Expression.Conversion;
import io.dovetail.sql.syntax.Expression.InValues;
import io.dovetail.sql.syntax.Expression.Operation;
import io.dovetail.sql.syntax.Expression.Quantified;
import io.dovetail.sql.syntax.Expression.RowValue;
import io.dovetail.sql.syntax.Expression.Subquery;
import io.dovetail.sql.syntax.Expression.Subscript;
import io.dovetail.sql.syntax.OrderTerm;
import io.dovetail.sql.syntax.Place;
import io.dovetail.sql.syntax.QueryTree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses operators. The methods follow PostgreSQL's precedence, the loosest first. */
final class ExpressionParser extends Grammar {
  private static final int MAX_DEPTH = 300;

  private final Supplier<QueryTree> subquery;
  private final OperandParser operands;
  private int depth;

  ExpressionParser(Tokens tokens, Supplier<QueryTree> subquery) {
    super(tokens);
    this.subquery = subquery;
    this.operands = new OperandParser(tokens, this, subquery);
  }

  /** A run of AND or OR is one operation, so that a long one needs no deep recursion. */
  Expression expression() {
    descend();
    List<Expression> alternatives = new ArrayList<>();
    do {
      List<Expression> conjuncts = new ArrayList<>();
      do {
        conjuncts.add(negation());
      } while (skip("and"));
      alternatives.add(run("and", conjuncts));
    } while (skip("or"));
    depth--;
    return run("or", alternatives);
  }

  List<Expression> expressions() {
    return list(this::expression);
  }

  /** The expression after the word, if that comes next. */
  @Nullable Expression after(String word) {
    return skip(word) ? expression() : null;
  }

  /** The terms of an ORDER BY, if one comes next. NULLs come last unless it says otherwise. */
  List<OrderTerm> orderBy() {
    return !skip("order", "by")
        ? List.of()
        : list(
            () ->
                new OrderTerm(
                    expression(),
                    !skip("asc") && skip("desc"),
                    !skip("nulls", "last") && skip("nulls", "first")));
  }

  private static Expression run(String operator, List<Expression> operands) {
    return operands.size() == 1
        ? operands.get(0)
        : new Operation(operands.get(0).place(), operator, operands);
  }

  private Expression negation() {
    Place place = here();
    return skip("not") ? new Operation(place, "not", nested(this::negation)) : comparison();
  }

  private Expression comparison() {
    Expression left = membership();
    while (at("is", "=", "==", "<>", "!=", "<", "<=", ">", ">=")) {
      Place place = here();
      String operator = tokens.take().lower().replace("==", "=").replace("!=", "<>");
      if (operator.equals("is")) {
        left = test(left, skip("not") ? "is not " : "is ", place);
      } else if (at("any", "some", "all") && tokens.peek(1).is("(")) {
        left =
            new Quantified(
                left,
                operator,
                tokens.take().is("all"),
                atSubquery() ? new Subquery(subquery.get()) : parenthesised(this::expression),
                place);
      } else {
        left = new Operation(place, operator, left, at("not") ? negation() : membership());
      }
    }
    return left;
  }

  private Expression test(Expression value, String prefix, Place place) {
    if (skip("distinct", "from")) {
      return new Operation(place, prefix + "distinct from", value, membership());
    }
    if (!at("null", "true", "false", "unknown")) {
      throw syntaxError("NULL, TRUE, FALSE or DISTINCT FROM");
    }
    return new Operation(place, prefix + tokens.take().lower().replace("unknown", "null"), value);
  }

  private Expression membership() {
    Expression left = concatenation();
    if (left instanceof RowValue && tokens.peek(1).is("(", "row") && skip("overlaps")) {
      return new Operation(tokens.peek(-1).place(), "overlaps", left, concatenation());
    }
    while (tokens.peek(at("not") ? 1 : 0).is("between", "in", "like", "ilike")) {
      Place place = here();
      boolean negated = skip("not");
      left =
          skip("between")
              ? between(left, place)
              : skip("in") ? in(left, place) : like(left, tokens.take().lower(), place);
      left = negated ? new Operation(place, "not", left) : left;
    }
    return left;
  }

  private Expression between(Expression value, Place place) {
    boolean symmetric = !skip("asymmetric") && skip("symmetric");
    Expression low = concatenation();
    expect("and");
    return new Between(value, low, concatenation(), symmetric, place);
  }

  private Expression in(Expression value, Place place) {
    return atSubquery()
        ? new Quantified(value, "=", false, new Subquery(subquery.get()), place)
        : new InValues(value, parenthesised(this::expressions), place);
  }

  private Expression like(Expression value, String operator, Place place) {
    Expression pattern = concatenation();
    return skip("escape")
        ? new Operation(place, operator, value, pattern, concatenation())
        : new Operation(place, operator, value, pattern);
  }

  /** An expression that ends before any comparison, IN or AND. */
  Expression concatenation() {
    return binary(1);
  }

  /** Operators that bind at least so tightly, from left to right. */
  private Expression binary(int least) {
    Expression left = zoned();
    for (int level = tightness(); level >= least; level = tightness()) {
      left =
          new Operation(
              here(), tokens.take().text().replace("<->", "st_distance"), left, binary(level + 1));
    }
    return left;
  }

  private int tightness() {
    return at("*", "/", "%") ? 3 : at("+", "-") ? 2 : at("||", "<->") ? 1 : 0;
  }

  private Expression zoned() {
    Expression value = signed();
    while (skip("at", "time", "zone")) {
      value = new Operation(tokens.peek(-3).place(), "timezone", signed(), value);
    }
    return value;
  }

  private Expression signed() {
    if (!at("-", "+")) {
      return suffixed();
    }
    Place place = here();
    String sign = tokens.take().text();
    Expression value = nested(this::signed);
    // The least BIGINT has no positive twin.
    return sign.equals("-")
            && value instanceof Constant number
            && number.kind() == Constant.Kind.NUMBER
            && !number.text().startsWith("-")
        ? new Constant(Constant.Kind.NUMBER, sign + number.text(), place)
        : new Operation(place, sign, value);
  }

  private Expression suffixed() {
    Expression value = operands.operand();
    while (at("::", "[")) {
      Place place = here();
      if (tokens.take().is("::")) {
        value = new Conversion(value, new TypeParser(tokens).typeName(), false, place);
      } else {
        value = new Subscript(value, expression(), place);
        expect("]");
      }
    }
    return value;
  }

  private Expression nested(Supplier<Expression> inner) {
    descend();
    Expression result = inner.get();
    depth--;
    return result;
  }

  private void descend() {
    if (++depth > MAX_DEPTH) {
      throw tokens.peek(-1).error("expressions may be nested at most " + MAX_DEPTH + " deep");
    }
  }
}
