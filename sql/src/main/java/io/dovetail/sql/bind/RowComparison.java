package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.core.expr.Expr;
import io.dovetail.planner.logical.Lists;
import java.util.List;
import java.util.stream.IntStream;

/** Compares rows of values, item by item. */
record RowComparison(Context context) {
  private static final List<String> OPPOSITES = List.of("=", "<>", "<", ">=", ">", "<=");

  static boolean takes(String operator) {
    return OPPOSITES.contains(operator)
        || operator.equals("overlaps")
        || operator.endsWith(" distinct from")
        || operator.endsWith(" null");
  }

  static String opposite(String comparison) {
    return OPPOSITES.get(OPPOSITES.indexOf(comparison) ^ 1);
  }

  Expr compare(List<Expr> left, String operator, List<Expr> right) {
    if (left.size() != right.size()) {
      throw new UserException(
          "cannot compare a row of " + left.size() + " with one of " + right.size() + " values");
    }
    int last = left.size() - 1;
    if (operator.equals("overlaps")) {
      if (left.size() != 2) {
        throw new UserException(
            "OVERLAPS takes a start and an end on each side, as in (a.t0, a.t1) OVERLAPS (b.t0, b.t1)");
      }
      return context.call(operator, Lists.concat(left, right));
    }
    if (last == 0) {
      return context.call(operator, left.get(0), right.get(0));
    }
    List<Expr> pairs =
        IntStream.rangeClosed(0, last)
            .mapToObj(i -> context.call(operator, left.get(i), right.get(i)))
            .toList();
    return switch (operator) {
      case "=", "is not distinct from" -> context.call("and", pairs);
      case "<>", "is distinct from" -> context.call("or", pairs);
      default ->
          context.call(
              "or",
              context.call(operator.substring(0, 1), left.get(0), right.get(0)),
              context.call(
                  "and",
                  context.call("=", left.get(0), right.get(0)),
                  compare(left.subList(1, last + 1), operator, right.subList(1, last + 1))));
    };
  }
}
