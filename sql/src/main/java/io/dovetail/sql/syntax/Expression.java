package io.dovetail.sql.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value as it is written. */
public sealed interface Expression {
  /** Where its errors point: at its operator, or else at its start. */
  default Place place() {
    return Place.NONE;
  }

  /** A column, with its table's name or without. */
  record Identifier(List<String> parts, Place place) implements Expression {}

  /** {@code *} or {@code table.*}, with the columns after EXCLUDE. */
  record Star(List<String> table, List<Identifier> excluded, Place place) implements Expression {
    public static final Star PLAIN = new Star(List.of(), List.of(), Place.NONE);
  }

  /** A literal without a type's name. */
  record Constant(Kind kind, String text, Place place) implements Expression {
    public static final Constant NULL = new Constant(Kind.NULL, "null");

    /** What its text spells. */
    public enum Kind {
      NULL,
      BOOLEAN,
      NUMBER,
      STRING
    }

    public Constant(Kind kind, String text) {
      this(kind, text, Place.NONE);
    }

    public static Constant string(String text) {
      return new Constant(Kind.STRING, text);
    }
  }

  /** With its units in the text, also where they were written after it. */
  record Interval(String text, Place place) implements Expression {}

  /**
   * An operator, or a function with a syntax of its own, under its name in the function library.
   */
  record Operation(Place place, String name, List<Expression> operands) implements Expression {
    public Operation(Place place, String name, Expression... operands) {
      this(place, name, List.of(operands));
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
      @Nullable WindowSpec over,
      Place place)
      implements Expression {
    /** A call without any clause. */
    public Invocation(String name, List<Expression> arguments, Place place) {
      this(name, arguments, false, List.of(), false, null, false, null, place);
    }

    public Invocation with(List<Expression> others) {
      return new Invocation(
          name, others, distinct, order, withinGroup, filter, ignoreNulls, over, place);
    }

    /** Whether it has something that only an aggregate takes. */
    public boolean hasAggregateClause() {
      return distinct || !order.isEmpty() || filter != null;
    }
  }

  /** CAST, TRY_CAST, {@code ::} or a literal after its type's name. */
  record Conversion(Expression value, TypeName type, boolean orNull, Place place)
      implements Expression {}

  /** The branches are pairs of WHEN and THEN. */
  record Case(
      @Nullable Expression operand, List<Expression> branches, Expression otherwise, Place place)
      implements Expression {}

  record Between(Expression value, Expression low, Expression high, boolean symmetric, Place place)
      implements Expression {}

  record InValues(Expression value, List<Expression> candidates, Place place)
      implements Expression {}

  /** A comparison with ANY or ALL of a {@link Subquery} or an array. IN is {@code = ANY}. */
  record Quantified(
      Expression value, String operator, boolean all, Expression candidates, Place place)
      implements Expression {}

  record Subquery(QueryTree query) implements Expression {
    @Override
    public Place place() {
      return query.place();
    }
  }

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

  record ArrayValue(List<Expression> items, Place place) implements Expression {}

  record Subscript(Expression array, Expression position, Place place) implements Expression {}
}
