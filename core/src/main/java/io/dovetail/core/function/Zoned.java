package io.dovetail.core.function;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.ScalarFunction;
import java.util.List;

/**
 * Marks a timestamp as what PostgreSQL calls one with time zone, in a session whose zone is UTC.
 * That changes nothing but the direction of {@code AT TIME ZONE}, so it is not a type.
 */
enum Zoned implements ScalarFunction {
  INSTANCE,
  /** Takes the mark off again, as a cast to TIMESTAMP does. */
  DROPPED;

  /** Whether it is marked, names an instant by itself, or is computed from such a timestamp. */
  static boolean is(Expr expr) {
    if (!(expr instanceof Call call) || !call.type().isTimestamp() || call.function() == DROPPED) {
      return false;
    }
    if (call.function() instanceof ZoneShift shift) {
      return shift == ZoneShift.TO_UTC;
    }
    return call.function() == INSTANCE
        || call.function() == DateConversion.TO_TIMESTAMP
        || call.arguments().stream().anyMatch(Zoned::is);
  }

  static Expr unmark(Expr value) {
    return is(value) ? new Call(DROPPED, value.type(), List.of(value)) : value;
  }

  static Expr mark(Expr timestamp) {
    return is(timestamp) ? timestamp : new Call(INSTANCE, timestamp.type(), List.of(timestamp));
  }

  @Override
  public String sqlName() {
    return this == DROPPED ? "without time zone" : "timestamptz";
  }

  @Override
  public Column evaluate(Call call, Block block) {
    return call.argument(0).evaluate(block);
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    return arguments.get(0);
  }
}
