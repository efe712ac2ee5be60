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
    return operands.size() == 1 ? operands.get(0) : new Operation(operator, operands);
  }

  private Expression negation() {
    return skip("not") ? new Operation("not", nested(this::negation)) : comparison();
  }

  private Expression comparison() {
    Expression left = membership();
    while (at("is", "=", "==", "<>", "!=", "<", "<=", ">", ">=")) {
      String operator = tokens.take().lower().replace("==", "=").replace("!=", "<>");
      if (operator.equals("is")) {
        left = test(left, skip("not") ? "is not " : "is ");
      } else if (at("any", "some", "all") && tokens.peek(1).is("(")) {
        left =
            new Quantified(
                left,
                operator,
                tokens.take().is("all"),
                atSubquery() ? new Subquery(subquery.get()) : parenthesised(this::expression));
      } else {
        left = new Operation(operator, left, at("not") ? negation() : membership());
      }
    }
    return left;
  }

  private Expression test(Expression value, String prefix) {
    if (skip("distinct", "from")) {
      return new Operation(prefix + "distinct from", value, membership());
    }
    if (!at("null", "true", "false", "unknown")) {
      throw syntaxError("NULL, TRUE, FALSE or DISTINCT FROM");
    }
    return new Operation(prefix + tokens.take().lower().replace("unknown", "null"), value);
  }

  private Expression membership() {
    Expression left = concatenation();
    if (left instanceof RowValue && tokens.peek(1).is("(", "row") && skip("overlaps")) {
      return new Operation("overlaps", left, concatenation());
    }
    while (tokens.peek(at("not") ? 1 : 0).is("between", "in", "like", "ilike")) {
      boolean negated = skip("not");
      left =
          skip("between")
              ? between(left)
              : skip("in") ? in(left) : like(left, tokens.take().lower());
      left = negated ? new Operation("not", left) : left;
    }
    return left;
  }

  private Expression between(Expression value) {
    boolean symmetric = !skip("asymmetric") && skip("symmetric");
    Expression low = concatenation();
    expect("and");
    return new Between(value, low, concatenation(), symmetric);
  }

  private Expression in(Expression value) {
    return atSubquery()
        ? new Quantified(value, "=", false, new Subquery(subquery.get()))
        : new InValues(value, parenthesised(this::expressions));
  }

  private Expression like(Expression value, String operator) {
    Expression pattern = concatenation();
    return skip("escape")
        ? new Operation(operator, value, pattern, concatenation())
        : new Operation(operator, value, pattern);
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
              tokens.take().text().replace("<->", "st_distance"), left, binary(level + 1));
    }
    return left;
  }

  private int tightness() {
    return at("*", "/", "%") ? 3 : at("+", "-") ? 2 : at("||", "<->") ? 1 : 0;
  }

  private Expression zoned() {
    Expression value = signed();
    while (skip("at", "time", "zone")) {
      value = new Operation("timezone", signed(), value);
    }
    return value;
  }

  private Expression signed() {
    if (!at("-", "+")) {
      return suffixed();
    }
    String sign = tokens.take().text();
    Expression value = nested(this::signed);
    // The least BIGINT has no positive twin.
    return sign.equals("-")
            && value instanceof Constant number
            && number.kind() == Constant.Kind.NUMBER
            && !number.text().startsWith("-")
        ? new Constant(Constant.Kind.NUMBER, sign + number.text())
        : new Operation(sign, value);
  }

  private Expression suffixed() {
    Expression value = operands.operand();
    while (at("::", "[")) {
      if (tokens.take().is("::")) {
        value = new Conversion(value, new TypeParser(tokens).typeName(), false);
      } else {
        value = new Subscript(value, expression());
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
