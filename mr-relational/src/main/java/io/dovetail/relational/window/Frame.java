package io.dovetail.relational.window;

import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of its partition that a row's window function sees. */
public record Frame(Unit unit, Bound start, Bound end, Exclusion exclusion)
    implements Serializable {
  public static final Frame DEFAULT =
      new Frame(
          Unit.RANGE,
          new Bound(Kind.UNBOUNDED_PRECEDING, null),
          new Bound(Kind.CURRENT_ROW, null),
          Exclusion.NO_OTHERS);

  /** What an offset counts. */
  public enum Unit {
    ROWS,
    RANGE,
    GROUPS
  }

  /** Where a bound lies, in the order of the rows. */
  public enum Kind {
    UNBOUNDED_PRECEDING,
    PRECEDING,
    CURRENT_ROW,
    FOLLOWING,
    UNBOUNDED_FOLLOWING
  }

  /** What EXCLUDE takes out. */
  public enum Exclusion {
    NO_OTHERS,
    CURRENT_ROW,
    GROUP,
    TIES
  }

  /**
   * One end of a frame.
   *
   * @param value of PRECEDING and FOLLOWING. For ROWS and GROUPS, a BIGINT literal that is not
   *     negative; for RANGE, the one sort key moved by the offset, in the type of that key. The
   *     caller puts a TIME key on a day, as it would wrap at midnight
   */
  public record Bound(Kind kind, @Nullable Expr value) implements Serializable {
    Bound map(UnaryOperator<Expr> change) {
      return value == null || value instanceof Literal
          ? this
          : new Bound(kind, change.apply(value));
    }
  }

  List<Expr> expressions() {
    return Stream.concat(Stream.ofNullable(start.value), Stream.ofNullable(end.value)).toList();
  }

  Frame map(UnaryOperator<Expr> change) {
    return new Frame(unit, start.map(change), end.map(change), exclusion);
  }
}
