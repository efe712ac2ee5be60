package io.dovetail.relational.window;

import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The functions that only a window has. */
public enum WindowFunction {
  ROW_NUMBER,
  RANK,
  DENSE_RANK,
  PERCENT_RANK,
  CUME_DIST,
  NTILE,
  LAG,
  LEAD,
  FIRST_VALUE,
  LAST_VALUE,
  NTH_VALUE;

  /** By its lower-case name. */
  public static Optional<WindowFunction> named(String name) {
    return Stream.of(values())
        .filter(function -> function.name().equalsIgnoreCase(name))
        .findFirst();
  }

  /** The call, with its arguments cast as needed. Refuses arguments that do not fit. */
  public WindowCall call(List<Expr> arguments, Frame frame, boolean ignoreNulls) {
    return new WindowCall.Positional(this, arguments, frame, ignoreNulls);
  }

  Type resultType(List<Expr> arguments) {
    return switch (this) {
      case ROW_NUMBER, RANK, DENSE_RANK, NTILE -> Type.BIGINT;
      case PERCENT_RANK, CUME_DIST -> Type.DOUBLE;
      case LAG, LEAD, FIRST_VALUE, LAST_VALUE, NTH_VALUE -> arguments.get(0).type();
    };
  }
}
