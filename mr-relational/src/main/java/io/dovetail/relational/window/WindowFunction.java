package io.dovetail.relational.window;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.Literal;
import io.dovetail.core.function.Coercion;
import io.dovetail.core.function.TypeMismatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
    checkCount(arguments.size());
    if (ignoreNulls && !readsOtherRow()) {
      throw new UserException(
          sqlName()
              + " does not take IGNORE NULLS; only lag, lead, first_value, last_value and nth_value do");
    }
    List<Expr> cast = new ArrayList<>(arguments);
    int number = this == NTILE ? 0 : 1;
    if (number < cast.size()) {
      cast.set(number, Coercion.implicit(cast.get(number), Type.BIGINT, sqlName()));
      if ((this == NTILE || this == NTH_VALUE)
          && cast.get(number) instanceof Literal literal
          && literal.value() instanceof Long value) {
        positive(value);
      }
    }
    if (cast.size() == 3) {
      List<Expr> results = List.of(cast.get(0), cast.get(2));
      Type type =
          Coercion.commonType(results)
              .orElseThrow(
                  () -> TypeMismatch.mixing("the value and the default of " + sqlName(), results));
      cast.set(0, Coercion.cast(cast.get(0), type));
      cast.set(2, Coercion.cast(cast.get(2), type));
    }
    return new WindowCall.Positional(
        this, List.copyOf(cast), readsFrame() ? frame : Frame.DEFAULT, ignoreNulls);
  }

  /** Whether the rows before a row decide its result, so that it can rank a {@link Top}. */
  public boolean isRank() {
    return this == ROW_NUMBER || this == RANK || this == DENSE_RANK;
  }

  boolean readsFrame() {
    return this == FIRST_VALUE || this == LAST_VALUE || this == NTH_VALUE;
  }

  boolean readsOtherRow() {
    return this == LAG || this == LEAD || readsFrame();
  }

  /** The number of NTILE or NTH_VALUE, if it is allowed. */
  long positive(long number) {
    if (number < 1) {
      throw new UserException(sqlName() + " wants a number greater than zero, not " + number);
    }
    return number;
  }

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  private void checkCount(int given) {
    List<String> parameters =
        switch (this) {
          case ROW_NUMBER, RANK, DENSE_RANK, PERCENT_RANK, CUME_DIST -> List.of();
          case NTILE -> List.of("buckets");
          case LAG, LEAD -> List.of("value", "[offset]", "[default]");
          case FIRST_VALUE, LAST_VALUE -> List.of("value");
          case NTH_VALUE -> List.of("value", "n");
        };
    if (given > parameters.size()
        || (given < parameters.size() && !parameters.get(given).startsWith("["))) {
      throw new UserException(
          "%s does not take %s argument%s; write %s(%s)"
              .formatted(
                  sqlName(),
                  given,
                  given == 1 ? "" : "s",
                  sqlName(),
                  String.join(", ", parameters)));
    }
  }

  Type resultType(List<Expr> arguments) {
    return switch (this) {
      case ROW_NUMBER, RANK, DENSE_RANK, NTILE -> Type.BIGINT;
      case PERCENT_RANK, CUME_DIST -> Type.DOUBLE;
      case LAG, LEAD, FIRST_VALUE, LAST_VALUE, NTH_VALUE -> arguments.get(0).type();
    };
  }
}
