package io.dovetail.sql.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value as it is written. */
public sealed interface Expression {
  /** A column, with its table's name or without. */
  record Identifier(List<String> parts) implements Expression {}

  /** {@code *} or {@code table.*}. */
  record Star(List<String> table) implements Expression {}

  /** A literal without a type's name. */
  record Constant(Kind kind, String text) implements Expression {
    public static final Constant NULL = new Constant(Kind.NULL, "null");

    /** What its text spells. */
    public enum Kind {
      NULL,
      BOOLEAN,
      NUMBER,
      STRING
    }

    public static Constant string(String text) {
      return new Constant(Kind.STRING, text);
    }
  }

  /** With its units in the text, also where they were written after it. */
  record Interval(String text) implements Expression {}

  /**
   * An operator, or a function with a syntax of its own, under its name in the function library.
   */
  record Operation(String name, List<Expression> operands) implements Expression {
    public Operation(String name, Expression... operands) {
      this(name, List.of(operands));
    }
  }

  /**
   * A call of a scalar, aggregate or window function.
   *
   * @param name in lower case
   * @param withinGroup whether the order was written as WITHIN GROUP
   */
  record Invocation(
      String name,
      List<Expression> arguments,
      boolean distinct,
      List<OrderTerm> order,
      boolean withinGroup,
      @Nullable Expression filter,
      boolean ignoreNulls,
      @Nullable WindowSpec over)
      implements Expression {
    public Invocation with(List<Expression> others) {
      return new Invocation(name, others, distinct, order, withinGroup, filter, ignoreNulls, over);
    }

    /** Whether it has something that only an aggregate takes. */
    public boolean hasAggregateClause() {
      return distinct || !order.isEmpty() || filter != null;
    }
  }

  /** CAST, TRY_CAST, {@code ::} or a literal after its type's name. */
  record Conversion(Expression value, TypeName type, boolean orNull) implements Expression {}

  /** The branches are pairs of WHEN and THEN. */
  record Case(@Nullable Expression operand, List<Expression> branches, Expression otherwise)
      implements Expression {}

  record Between(Expression value, Expression low, Expression high, boolean symmetric)
      implements Expression {}

  record InValues(Expression value, List<Expression> candidates) implements Expression {}

  /** A comparison with ANY or ALL of a {@link Subquery} or an array. IN is {@code = ANY}. */
  record Quantified(Expression value, String operator, boolean all, Expression candidates)
      implements Expression {}

  record Subquery(QueryTree query) implements Expression {}

  record Exists(QueryTree query) implements Expression {}

  /** {@code ARRAY(SELECT ...)}. */
  record Collected(QueryTree query) implements Expression {}

  /** Several values in parentheses. */
  record RowValue(List<Expression> items) implements Expression {
    /** Any other value is its own only item. */
    public static List<Expression> itemsOf(Expression value) {
      return value instanceof RowValue row ? row.items : List.of(value);
    }
  }

  record ArrayValue(List<Expression> items) implements Expression {}

  record Subscript(Expression array, Expression position) implements Expression {}
}
