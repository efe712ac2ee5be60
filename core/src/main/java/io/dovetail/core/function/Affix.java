package io.dovetail.core.function;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Comparison;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.expr.ScalarFunction;
import java.util.List;
import java.util.Optional;

/**
 * What a condition says of how a text begins or ends.
 *
 * @param affix what the text begins with wherever the condition is true
 * @param atEnd whether it ends with that instead
 * @param exact whether that is all the condition says
 */
public record Affix(Expr text, Expr affix, boolean atEnd, boolean exact) {
  public static Optional<Affix> of(Expr condition) {
    if (!(condition instanceof Call call)) {
      return Optional.empty();
    }
    if (call.function() == TextFunction.STARTS_WITH || call.function() == TextFunction.ENDS_WITH) {
      return Optional.of(
          new Affix(
              call.argument(0), call.argument(1), call.function() == TextFunction.ENDS_WITH, true));
    }
    if (call.function() instanceof Like like) {
      return ofPattern(like, call);
    }
    return call.function() == Comparison.EQUAL
        ? ofEquality(call.argument(0), call.argument(1))
            .or(() -> ofEquality(call.argument(1), call.argument(0)))
        : Optional.empty();
  }

  /** None for a pattern that is seen to be open at both ends. */
  private static Optional<Affix> ofPattern(Like like, Call call) {
    Object escape = call.arguments().size() > 2 ? Constants.valueOf(call.argument(2)) : "\\";
    boolean atEnd = isOpen(call.argument(1), false);
    if (!(escape instanceof String character) || (atEnd && isOpen(call.argument(1), true))) {
      return Optional.empty();
    }
    Expr literal = ofText(new LiteralEnd(character, atEnd), call.argument(1));
    return Optional.of(
        like == Like.LIKE
            ? new Affix(call.argument(0), literal, atEnd, false)
            : new Affix(folded(call.argument(0)), folded(literal), atEnd, false));
  }

  /** Whether the query itself puts a wildcard at that end of the pattern. */
  private static boolean isOpen(Expr pattern, boolean atEnd) {
    if (pattern instanceof Call call
        && (call.function() == Concatenation.OPERATOR || call.function() == Concatenation.CONCAT)) {
      return isOpen(call.argument(atEnd ? call.arguments().size() - 1 : 0), atEnd);
    }
    if (pattern instanceof Call call
        && (call.function() == TextFunction.LOWER || call.function() == TextFunction.UPPER)) {
      return isOpen(call.argument(0), atEnd);
    }
    return Constants.valueOf(pattern) instanceof String text
        && !text.isEmpty()
        && "%_".indexOf(text.charAt(atEnd ? text.length() - 1 : 0)) >= 0;
  }

  /**
   * {@code strpos(text, p) = 1}, and {@code p} as {@code left}, {@code right} or {@code substring}
   * from 1 of a text.
   */
  private static Optional<Affix> ofEquality(Expr value, Expr other) {
    if (!(value instanceof Call call)) {
      return Optional.empty();
    }
    Literal one = new Literal(Type.BIGINT, 1L);
    if (call.function() == TextFunction.STRPOS && other.equals(one)) {
      return Optional.of(new Affix(call.argument(0), call.argument(1), false, true));
    }
    boolean atEnd = call.function() == TextFunction.RIGHT;
    boolean atStart =
        call.function() == TextFunction.LEFT
            || (call.function() == CodePoints.SUBSTRING && call.argument(1).equals(one));
    // Otherwise the part is a key of its own side, and the equality a hash join's work.
    return (atStart || atEnd) && !call.columns().equals(call.argument(0).columns())
        ? Optional.of(new Affix(call.argument(0), other, atEnd, false))
        : Optional.empty();
  }

  /** As ILIKE compares it. */
  private static Expr folded(Expr text) {
    return ofText(TextFunction.LOWER, ofText(TextFunction.UPPER, text));
  }

  private static Expr ofText(ScalarFunction function, Expr text) {
    return new Call(function, Type.VARCHAR, List.of(text));
  }

  /** The characters of a LIKE pattern before its first wildcard, or after its last. */
  private record LiteralEnd(String escape, boolean atEnd) implements RowFunction {
    @Override
    public String sqlName() {
      return atEnd ? "literal_suffix" : "literal_prefix";
    }

    @Override
    public Object apply(BoxedRow row) {
      try {
        return new LikePattern(row.text(0), escape, false).literalEnd(atEnd);
      } catch (UserException malformed) {
        // LIKE reports it, unless another condition keeps the row from every pair.
        return "";
      }
    }
  }
}
